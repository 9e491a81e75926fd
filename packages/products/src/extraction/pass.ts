// One pass over the events, which counts them for every source and background.

import { coordinateColumn } from "@funtools-ts/analysis/internal";
import { FunError, type Handle, type TaskOptions } from "@funtools-ts/core";
import {
  type ChipTime,
  computed,
  type Count,
  type LiveTimes,
  loadLiveTimes,
  loadRegionEngine,
  type Quantity,
  type RegionCounts,
  wholeAxis,
} from "@funtools-ts/core/internal";
import type { Footprint } from "@funtools-ts/filter/internal";
import { type Detector, detectorOf, givenDetector } from "./detector.js";
import { hullsWithin, MOST_CHIPS } from "./hulls.js";
import type { Layout, Region } from "./layout.js";

export interface PassRequest {
  readonly events: Handle;
  readonly layout: Layout;
  readonly live: Pick<LiveTimes, "goodTimes" | "chipColumn" | "variesByChip">;
  /** The exposure of a chip. */
  readonly timeOf: (chip: number | undefined) => ChipTime;
  readonly counts: readonly Count[];
  /** Also count, by chip, all events that pass this. */
  readonly band?: Count["where"];
  /** The events' positions in the layout's plane, where that is not their own. */
  readonly positions?: readonly [Quantity, Quantity] | undefined;
}

/** What one region holds. */
export interface Extract {
  readonly number: number | undefined;
  readonly region: string;
  readonly area: number | undefined;
  readonly counts: readonly Uint32Array[];
  /** Its events on each chip, where chips differ. */
  readonly byChip: Uint32Array | undefined;
  readonly chip: number | undefined;
  readonly time: ChipTime;
}

/** The good times and exposures of a table of events, each chip's worked out once. */
export async function timesOf(
  events: Handle,
  task: TaskOptions,
): Promise<{ live: LiveTimes; timeOf: PassRequest["timeOf"] }> {
  // The good times stand behind the events.
  events.keep();
  const live = await (await loadLiveTimes()).liveTimes(events, task);
  const known = new Map<number | undefined, ChipTime>();
  const timeOf = (chip: number | undefined): ChipTime =>
    known.get(chip) ?? (known.set(chip, live.ofChip(chip)).get(chip) as ChipTime);
  const isEmpty =
    live.goodTimes?.components.every(({ intervals }) => intervals.length === 0) ?? !(timeOf(undefined).onTime > 0);
  if (isEmpty) throw new FunError("BAD_ARGUMENT", "there is no good time", { file: events.name });
  return { live, timeOf };
}

export async function runPass(request: PassRequest, task: TaskOptions): Promise<Pass> {
  const { events, layout, live, band } = request;
  if (events.spec.settings.vcol)
    throw new FunError("BAD_ARGUMENT", "a product counts events, so leave out vcol=", { file: events.name });
  const { geometry, axes, sources, backgrounds, cut, fov } = layout;
  const [{ reduceRegions }, { componentQuantity }] = [await loadRegionEngine(), await loadLiveTimes()];
  const own =
    axes &&
    (events.context.plane().axes.map(({ column }) => coordinateColumn(events, column)) as Quantity[] as [
      Quantity,
      Quantity,
    ]);
  const of = request.positions ?? own;
  const stored = live.chipColumn === undefined ? undefined : { column: live.chipColumn };
  // Only the good times know a chip column that a view hides.
  const chip = stored && live.goodTimes && !events.columns[stored.column] ? computed(live.goodTimes, stored) : stored;
  const chipAxis = wholeAxis(chip ?? ZEROS, MOST_CHIPS);

  const sought = [...sources, ...backgrounds].map(({ footprint }, region) => ({ footprint, region }));
  const isWhole = sought.length === 1 && sought[0].footprint === geometry.EVERYTHING && !fov;
  const yielding = cut ? sought.splice(sources.length) : [];
  const limits = request.positions
    ? undefined
    : axes &&
      events.context
        .plane()
        .axes.flatMap(({ min, max }) => (min === undefined || max === undefined ? [-Infinity, Infinity] : [min, max]));
  const hulls = hullsWithin(limits);
  const given = fov && (await givenDetector(events, geometry, fov));
  const search = of && !isWhole ? await geometry.footprintSearch(events, sought, yielding, fov) : undefined;
  const { byRegion, overall } = await reduceRegions(
    events,
    {
      regions: of && search && { of, search },
      gate: live.goodTimes && componentQuantity(live.goodTimes, true),
      counts: [...request.counts, ...(chip && live.variesByChip ? [{ axis: chipAxis }] : [])],
      overall: band && [{ axis: chipAxis, where: band }],
      survey: of && !fov ? { of: chip ? [...of, chip] : of, add: (x, y, chips) => hulls.add(x, y, chips) } : undefined,
    },
    task,
  ).finally(search?.close);
  try {
    return new Pass(
      request,
      byRegion,
      given ?? (of && (await detectorOf(events, geometry, hulls, live.chipColumn))),
      overall.at(0),
    );
  } catch (error) {
    await byRegion.close();
    throw error;
  }
}

const ZEROS: Quantity = { columns: [], read: ({ selection, length }) => new Float64Array(selection?.count ?? length) };

export class Pass {
  /** For the sources, and then the backgrounds. */
  private readonly footprints: Footprint[];
  private readonly areas: (number | undefined)[];

  /** It refuses a region without area, so that nothing is written. */
  constructor(
    private readonly request: PassRequest,
    private readonly counts: RegionCounts,
    readonly detector: Detector | undefined,
    /** The events of the band, by chip. */
    readonly inBand: Uint32Array | undefined,
  ) {
    const { geometry, sources, backgrounds, cut } = request.layout;
    const less = ({ footprint }: Region): Footprint => (cut ? geometry.without(footprint, cut) : footprint);
    this.footprints = [...sources.map(({ footprint }) => footprint), ...backgrounds.map(less)];
    this.areas = [...sources, ...backgrounds].map((region, i) => detector && this.measure(region, i, detector));
  }

  source(index: number): Promise<Extract> {
    return this.extract(index, this.request.layout.sources[index]);
  }

  /** That of a source. */
  async background(index: number): Promise<Extract | undefined> {
    const { sources, backgrounds } = this.request.layout;
    const own = Math.min(index, backgrounds.length - 1);
    return own < 0 ? undefined : this.extract(sources.length + own, backgrounds[own]);
  }

  close(): Promise<void> {
    return this.counts.close();
  }

  private measure(region: Region, index: number, { whole, open }: Detector): number | undefined {
    const { geometry, sources, backgrounds, cut, fov } = this.request.layout;
    const { areaOf, common } = geometry;
    const area = areaOf(common([this.footprints[index], open]));
    // Too few events to outline a detector are still all the events.
    if (area === 0 && region.footprint === geometry.EVERYTHING && backgrounds.length === 0 && !fov) return undefined;
    const suspects = area === 0 || (region.members?.length ?? 0) > 1 ? (region.members ?? [region]) : [];
    const lost = suspects.find(({ footprint }) => areaOf(common([footprint, whole])) === 0);
    if (!lost && area > 0 && area < Infinity) return area;

    const { number, footprint } = lost ?? region;
    const kind = index < sources.length ? "region" : "background";
    const name = number === undefined ? `the ${kind}` : `${kind} ${number}`;
    const causes = [
      [area === Infinity, "has no bounds within the field of view"],
      [lost && areaOf(footprint) === 0, "has no area"],
      [
        lost,
        fov
          ? "lies off the detector, as the field of view gives it"
          : "lies off the detector, as the events of its chips outline it",
      ],
      [
        kind === "background" && cut && areaOf(common([footprint, open])) > 0,
        "lies wholly within the sources, which are cut out of it",
      ],
      [true, "lies outside what the file's filter leaves"],
    ] as const;
    const cause = causes.find(([holds]) => holds)?.[1];
    throw new FunError("BAD_ARGUMENT", `${name} ${cause}`, { file: this.request.events.name });
  }

  private async extract(index: number, { number }: Region): Promise<Extract> {
    const { layout, timeOf, events, live } = this.request;
    const counts = await this.counts.of(index);
    const byChip = counts.at(this.request.counts.length);
    const most = byChip?.reduce((best, count, i) => (count > byChip[best] ? i : best), 0);
    const chip = most !== undefined && byChip?.[most] ? most : undefined;
    const time = timeOf(chip);
    if (!(time.onTime > 0)) {
      throw new FunError("BAD_ARGUMENT", `there is no good time for region ${number ?? 1}`, { file: events.name });
    }
    const region = layout.geometry.footprintText(this.footprints[index]);
    // A view may hide the chips.
    const shown = events.columns.at(live.chipColumn ?? 0) && chip;
    return { number, region, area: this.areas[index], counts, byChip, chip: shown, time };
  }
}
