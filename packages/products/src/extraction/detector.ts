// The part of the plane in which an event could have been recorded, and have passed the name's filter.

import { FunError, type Handle } from "@funtools-ts/core";
import { type BinAxis, limitsRows, ownSelector } from "@funtools-ts/core/internal";
import type { Footprint, Footprints } from "@funtools-ts/filter/internal";
import type { Hulls } from "./hulls.js";
import { positionAxes, regionsOf } from "./layout.js";

export interface Detector {
  /** Before the name's filter, but without the chips that it excludes. */
  readonly whole: Footprint;
  readonly open: Footprint;
  /** What is open on each chip; empty if the detector was given. */
  readonly chips: ReadonlyMap<number, Footprint>;
  /** The part of the true area that the hulls are expected to miss, which by Efron is their corners over their events. */
  readonly shortfall: number;
}

/** What the name's filter and section leave open, for the rows of one chip or of any. */
export async function filterFootprint(
  events: Handle,
  geometry: Footprints,
  chip?: { readonly column: number; readonly value: number },
): Promise<Footprint> {
  const { spec, extension } = events;
  const axes = positionAxes(events) as readonly BinAxis[];
  const selector = ownSelector(events);
  const matters = (column: number): boolean => column === chip?.column || axes.some((axis) => axis.column === column);
  const parts: Footprint[] = [];
  if (selector && (selector.regionCount > 0 || selector.columns.some(matters))) {
    if (!selector.footprints)
      throw new FunError("UNSUPPORTED", "the filter plugin cannot tell the area that a filter leaves", {
        file: spec.file,
      });
    parts.push(...((await selector.footprints({ axes, chip })) as Footprint[]));
  }
  if (limitsRows(spec.section)) {
    const { x0, x1, y0, y1 } = events.grid({ block: 1 });
    const [x, y] = axes.map(
      ({ min = 0, binSize, integer }) =>
        (pixel: number) =>
          min - (integer ? 0.5 : 0) + pixel * binSize,
    );
    parts.push(geometry.rectangle({ x0: x(x0 - 1), x1: x(x1), y0: y(y0 - 1), y1: y(y1) }));
  }
  if (extension.kind === "table" && extension.allowedPixels && axes.every(({ max }) => max !== undefined)) {
    const grid = events.grid({ section: {} });
    for (const inner of await extension.allowedPixels(grid))
      parts.push(geometry.either((await regionsOf(inner, grid, geometry)).map(({ footprint }) => footprint)));
  }
  return geometry.common(parts);
}

export async function givenDetector(events: Handle, geometry: Footprints, fov: Footprint): Promise<Detector> {
  return {
    whole: fov,
    open: geometry.common([fov, await filterFootprint(events, geometry)]),
    chips: new Map(),
    shortfall: 0,
  };
}

export async function detectorOf(
  events: Handle,
  geometry: Footprints,
  hulls: Hulls,
  column: number | undefined,
): Promise<Detector> {
  const { common, either, NOTHING, polygon } = geometry;
  const byChip = column !== undefined && ownSelector(events)?.columns.includes(column);
  const shared = byChip ? undefined : await filterFootprint(events, geometry);
  const [wholes, chips] = [[] as Footprint[], new Map<number, Footprint>()];
  let [cornerCount, eventCount] = [0, 0];
  for (const { chip: value, corners, events: count } of hulls.result()) {
    const chip = column === undefined ? undefined : { column, value };
    const open = shared ?? (await filterFootprint(events, geometry, chip));
    if (open === NOTHING) continue;
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    chips.set(value, common([wholes[wholes.push(polygon(xs, ys)) - 1], open]));
    [cornerCount, eventCount] = [cornerCount + corners.length, eventCount + count];
  }
  const whole = either(wholes);
  return {
    whole,
    open: shared ? common([whole, shared]) : either([...chips.values()]),
    chips,
    shortfall: cornerCount / eventCount,
  };
}
