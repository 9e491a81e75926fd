// Finds every footprint that holds a position, however they overlap.

import type { Pairs, RegionSearch } from "@funtools-ts/core/internal";
import type { Condition, Placed } from "../condition.js";
import { isEmpty } from "../figure.js";
import { Annulus, ANNULUS_SIZE, annulusAt, type Area } from "../points/area.js";
import { figureArea, joinedArea } from "../points/combine.js";
import { BoxGrid, packed } from "../points/grid.js";
import { EVERYTHING, extentOf, remembered } from "./parts.js";

export interface Sought {
  readonly footprint: Condition;
  /** Footprints that share a region count a position once. */
  readonly region: number;
}

/** A figure outside which a footprint holds nothing. If `test` is there, that must hold too. */
interface Lead {
  readonly figure: Placed;
  readonly test: Condition | undefined;
}

function leadsOf(condition: Condition, test?: Condition): Lead[] {
  if (condition.kind === "figure") return [{ figure: condition, test }];
  if (condition.kind === "any") return condition.parts.flatMap((part) => leadsOf(part, test));
  if (condition.kind !== "all") return [{ figure: EVERYTHING, test: test ?? condition }];
  const size = (part: Condition): number => extentOf(part).x1 - extentOf(part).x0;
  return leadsOf(
    condition.parts.reduce((best, part) => (size(part) < size(best) ? part : best)),
    test ?? condition,
  );
}

/** A figure, and for each number that it gives, what that leads to. The rings of one figure are so one search. */
interface Entry {
  readonly area: Area;
  readonly targets: Map<number, { readonly region: number; readonly test: Area | undefined }> | undefined;
  readonly region: number;
  readonly test: Area | undefined;
}

function entriesOf(sought: readonly Sought[], areaFor: (condition: Condition) => Area): Entry[] {
  const entries: Entry[] = [];
  const shared = new Map<Placed, NonNullable<Entry["targets"]>>();
  for (const { footprint, region } of sought) {
    for (const { figure, test } of leadsOf(footprint)) {
      const target = { region, test: test && areaFor(test) };
      const { whole } = figure;
      if (whole && figure.figure.kind === "radial") {
        const targets = shared.get(whole) ?? new Map<number, typeof target>();
        if (targets.size === 0) entries.push({ area: areaFor(whole), targets, region, test: undefined });
        shared.set(whole, targets.set(figure.figure.numbers[0], target));
      } else entries.push({ area: areaFor(figure), targets: undefined, ...target });
    }
  }
  return entries.filter(({ area }) => !isEmpty(area.bounds));
}

/** A position that one of `first` holds is given to none of `unlessHeld`. One outside `within` is given to none. */
export function footprintSearch(
  first: readonly Sought[],
  unlessHeld: readonly Sought[] = [],
  within?: Condition,
): RegionSearch {
  const areaFor: (condition: Condition) => Area = remembered((condition) =>
    condition.kind === "figure" || condition.kind === "test"
      ? figureArea((condition as Placed).figure)
      : joinedArea(condition.kind, condition.parts.map(areaFor)),
  );
  const own = entriesOf(first, areaFor);
  const entries = own.concat(entriesOf(unlessHeld, areaFor));
  const count = [...first, ...unlessHeld].reduce((most, { region }) => Math.max(most, region + 1), 0);
  const top = new BoxGrid(packed(entries.map(({ area }) => area.bounds)));
  // Plain annuli stand in one array, with their region plus 1, as a search of many objects would miss the cache.
  const annuli = new Float64Array(ANNULUS_SIZE * entries.length);
  entries.forEach(({ area, targets, test, region }, i) => {
    if (area instanceof Annulus && !targets && !test)
      annuli.set([region + 1, ...area.values.subarray(1)], ANNULUS_SIZE * i);
  });
  const limit = within && areaFor(within);
  const firstYielding = own.length;
  /** For each region, the last position that it was given. */
  const seen = new Float64Array(count + 1);
  let serial = 0;

  /** The region plus 1, or 0. */
  function tried(entry: Entry, x: number, y: number): number {
    const number = entry.area.at(x, y);
    const target = number === 0 ? undefined : entry.targets ? entry.targets.get(number) : entry;
    return target && target.test?.at(x, y) !== 0 ? target.region + 1 : 0;
  }

  return {
    count,
    find(xs: Float64Array, ys: Float64Array, from: number, pairs: Pairs): number {
      const { rows, regions } = pairs;
      const room = rows.length - count;
      let found = 0;
      let row = from;
      const before = serial;
      for (; row < xs.length && found < room; row++) {
        const x = xs[row];
        const y = ys[row];
        if (x !== x || y !== y || (limit !== undefined && limit.at(x, y) === 0)) continue;
        const grid = top.finest(x, y);
        const cell = grid.cellAt(x, y);
        const { starts, listed } = grid;
        const stamp = before + row + 1;
        let isHeld = false;
        for (let i = starts[cell], end = starts[cell + 1]; i < end; i++) {
          const entry = listed[i];
          if (isHeld && entry >= firstYielding) break;
          const at = ANNULUS_SIZE * entry;
          const number = annuli[at] === 0 ? tried(entries[entry], x, y) : annulusAt(annuli, at, x, y);
          if (number === 0 || seen[number] === stamp) continue;
          seen[number] = stamp;
          isHeld ||= entry < firstYielding;
          rows[found] = row;
          regions[found++] = number - 1;
        }
      }
      serial += row;
      pairs.count = found;
      return row;
    },
  };
}
