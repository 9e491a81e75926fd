// A background from another file's events, in the source's regions on the sky.

import { coordinateColumn, inputWcs, moveOnto, requireTable } from "@funtools-ts/analysis/internal";
import { type Batch, type Filter, FunError, type Handle, type RowSelector, type TaskOptions } from "@funtools-ts/core";
import { type Axis, CHIP_NAME, type Quantity } from "@funtools-ts/core/internal";
import { filterFootprint } from "../extraction/detector.js";
import { type Layout, positionAxes } from "../extraction/layout.js";
import { type Extract, type Pass, runPass, timesOf } from "../extraction/pass.js";

export interface BlankSkyOptions extends TaskOptions {
  /** Blank sky, in place of background regions. Its good times play no part. */
  readonly backgroundData?: Handle | undefined;
  /** Unless it has BKGSCALn cards: a filter in which both files hold only background, or `"none"` to scale by exposure. */
  readonly backgroundBand?: Filter | undefined;
}

export interface BlankSky {
  /** What the source's pass is to count as well. */
  readonly band: RowSelector | undefined;
  /** Reads the file, once the source's pass is done. */
  read(source: Pass): Promise<BlankPass>;
}

export interface BlankPass {
  /** A source's background, and the exposure under which it holds the source's own. */
  of(index: number, source: Extract): Promise<{ readonly extract: Extract; readonly exposure: number }>;
  close(): Promise<void>;
}

export async function blankSky(
  events: Handle,
  blank: Handle,
  layout: Layout,
  axis: Axis,
  options: BlankSkyOptions,
): Promise<BlankSky> {
  requireTable(blank, "blank sky");
  const refuse = (message: string): FunError => new FunError("BAD_ARGUMENT", message, { file: blank.spec.file });
  const factors = scaleCards(blank);
  const given = options.backgroundBand;
  if (factors.size === 0 && given === undefined)
    throw refuse("it has no BKGSCALn cards: give a band to scale it by, or the band none for exposure alone");
  if (factors.size > 0 && given !== undefined)
    blank.context.host.warn(`${blank.name} is scaled by its BKGSCALn cards, so no band is used`);
  if (!layout.axes !== !positionAxes(blank)) throw refuse("only one of it and the source's events has positions");
  const isByExposure = factors.size === 0 && typeof given === "string" && given.trim().toLowerCase() === "none";
  const filter = factors.size > 0 || isByExposure ? undefined : given;
  const [own, theirs] = filter ? [await events.rowSelector(filter), await blank.rowSelector(filter)] : [];
  const timed = isByExposure ? await timesOf(blank, options) : undefined;
  const named = blank.columns.findIndex(({ name }) => CHIP_NAME.test(name));
  const live = { goodTimes: undefined, chipColumn: named < 0 ? undefined : named, variesByChip: true };
  const timeOf = timed?.timeOf ?? (() => ({ intervals: undefined, onTime: 1, fraction: 1 }));
  const positions = layout.axes && (await movedPositions(blank, events));
  if (positions && (await filterFootprint(blank, layout.geometry)) !== layout.geometry.EVERYTHING)
    throw refuse("its pointing differs from the source's, so its own filter cannot have shapes");

  /** The weighted mean of the cards, by the events on each chip. */
  function byCards({ byChip }: Extract): number {
    const chips = [...(byChip?.keys() ?? [])].filter((chip) => byChip?.[chip]);
    const plain = factors.get(undefined) ?? (factors.size === 1 && named < 0 ? [...factors.values()][0] : undefined);
    const lacking = chips.find((chip) => (factors.get(chip) ?? plain) === undefined);
    if (lacking !== undefined) throw refuse(`it has no card BKGSCAL${lacking} for the events of that chip`);
    if (!byChip && plain === undefined) throw refuse("it has no column of chips to choose among its BKGSCALn cards");
    if (!byChip || chips.length === 0) return plain ?? sum([...factors.values()]) / factors.size;
    return (
      sum(chips.map((chip) => byChip[chip] * (factors.get(chip) ?? (plain as number)))) /
      sum(chips.map((chip) => byChip[chip]))
    );
  }

  return {
    band: own,
    async read(source) {
      const pass = await runPass(
        {
          events: blank,
          layout: { ...layout, backgrounds: [] },
          live,
          timeOf,
          counts: [{ axis }],
          band: theirs,
          positions,
        },
        options,
      );
      const byBand =
        own && bandRatio(source, pass, layout, events.columns.some(({ name }) => CHIP_NAME.test(name)) && named >= 0);
      if (byBand !== undefined && !(byBand > 0 && byBand < Infinity)) {
        await pass.close();
        throw refuse(`${byBand === Infinity ? "it has" : `${events.name} has`} no events in the band to scale by`);
      }
      return {
        async of(index, { time }) {
          const found = await pass.source(index);
          const extract = { ...found, time: { ...found.time, intervals: undefined } };
          const scale = byBand ?? (timed ? undefined : byCards(found));
          return {
            extract,
            exposure:
              scale === undefined ? found.time.onTime * found.time.fraction : (time.onTime * time.fraction) / scale,
          };
        },
        close: () => pass.close(),
      };
    },
  };
}

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

/** By chip, and under undefined for a card without a number. */
function scaleCards({ header, primaryHeader, spec }: Handle): Map<number | undefined, number> {
  const factors = new Map<number | undefined, number>();
  for (const holder of [primaryHeader, header]) {
    for (const { key } of holder?.cards ?? []) {
      const [found, chip] = /^BKGSCAL?E?(\d*)$/.exec(key) ?? [];
      const value = found === undefined ? undefined : (holder?.number(key) ?? NaN);
      if (value === undefined) continue;
      if (!(value > 0)) throw new FunError("BAD_DATA", `${key} is no number above 0`, { file: spec.file });
      factors.set(chip ? Number(chip) : undefined, value);
    }
  }
  return factors;
}

/** The source's events in the band over the blank sky's, on the chips that both have, and for equal areas. */
function bandRatio(source: Pass, blank: Pass, { geometry }: Layout, byChip: boolean): number {
  const passes = [source, blank];
  const isShared = (chip: number): boolean =>
    !byChip || passes.every(({ detector }) => !detector?.chips.size || detector.chips.has(chip));
  const [own, theirs] = passes.map(({ inBand = [] }) => sum([...inBand].filter((_, chip) => isShared(chip))));
  const [ownArea, theirArea] = passes.map(({ detector }) => {
    const chips = [...(detector?.chips ?? [])].flatMap(([chip, open]) => (isShared(chip) ? open : []));
    return detector ? geometry.areaOf(chips.length > 0 ? geometry.either(chips) : detector.open) : 1;
  });
  // Hulls of the same chips differ by chance, and that must not enter the ratio.
  const chance = 3 * sum(passes.map(({ detector }) => detector?.shortfall ?? 0));
  const unequal = Math.abs(ownArea / theirArea - 1) > chance ? theirArea / ownArea : 1;
  return own === 0 ? 0 : (own / theirs) * unequal;
}

/** Undefined if the two tables have the same pixels on the sky, or one has no WCS. */
async function movedPositions(blank: Handle, events: Handle): Promise<[Quantity, Quantity] | undefined> {
  const base = await inputWcs(events);
  if (!base || !(await inputWcs(blank))) return undefined;
  const move = await moveOnto(blank, base);
  const probes = base.referencePixel.map((centre, axis) =>
    Float64Array.of(centre, centre + 1000 * axis, centre + 1000 * (1 - axis)),
  );
  const moved = probes.map((values) => values.slice());
  move(moved[0], moved[1]);
  if (moved.every((values, axis) => values.every((value, i) => Math.abs(value - probes[axis][i]) < 1e-3)))
    return undefined;

  const own = blank.context.plane().axes.map(({ column }) => coordinateColumn(blank, column));
  let last: { batch: Batch; values: Float64Array[] } | undefined;
  function read(batch: Batch): Float64Array[] {
    if (last?.batch !== batch) {
      last = { batch, values: own.map((one) => one.read(batch)) };
      move(last.values[0], last.values[1]);
    }
    return last.values;
  }
  const columns = own.map(({ index }) => index);
  return [
    { columns, read: (batch) => read(batch)[0] },
    { columns, read: (batch) => read(batch)[1] },
  ];
}
