// Moments and quantiles by cell. They take several passes: over a copy of the values while that fits in memory, and
// else over their source.

import { valueType } from "../model/column.js";
import type { Handle, TaskOptions } from "../model/handle.js";
import { Copy, gatherer, type RunVisitor } from "./cell-runs.js";
import { type CellQuantity, type Quantity, type Visitor } from "./plan.js";
import { changed, type Range, RankSearch } from "./ranks.js";
import { reduce } from "./reduce.js";

/** One or more series of values, each value in a cell. */
export interface Values {
  readonly seriesCount: number;
  /** For each series, whether a 32-bit float holds every value. */
  readonly areSingles?: readonly boolean[];
  /** Shows each series to its visitor, if it has one. Every call shows the same. */
  show(visitors: readonly (Visitor | undefined)[]): Promise<void>;
  /** The cells that have been met so far, which are numbered from 0. */
  readonly cellCount: () => number;
}

/** Gives each row a cell. */
export interface Cells extends Pick<Values, "cellCount"> {
  readonly cell: CellQuantity;
}

export interface Summary {
  readonly count: number;
  readonly nulls: number;
  readonly min: number;
  readonly max: number;
  readonly sum: number;
  readonly mean: number;
  readonly sd: number;
  readonly quantiles: number[];
}

/** The values of a table, where a series may pool several quantities. */
export function tableValues(
  table: Handle,
  series: readonly (readonly Quantity[])[],
  cells: Cells | undefined,
  task: TaskOptions,
): Values {
  return {
    seriesCount: series.length,
    areSingles: series.map((all) =>
      all.every((of) => "column" in of && /^(f32|[iu](8|16))$/.test(valueType(table.columns[of.column]))),
    ),
    cellCount: cells?.cellCount ?? (() => 1),
    async show(visitors) {
      const aggregates = visitors.flatMap((add, i) =>
        add ? series[i].map((of) => ({ kind: "visit", of, add }) as const) : [],
      );
      await reduce(table, { axes: [], cells: cells?.cell, size: 1, aggregates }, task);
    },
  };
}

/** For each series, what gives the summary of a cell. NaN counts as a null. */
export async function summarize(
  source: Values,
  quantiles: readonly number[],
  memoryBytes: number,
): Promise<((cell: number) => Summary)[]> {
  const all = Array.from({ length: source.seriesCount }, () => new Accumulator(quantiles));
  const copy = new Copy(memoryBytes, source.areSingles);
  async function showSource(visitors: readonly (RunVisitor | undefined)[]): Promise<void> {
    const gatherers = visitors.map((visit) => visit && gatherer(visit, source.cellCount, memoryBytes / 8 / all.length));
    await source.show(gatherers.map((one) => one?.add));
    for (const one of gatherers) one?.flush();
  }
  await showSource(
    all.map((one, i) => (values, runs) => {
      one.add(values, runs, source.cellCount());
      copy.add(i, values, runs);
    }),
  );
  const searches = all.map((one) => one.search(memoryBytes / 32 / all.length));
  for (let spreads = all.map((one) => one.spreading()); ; spreads = []) {
    const passes = searches.map((search) => search.pass());
    const visitors = passes.map((pass, i) => both(pass?.add, spreads.at(i)));
    if (!visitors.some(Boolean)) return all.map((one) => (cell) => one.summary(cell));
    const cells = source.cellCount();
    if (!copy.show(visitors)) await showSource(visitors);
    if (source.cellCount() !== cells) throw changed();
    for (const pass of passes) pass?.end();
  }
}

function both(first: RunVisitor | undefined, second: RunVisitor | undefined): RunVisitor | undefined {
  return first && second ? (values, runs) => (first(values, runs), second(values, runs)) : (first ?? second);
}

/** The places of a cell's totals. LOST is what rounding took from the sum. */
const [COUNT, NULLS, MIN, MAX, SUM, LOST, TOTALS] = [0, 1, 2, 3, 4, 5, 6];

function addTotals(totals: Float64Array, at: number, values: Float64Array, from: number, to: number): void {
  let min = totals[at + MIN];
  let max = totals[at + MAX];
  let sum = totals[at + SUM];
  let lost = totals[at + LOST];
  let nulls = 0;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (!(value >= min && value <= max)) {
      if (value < min) min = value;
      if (value > max) max = value;
      if (value !== value) {
        nulls++;
        continue;
      }
    }
    const before = sum;
    sum += value;
    const added = sum - before;
    lost += before - (sum - added) + (value - added);
  }
  totals[at + COUNT] += to - from - nulls;
  totals[at + NULLS] += nulls;
  totals[at + MIN] = min;
  totals[at + MAX] = max;
  totals[at + SUM] = sum;
  totals[at + LOST] = lost;
}

function addSpread(spread: Float64Array, at: number, values: Float64Array, from: number, to: number): void {
  const mean = spread[at];
  let distances = 0;
  let squares = 0;
  for (let i = from; i < to; i++) {
    if (values[i] !== values[i]) continue;
    const distance = values[i] - mean;
    distances += distance;
    squares += distance * distance;
  }
  spread[at + 1] += distances;
  spread[at + 2] += squares;
}

/** One series' results so far. */
class Accumulator {
  private cells = 0;
  private totals = new Float64Array(0);
  /** For each cell its mean, the sum of the distances from that, and the sum of their squares. */
  private spread = new Float64Array(0);
  /** For each cell and quantile, the two values that it lies between. */
  private neighbours = new Float64Array(0);

  constructor(private readonly quantiles: readonly number[]) {}

  add(values: Float64Array, runs: Int32Array, cells: number): void {
    this.grow(cells);
    for (let k = 0, from = 0; k < runs.length; from = runs[k + 1], k += 2)
      addTotals(this.totals, TOTALS * runs[k], values, from, runs[k + 1]);
  }

  private grow(cells: number): void {
    if (TOTALS * cells > this.totals.length) {
      const larger = new Float64Array(2 * TOTALS * cells);
      larger.set(this.totals);
      this.totals = larger;
    }
    for (; this.cells < cells; this.cells++) {
      this.totals[TOTALS * this.cells + MIN] = Infinity;
      this.totals[TOTALS * this.cells + MAX] = -Infinity;
    }
  }

  private sum(cell: number): number {
    const [sum, lost] = [this.totals[TOTALS * cell + SUM], this.totals[TOTALS * cell + LOST]];
    return Number.isFinite(sum) ? sum + lost : sum;
  }

  /** Distances from the mean keep the digits that the squares of large values would lose. */
  spreading(): RunVisitor {
    const spread = (this.spread = new Float64Array(3 * this.cells));
    for (let cell = 0; cell < this.cells; cell++)
      spread[3 * cell] = this.sum(cell) / this.totals[TOTALS * cell + COUNT];
    return (values, runs) => {
      for (let k = 0, from = 0; k < runs.length; from = runs[k + 1], k += 2)
        addSpread(spread, 3 * runs[k], values, from, runs[k + 1]);
    };
  }

  /** The two ranks that each quantile lies between. */
  private ranksOf(cell: number): number[] {
    const last = this.totals[TOTALS * cell + COUNT] - 1;
    const ranks: number[] = [];
    for (const part of this.quantiles) ranks.push(Math.floor(last * part), Math.ceil(last * part));
    return ranks;
  }

  search(room: number): RankSearch {
    const width = 2 * this.quantiles.length;
    this.neighbours = new Float64Array(width * this.cells);
    let known = { cell: -1, ranks: [0] };
    return new RankSearch(this.cells, this.ranges(), room, (cell, rank, value) => {
      if (known.cell !== cell) known = { cell, ranks: this.ranksOf(cell) };
      for (let i = 0; i < width; i++) if (known.ranks[i] === rank) this.neighbours[width * cell + i] = value;
    });
  }

  private *ranges(): Generator<Range> {
    for (let cell = 0; cell < this.cells && this.quantiles.length > 0; cell++) {
      const at = TOTALS * cell;
      const [count, low, high] = [this.totals[at + COUNT], this.totals[at + MIN], this.totals[at + MAX]];
      if (low < high)
        yield { cell, low, high, count, below: 0, kind: "whole", ranks: this.ranksOf(cell).sort((a, b) => a - b) };
    }
  }

  summary(cell: number): Summary {
    const { totals, spread, neighbours } = this;
    const at = TOTALS * cell;
    const [count, nulls] = cell < this.cells ? [totals[at + COUNT], totals[at + NULLS]] : [0, 0];
    if (count === 0) {
      return { count, nulls, min: NaN, max: NaN, sum: 0, mean: NaN, sd: NaN, quantiles: this.quantiles.map(() => NaN) };
    }
    const [min, max] = [totals[at + MIN], totals[at + MAX]];
    const squares = spread[3 * cell + 2] - spread[3 * cell + 1] ** 2 / count;
    const sd = count > 1 ? Math.sqrt(Math.max(0, squares) / (count - 1)) : NaN;
    const quantiles = this.quantiles.map((part, i, { length }) => {
      const pair = 2 * (length * cell + i);
      return min === max ? min : between(neighbours[pair], neighbours[pair + 1], ((count - 1) * part) % 1);
    });
    return { count, nulls, min, max, sum: this.sum(cell), mean: min === max ? min : spread[3 * cell], sd, quantiles };
  }
}

/** From the nearer end, as numpy rounds it. */
function between(low: number, high: number, part: number): number {
  if (low === high) return low;
  if (!Number.isFinite(high - low)) return low * (1 - part) + high * part;
  return part < 0.5 ? low + (high - low) * part : high - (high - low) * (1 - part);
}
