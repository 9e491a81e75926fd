// Values in runs that share a cell, so that a loop can keep a cell's totals in registers.

import type { Visitor } from "./plan.js";

/** `runs` has a cell and an end for each run of `values`. Both last only for the call. */
export type RunVisitor = (values: Float64Array, runs: Int32Array) => void;

/** The values that wait for each of the first cells. Not a power of two, which would crowd the processor's cache. */
const PAGE = 2040;
const MOST_PAGES = 256;

interface Gatherer {
  readonly add: Visitor;
  readonly flush: () => void;
}

/** Gathers the values of each of a few cells. Those of many cells keep the runs that they come in. */
export function gatherer(visit: RunVisitor, cellCount: () => number, memoryBytes: number): Gatherer {
  const mostPages = Math.min(MOST_PAGES, Math.floor(memoryBytes / 8 / PAGE));
  const filled = new Int32Array(mostPages);
  let [pages, runs] = [new Float64Array(0), new Int32Array(0)];
  function pass(cell: number): void {
    if (filled[cell] > 0)
      visit(pages.subarray(PAGE * cell, PAGE * cell + filled[cell]), Int32Array.of(cell, filled[cell]));
    filled[cell] = 0;
  }
  return {
    add(cells, values) {
      const [count, { length }] = [cellCount(), values];
      if (length === 0) return;
      if (count === 1) return visit(values, Int32Array.of(0, length));
      if (count > mostPages) {
        if (runs.length < 2 * length) runs = new Int32Array(2 * length);
        return visit(values, runs.subarray(0, asTheyCome(cells, length, runs)));
      }
      if (pages.length === 0) pages = new Float64Array(PAGE * mostPages);
      for (let i = 0; (i = scatter(cells, values, i, filled, pages)) < length; ) pass(cells[i]);
    },
    flush: () => filled.forEach((_, cell) => pass(cell)),
  };
}

function asTheyCome(cells: Int32Array, length: number, runs: Int32Array): number {
  let used = 0;
  for (let i = 0; i < length; i++) {
    if (i + 1 < length && cells[i + 1] === cells[i]) continue;
    runs[used++] = cells[i];
    runs[used++] = i + 1;
  }
  return used;
}

/** Goes from `first` up to a value whose page is full, and gives its place. */
function scatter(
  cells: Int32Array,
  values: Float64Array,
  first: number,
  filled: Int32Array,
  pages: Float64Array,
): number {
  const size = PAGE | 0;
  for (let i = first; i < values.length; i++) {
    i = scatterFours(cells, values, i, filled, pages);
    const cell = cells[i];
    const count = filled[cell];
    if (count === size) return i;
    filled[cell] = count + 1;
    pages[(Math.imul(size, cell) + count) | 0] = values[i];
  }
  return values.length;
}

/** A read waits until the places of earlier writes are known, so four are read before any is written. It leaves a value. */
function scatterFours(
  cells: Int32Array,
  values: Float64Array,
  first: number,
  filled: Int32Array,
  pages: Float64Array,
): number {
  const size = PAGE | 0;
  let i = first | 0;
  for (const end = (values.length - 4) | 0; i < end; i = (i + 4) | 0) {
    const a = cells[i];
    const b = cells[i + 1];
    const c = cells[i + 2];
    const d = cells[i + 3];
    if (((size - 4 - filled[a]) | (size - 4 - filled[b]) | (size - 4 - filled[c]) | (size - 4 - filled[d])) < 0) break;
    const p = values[i];
    const q = values[i + 1];
    const r = values[i + 2];
    const s = values[i + 3];
    const toP = (Math.imul(size, a) + filled[a]++) | 0;
    const toQ = (Math.imul(size, b) + filled[b]++) | 0;
    const toR = (Math.imul(size, c) + filled[c]++) | 0;
    const toS = (Math.imul(size, d) + filled[d]++) | 0;
    pages[toP] = p;
    pages[toQ] = q;
    pages[toR] = r;
    pages[toS] = s;
  }
  return i;
}

const SLAB_VALUES = 2 ** 16;

interface Slab {
  readonly values: Float32Array | Float64Array;
  readonly runs: number[];
  length: number;
}

/** The values of several series, until they outgrow the memory. */
export class Copy {
  private slabs: Slab[][] | undefined = [];

  /** A series whose values are all singles is held in half the room. */
  constructor(
    private free: number,
    private readonly areSingles: readonly boolean[] = [],
  ) {}

  add(series: number, values: Float64Array, runs: Int32Array): void {
    if (!this.slabs) return;
    const slabs = (this.slabs[series] ??= []);
    let slab = slabs.at(-1);
    if (!slab || slab.length + values.length > slab.values.length) {
      const size = Math.max(values.length, Math.min(SLAB_VALUES, 256 * 4 ** slabs.length));
      slab = { values: this.areSingles[series] ? new Float32Array(size) : new Float64Array(size), runs: [], length: 0 };
      slabs.push(slab);
      this.free -= slab.values.byteLength;
    }
    slab.values.set(values, slab.length);
    for (let k = 0; k < runs.length; k += 2) slab.runs.push(runs[k], slab.length + runs[k + 1]);
    slab.length += values.length;
    // A list of numbers takes up to 12 bytes for each.
    if ((this.free -= 12 * runs.length) < 0) this.slabs = undefined;
  }

  /** False if there is no copy. */
  show(visitors: readonly (RunVisitor | undefined)[]): boolean {
    let doubles = new Float64Array(0);
    function widened(values: Slab["values"]): Float64Array {
      if (values instanceof Float64Array) return values;
      if (doubles.length < values.length) doubles = new Float64Array(values.length);
      doubles.set(values);
      return doubles.subarray(0, values.length);
    }
    this.slabs?.forEach((slabs, i) => {
      for (const { values, runs, length } of slabs)
        visitors[i]?.(widened(values.subarray(0, length)), new Int32Array(runs));
    });
    return this.slabs !== undefined;
  }
}
