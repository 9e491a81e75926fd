import type { Box } from "../figure.js";

const CELLS_PER_BOX = 8;
const ENTRIES_PER_BOX = 32;
const SPARE_ENTRIES = 2 ** 14;
/** A cell with more boxes than this gets a grid of its own. */
const CROWD = 12;
const MOST_LEVELS = 4;
// Limits beyond these would overflow the scale of a grid.
const HUGE = 1e150;
const TINY = 1e-150;

/** Four numbers for each box: x0, x1, y0, y1. */
export function packed(boxes: readonly Box[]): Float64Array {
  return Float64Array.from(boxes.flatMap(({ x0, x1, y0, y1 }) => [x0, x1, y0, y1]));
}

/** Equal steps along x or y. The first and the last reach to infinity. */
class Steps {
  private readonly scale: number;
  readonly count: number;

  constructor(
    private readonly from: number,
    to: number,
    count: number,
  ) {
    this.count = to > from ? Math.ceil(count) : 1;
    this.scale = to > from ? this.count / (to - from) : 0;
  }

  /** NaN counts as the lowest value. */
  of(value: number): number {
    const position = (value - this.from) * this.scale;
    return position >= this.count ? this.count - 1 : position > 0 ? position | 0 : 0;
  }

  limitsOf(step: number): number[] {
    return this.scale > 0
      ? [this.from + step / this.scale, this.from + (step + 1) / this.scale]
      : [-Infinity, Infinity];
  }
}

/** Finds the few boxes that may hold a position, however many there are. */
export class BoxGrid {
  /** The boxes of cell c are `listed` from `starts[c]` to just before `starts[c + 1]`, in ascending order. */
  readonly starts: Int32Array;
  readonly listed: Int32Array;
  /** The grids of crowded cells. */
  private readonly finer = new Map<number, BoxGrid>();
  private readonly columns: Steps;
  private readonly rows: Steps;

  /** The boxes are `packed`, and none is empty. `budget` bounds the memory of all finer grids. */
  constructor(
    limits: Float64Array,
    members: Int32Array = new Int32Array(limits.length / 4).map((_, i) => i),
    area: readonly number[] = [-Infinity, Infinity, -Infinity, Infinity],
    level = 1,
    budget = { entries: 2 ** 20 + 2 * ENTRIES_PER_BOX * members.length },
  ) {
    const [x0, x1] = extent(limits, members, 0, area);
    const [y0, y1] = extent(limits, members, 2, area);
    const cells = CELLS_PER_BOX * members.length;
    const mostEntries = ENTRIES_PER_BOX * members.length + (level === 1 ? SPARE_ENTRIES : 0);
    /** For each member, its first and last column, and its first and last row. */
    const spans = new Int32Array(4 * members.length);
    let side = 2 * (x1 > x0 && y1 > y0 ? Math.sqrt(cells) : cells);
    do {
      side /= 2;
      this.columns = new Steps(x0, x1, side);
      this.rows = new Steps(y0, y1, side);
    } while (findSpans(limits, members, this.columns, this.rows, spans) > mostEntries);

    const { columns, rows } = this;
    const starts = new Int32Array(columns.count * rows.count + 1);
    enter(spans, columns.count, starts, undefined);
    accumulate(starts);
    const positions = new Int32Array(starts[starts.length - 1]);
    enter(spans, columns.count, starts, positions);
    this.starts = starts;
    this.listed = level === 1 ? positions : positions.map((position) => members[position]);
    budget.entries -= starts.length + positions.length;

    for (const cell of level < MOST_LEVELS ? crowdedCells(starts) : []) {
      if (budget.entries < 0) break;
      // Dividing a cell does not part boxes that are larger than it.
      const isSmall = (i: number): boolean =>
        spans[4 * i + 1] - spans[4 * i] < 2 && spans[4 * i + 3] - spans[4 * i + 2] < 2;
      const crowd = positions.subarray(starts[cell], starts[cell + 1]);
      if (crowd.filter(isSmall).length <= crowd.length / 2) continue;
      const inner = [...columns.limitsOf(cell % columns.count), ...rows.limitsOf(Math.floor(cell / columns.count))];
      const crowded = crowd.map((i) => members[i]);
      this.finer.set(cell, new BoxGrid(limits, crowded, inner, level + 1, budget));
    }
  }

  cellAt(x: number, y: number): number {
    return this.rows.of(y) * this.columns.count + this.columns.of(x);
  }

  /** The grid whose cell lists the fewest boxes for a position. */
  finest(x: number, y: number): BoxGrid {
    if (this.finer.size === 0) return this;
    const cell = this.cellAt(x, y);
    return (this.starts[cell + 1] - this.starts[cell] > CROWD && this.finer.get(cell)?.finest(x, y)) || this;
  }
}

/** The span of the boxes' finite limits along one axis, within an area. */
function extent(limits: Float64Array, members: Int32Array, axis: number, area: readonly number[]): number[] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < 2 * members.length; i++) {
    const limit = limits[4 * members[i >> 1] + axis + (i & 1)];
    if (limit < least && limit > -HUGE) least = limit;
    if (limit > most && limit < HUGE) most = limit;
  }
  const [from, to] = [Math.max(least, area[axis]), Math.min(most, area[axis + 1])];
  return to - from > TINY ? [from, to] : [0, 0];
}

/** Gives the number of entries that the spans make. */
function findSpans(limits: Float64Array, members: Int32Array, columns: Steps, rows: Steps, spans: Int32Array): number {
  let entries = 0;
  for (let at = 0; at < spans.length; at += 4) {
    const box = 4 * members[at >> 2];
    for (let k = 0; k < 4; k++) spans[at + k] = (k < 2 ? columns : rows).of(limits[box + k]);
    entries += (spans[at + 1] - spans[at] + 1) * (spans[at + 3] - spans[at + 2] + 1);
  }
  return entries;
}

/** Counts the entries of each cell; or, given the ends of their lists, fills those and leaves their starts. */
function enter(spans: Int32Array, width: number, starts: Int32Array, positions: Int32Array | undefined): void {
  for (let at = spans.length - 4; at >= 0; at -= 4) {
    for (let row = spans[at + 2]; row <= spans[at + 3]; row++) {
      for (let cell = row * width + spans[at], last = row * width + spans[at + 1]; cell <= last; cell++) {
        if (positions) positions[--starts[cell]] = at >> 2;
        else starts[cell]++;
      }
    }
  }
}

function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

function crowdedCells(starts: Int32Array): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < starts.length - 1; cell++) if (starts[cell + 1] - starts[cell] > CROWD) cells.push(cell);
  return cells;
}
