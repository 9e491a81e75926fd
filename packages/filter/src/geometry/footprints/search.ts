// Finds every footprint that holds a position, however they overlap.

import type { Handle } from "@funtools-ts/core";
import { loadRegionEngine, type RegionSearch, ROWS_AT_ONCE } from "@funtools-ts/core/internal";
import type { Condition, Placed } from "../condition.js";
import { isEmpty } from "../figure.js";
import { Annulus, type Area } from "../points/area.js";
import { figureArea, joinedArea } from "../points/combine.js";
import { EVERYTHING, extentOf, remembered } from "./parts.js";
import { sortedPositions } from "./sorted-positions.js";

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
  /** Its values, if it is a plain one and needs no further test. */
  readonly annulus: Float64Array | undefined;
  readonly targets: Map<number, { readonly region: number; readonly test: Area | undefined }> | undefined;
  readonly region: number;
  readonly test: Area | undefined;
}

function entriesOf(sought: readonly Sought[], areaFor: (condition: Condition) => Area): Entry[] {
  const entries: Entry[] = [];
  const common = new Map<Placed, NonNullable<Entry["targets"]>>();
  for (const { footprint, region } of sought) {
    const leads = leadsOf(footprint);
    // The entries of a region that has several must follow each other, so that it is not found twice.
    const shared = leads.length === 1 ? common : new Map<Placed, NonNullable<Entry["targets"]>>();
    for (const { figure, test } of leads) {
      const target = { region, test: test && areaFor(test) };
      const { whole } = figure;
      if (whole && figure.figure.kind === "radial") {
        const targets = shared.get(whole) ?? new Map<number, typeof target>();
        if (targets.size === 0)
          entries.push({ area: areaFor(whole), annulus: undefined, targets, region, test: undefined });
        shared.set(whole, targets.set(figure.figure.numbers[0], target));
      } else {
        const area = areaFor(figure);
        const annulus = area instanceof Annulus && !test ? area.values : undefined;
        entries.push({ area, annulus, targets: undefined, region, test: target.test });
      }
    }
  }
  return entries.filter(({ area }) => !isEmpty(area.bounds));
}

/** A position that one of `first` holds is given to none of `unlessHeld`. One outside `within` is given to none. */
export async function footprintSearch(
  table: Pick<Handle, "rowCount" | "context">,
  first: readonly Sought[],
  unlessHeld: readonly Sought[] = [],
  within?: Condition,
): Promise<RegionSearch> {
  const areaFor: (condition: Condition) => Area = remembered((condition) =>
    condition.kind === "figure" || condition.kind === "test"
      ? figureArea((condition as Placed).figure)
      : joinedArea(condition.kind, condition.parts.map(areaFor)),
  );
  const count = [...first, ...unlessHeld].reduce((most, { region }) => Math.max(most, region + 1), 0);
  const [own, yielding] = [entriesOf(first, areaFor), entriesOf(unlessHeld, areaFor)];
  const annuli = own.concat(yielding).map(
    ({ annulus, region }, i) =>
      annulus && {
        x: annulus[1],
        y: annulus[2],
        inner: annulus[3],
        outer: annulus[4],
        region,
        yields: i >= own.length,
      },
  );
  const compiled = annuli.every((one) => one !== undefined)
    ? await (await loadRegionEngine()).annulusSearch(annuli, table)
    : undefined;
  const find = compiled?.find ?? searchAmong(own, yielding);
  const limit = within && areaFor(within);
  return {
    count,
    close: compiled?.close,
    find(x, y) {
      for (let i = 0; limit && i < x.length; i++) if (limit.at(x[i], y[i]) === 0) x[i] = NaN;
      return find(x, y);
    },
  };
}

/**
 * Sorts the positions into cells, and tries each entry on the runs of cells that its box covers. The arrays are constants
 * of the loops, which the engine then compiles to code that is twice as fast.
 */
function searchAmong(first: readonly Entry[], yielding: readonly Entry[]): RegionSearch["find"] {
  const entries = first.concat(yielding);
  const { xs, ys, order, starts, width, cellsOf, sort } = sortedPositions(entries.map(({ area }) => area.bounds));
  /** For each entry, its first and last column, and its first and last row. */
  const cells = Int32Array.from(entries.flatMap(({ area }) => cellsOf(area.bounds)));
  const annuli = Float64Array.from(
    entries.flatMap(({ annulus, region }) => (annulus ? [region + 1, ...annulus.subarray(1)] : [0, 0, 0, 0, 0])),
  );
  /** For each sorted position: twice the last region found, counted from 1, plus 1 if one of the first holds it. */
  const last = new Int32Array(ROWS_AT_ONCE);
  const rows = new Int32Array(2 * ROWS_AT_ONCE);
  const regions = new Int32Array(2 * ROWS_AT_ONCE);
  const pairs = { count: 0, rows, regions };
  const firstYielding = first.length;

  /** The commonest case. It tests 30 positions into the bits of a number, with no branch for the processor to guess at. */
  function tryAnnulus(index: number, yields: number, start: number, end: number, count: number): number {
    const region = (annuli[5 * index] | 0) - 1;
    const x = annuli[5 * index + 1];
    const y = annuli[5 * index + 2];
    const inner = annuli[5 * index + 3];
    const outer = annuli[5 * index + 4];
    const mark = ((region + 1) << 1) | (yields ^ 1);
    for (let from = start; from < end; from = (from + 30) | 0) {
      const to = Math.min(end, (from + 30) | 0);
      let hits = 0;
      for (let i = from; i < to; i++) {
        const dx = xs[i] - x;
        const dy = ys[i] - y;
        const distance = dx * dx + dy * dy;
        hits = (hits << 1) | (+(distance > inner) & +(distance <= outer) & ~(last[i] & yields));
      }
      while (hits !== 0) {
        const bit = 31 - Math.clz32(hits);
        const i = (to - 1 - bit) | 0;
        hits ^= 1 << bit;
        if (last[i] === mark) continue;
        last[i] = mark;
        rows[count] = order[i];
        regions[count] = region;
        count = (count + 1) | 0;
      }
    }
    return count;
  }

  function tryAny(index: number, yields: number, start: number, end: number, count: number): number {
    const entry = entries[index];
    for (let i = start; i < end; i++) {
      const number = last[i] & yields ? 0 : entry.area.at(xs[i], ys[i]);
      const target = number === 0 ? undefined : entry.targets ? entry.targets.get(number) : entry;
      if (!target || last[i] >> 1 === target.region + 1 || target.test?.at(xs[i], ys[i]) === 0) continue;
      last[i] = ((target.region + 1) << 1) | (yields ^ 1);
      rows[count] = order[i];
      regions[count++] = target.region;
    }
    return count;
  }

  /** Stops where the pairs might have no room for the next entry's. */
  function tryEntries(from: number): number {
    let count = 0;
    let index = from;
    for (; 4 * index < cells.length && count <= ROWS_AT_ONCE; index++) {
      const yields = index < firstYielding ? 0 : 1;
      for (let row = cells[4 * index + 2]; row <= cells[4 * index + 3]; row++) {
        const start = starts[row * width + cells[4 * index]];
        const end = starts[row * width + cells[4 * index + 1] + 1];
        if (start === end) continue;
        count =
          annuli[5 * index] > 0
            ? tryAnnulus(index, yields, start, end, count)
            : tryAny(index, yields, start, end, count);
      }
    }
    pairs.count = count;
    return index;
  }

  return function* (x, y) {
    sort(x, y);
    last.fill(0);
    for (let next = 0; next < entries.length; yield pairs) next = tryEntries(next);
  };
}
