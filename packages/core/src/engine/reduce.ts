// The one way in which rows are added up by cell. It chooses among WebAssembly, threads and the plain loops here.

import { FunError } from "../errors.js";
import { allRows, type Batch, selectedCount } from "../model/batch.js";
import type { Handle } from "../model/handle.js";
import { type Pass, PASS } from "./job.js";
import {
  type Aggregate,
  type Axis,
  compiledReader,
  computed,
  type LabelMap,
  type Plan,
  type Quantity,
  type Reduced,
  type ReduceOptions,
  type Visitor,
} from "./plan.js";

/** Below this many rows, compiling a loop takes longer than counting. */
const FEWEST_COMPILED = 5000;
/** Fixed, so that sums of fractions round alike however the rows are batched or shared out. */
const RANGE_ROWS = 2 ** 20;
/** How far a sum in 32 bits may be from the true one, as a part of it, and still count as right. */
const SINGLE_TOLERANCE = 2 ** -18;

/** Adds up the rows that pass by their cells, in one pass. */
export async function reduce(
  table: Handle & { [PASS]?: (axes: readonly Axis[]) => Promise<Pass> },
  plan: Plan,
  options: ReduceOptions = {},
): Promise<Reduced> {
  checkPlan(plan);
  const { handle, threads, mayRepeat = false } = (await table[PASS]?.(plan.axes)) ?? { handle: table };
  const { rowCount = 0, extension } = handle;
  const isStored = plan.aggregates.every((aggregate) => !("of" in aggregate && "read" in aggregate.of));
  const isMany = rowCount >= FEWEST_COMPILED && rowCount < 2 ** 31;
  if (isStored && plan.axes.length <= 2 && !plan.groups && !options.onRow && isPlaced(extension) && isMany) {
    const { filter, transparent, signal, onProgress } = options;
    // Workers know only the filter of the name.
    const shared = filter || transparent ? undefined : await threads?.();
    const { countCompiled } = await import("./compiled-count.js");
    const results = await countCompiled(handle, plan, shared, { filter, transparent, signal, onProgress }, mayRepeat);
    if (results) return results;
  }
  return reducePlainly(handle, plan, options);
}

/** Whether any part of the table can be read on its own. */
function isPlaced(extension: Handle["extension"]): boolean {
  return extension.stored !== undefined || (extension.kind === "table" && extension.groups !== undefined);
}

/** No loop tests an index, so a plan that does not add up would give wrong results. */
function checkPlan({ axes, maps, size }: Plan): void {
  const isSound = ({ start, end, origin = start, block }: Axis): boolean =>
    [origin, start, end, block].every((n) => Number.isInteger(n) && n >= 0 && n < 2 ** 31) &&
    (maps ? origin <= start : origin === start) &&
    start < end &&
    block > 0;
  const cells = axes.reduce((product, axis) => product * cellsAlong(axis), 1);
  if (axes.length > (maps ? 2 : 4) || !axes.every(isSound) || !(size >= (maps ? 1 : cells))) {
    throw new FunError(
      "BAD_ARGUMENT",
      "a reduction needs at most four axes of whole cells, and a result for each cell",
    );
  }
}

function cellsAlong({ start, end, block }: Axis): number {
  return Math.ceil((end - start) / block);
}

async function reducePlainly(handle: Handle, plan: Plan, options: ReduceOptions): Promise<Reduced> {
  const { axes, maps, size, aggregates, groups = [] } = plan;
  const { filter, transparent, signal, onProgress, zeros, onRow } = options;
  const quantities = [...axes, ...aggregates].flatMap((one) => ("of" in one ? one.of : []));
  const readers = new Map([...new Set(quantities)].map((quantity) => [quantity, computed(handle, quantity)]));
  const columns = [...new Set([...readers.values(), ...groups, plan.cells].flatMap((one) => one?.columns ?? []))];
  const regions = [...readers.values(), plan.cells].some((one) => one?.regions);
  const grouping = plan.groups && new (await import("./groups.js")).Grouping(handle, plan.groups, plan);
  const length = size * (grouping?.layers ?? 1);
  const totals = aggregates.map((one, i) =>
    one.kind === "visit" ? visiting(one.add) : new Totals(one.kind, length, i === 0 ? zeros : undefined),
  );
  const locators = axes.map((axis) =>
    "column" in axis.of ? compiledReader(handle.columns[axis.of.column], axis.of, axis) : undefined,
  );
  let [x, y, labelled] = [new Int32Array(0), new Int32Array(0), new Int32Array(0)];

  function add(batch: Batch, layer: number, further?: Int32Array): void {
    const [first, read] = [layer * size, new Map<Quantity, Float64Array | undefined>()];
    const valuesOf = (of: Quantity): Float64Array =>
      (read.get(of) ?? read.set(of, readers.get(of)?.read(batch)).get(of)) as Float64Array;
    const values = aggregates.map((aggregate) => ("of" in aggregate ? valuesOf(aggregate.of) : undefined));
    const count = selectedCount(batch);
    const room = Math.max(count, ...values.map((one) => one?.length ?? 0));
    if (x.length < room) [x, y, labelled] = [0, 1, 2].map(() => new Int32Array(Math.max(room, batch.length)));
    let stride = 1;
    axes.forEach((axis, i) => {
      const located = locators[i]?.(batch);
      if (!located) locate(valuesOf(axis.of), axis, i === 0 ? x : y, x);
      else if (i === 0) x.set(located);
      else takeRows(located as Int32Array, y, x);
      if (i > 0 && !maps) flatten(x, y, count, stride);
      stride *= cellsAlong(axis);
    });
    for (const map of maps ?? [undefined]) {
      const cells = map ? lookUp(map, x, y, count, labelled) : (plan.cells?.read(batch) ?? x);
      const layered = further ? inLayers(cells, further, size, labelled) : cells;
      totals.forEach((total, i) => total.add(layered, first + (map?.first ?? 0), count, values[i]));
      const valuesIn = (row: number): number[] => values.map((one) => one?.[row] ?? 1);
      for (let row = 0; onRow && row < count; row++) if (cells[row] >= 0) onRow(cells[row], valuesIn(row));
    }
  }

  const hasRanges = !plan.inRowOrder && aggregates.some(({ kind }) => kind === "sum" || kind === "squares");
  let range = 0;
  for await (const whole of handle.scan({ columns, regions, filter, transparent, signal, onProgress })) {
    for (const [next, batch] of hasRanges ? rangesOf(whole) : [[range, whole] as const]) {
      if (next !== range) for (const total of totals) total.endRange();
      range = next;
      if (grouping) grouping.split(batch, add);
      else add(batch, 0);
    }
  }
  return totals.map((total) => grouping?.collect(total.result()) ?? total.result());
}

/** A batch's selected rows in each of the ranges that it meets. */
function* rangesOf(batch: Batch): Generator<readonly [range: number, batch: Batch]> {
  const [first, last] = [0, batch.length - 1].map((row) => Math.floor((batch.firstRow + row) / RANGE_ROWS));
  if (first === last) return void (yield [first, batch]);
  const count = selectedCount(batch);
  const rows = batch.selection?.rows ?? allRows(count);
  for (let range = first, from = 0, to = 0; range <= last; range++, from = to) {
    while (to < count && batch.firstRow + rows[to] < (range + 1) * RANGE_ROWS) to++;
    const regions = batch.selection?.regions?.subarray(from, to);
    yield [range, { ...batch, selection: { count: to - from, rows: rows.subarray(from, to), regions } }];
  }
}

/** Gives each value its cell along an axis, or puts -1 in `outside`. */
export function locate(values: Float64Array, axis: Axis, into: Int32Array, outside: Int32Array): void {
  const { min, factor, divisor, start, end, origin = start, below = Infinity, block } = axis;
  // Rounding may carry a value that is just below the limit up to the end.
  const limit = axis.below === undefined ? end : Infinity;
  const isPlain = factor === 1 && divisor === 1;
  // A block factor is a power of two, which is a shift, times an odd number, which is mostly 1.
  const shift = 31 - Math.clz32(block & -block);
  for (let i = 0; i < values.length; i++) {
    const position = isPlain ? values[i] - min : ((values[i] - min) * factor) / divisor;
    if (position >= start && position < limit && values[i] < below) {
      into[i] = ((position < end ? position | 0 : end - 1) - origin) >> shift;
    } else outside[i] = -1;
  }
  const odd = block >> shift;
  if (odd > 1) for (let i = 0; i < values.length; i++) if (into[i] > 0) into[i] = (into[i] / odd) | 0;
}

/** Takes the cells along a later axis from a compiled loop, and leaves them as `locate` does. */
function takeRows(located: Int32Array, into: Int32Array, outside: Int32Array): void {
  for (let i = 0; i < located.length; i++) {
    if (located[i] >= 0) into[i] = located[i];
    else outside[i] = -1;
  }
}

function inLayers(cells: Int32Array, layers: Int32Array, size: number, into: Int32Array): Int32Array {
  for (let i = 0; i < layers.length; i++) into[i] = cells[i] < 0 ? -1 : cells[i] + layers[i] * size;
  return into;
}

function flatten(x: Int32Array, y: Int32Array, count: number, width: number): void {
  for (let i = 0; i < count; i++) if (x[i] >= 0) x[i] += y[i] * width;
}

/** In short loops of their own, the reads of many rows can wait for memory at the same time. */
function lookUp(
  { strips, tiles, labels }: LabelMap,
  x: Int32Array,
  y: Int32Array,
  count: number,
  into: Int32Array,
): Int32Array {
  for (let i = 0; i < count; i++) into[i] = tiles[strips[y[i] >> 4] + (x[i] >> 4)] + ((y[i] & 15) << 4) + (x[i] & 15);
  for (let i = 0; i < count; i++) into[i] = labels[into[i]];
  return into;
}

type Adder = (totals: Float64Array, cells: Int32Array, first: number, values: Float64Array) => void;

const ADDERS: Readonly<Record<Exclude<Aggregate["kind"], "count" | "singles" | "visit">, Adder>> = {
  sum(totals, cells, first, values) {
    for (let i = 0; i < values.length; i++) if (cells[i] >= 0) totals[first + cells[i]] += values[i];
  },
  squares(totals, cells, first, values) {
    for (let i = 0; i < values.length; i++) if (cells[i] >= 0) totals[first + cells[i]] += values[i] * values[i];
  },
  min(totals, cells, first, values) {
    for (let i = 0; i < values.length; i++) {
      if (cells[i] >= 0 && values[i] < totals[first + cells[i]] && values[i] > -Infinity)
        totals[first + cells[i]] = values[i];
    }
  },
  max(totals, cells, first, values) {
    for (let i = 0; i < values.length; i++) {
      if (cells[i] >= 0 && values[i] > totals[first + cells[i]] && values[i] < Infinity)
        totals[first + cells[i]] = values[i];
    }
  },
};

function visiting(visit: Visitor): Pick<Totals, "add" | "endRange" | "result"> {
  return {
    add: (cells, _first, _count, values) => values && visit(cells, values),
    endRange() {},
    result: () => new Float64Array(0),
  };
}

/** One aggregate's results so far. */
class Totals {
  private current: Int32Array | Float64Array;
  /** The sums of the ranges that have ended. */
  private earlier: Float64Array | undefined;
  private readonly singles: Float32Array | undefined;
  private rows = 0;

  constructor(
    private readonly kind: Exclude<Aggregate["kind"], "visit">,
    length: number,
    zeros: ArrayBufferView | undefined,
  ) {
    const Type = kind === "count" ? Int32Array : Float64Array;
    this.current = zeros instanceof Type ? zeros : new Type(length);
    if (kind === "min" || kind === "max") this.current.fill(kind === "min" ? Infinity : -Infinity);
    if (kind === "singles") this.singles = zeros instanceof Float32Array ? zeros : new Float32Array(length);
  }

  add(cells: Int32Array, first: number, count: number, values: Float64Array | undefined): void {
    if ((this.rows += count) >= 2 ** 31 && this.current instanceof Int32Array)
      this.current = Float64Array.from(this.current);
    const { kind, current, singles } = this;
    if (!values || kind === "count") {
      for (let i = 0; i < count; i++) if (cells[i] >= 0) current[first + cells[i]]++;
      return;
    }
    ADDERS[kind === "singles" ? "sum" : kind](current as Float64Array, cells, first, values);
    if (singles) for (let i = 0; i < count; i++) if (cells[i] >= 0) singles[first + cells[i]] += Math.fround(values[i]);
  }

  endRange(): void {
    if (this.kind !== "sum" && this.kind !== "squares") return;
    const { current } = this;
    const earlier = (this.earlier ??= new Float64Array(current.length));
    for (let i = 0; i < current.length; i++) earlier[i] += current[i];
    current.fill(0);
  }

  result(): Int32Array | Float64Array {
    const { current, earlier, singles } = this;
    if (earlier) for (let i = 0; i < current.length; i++) current[i] += earlier[i];
    // A sum in 32 bits drifts, and stops growing at 2^24 weights.
    for (let i = 0; singles && i < current.length; i++) {
      if (singles[i] !== current[i] && Math.abs(singles[i] / current[i] - 1) <= SINGLE_TOLERANCE)
        current[i] = singles[i];
    }
    return current;
  }
}
