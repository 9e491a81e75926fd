import { type Box, EVERYWHERE } from "../regions/figure.js";

const CELLS_PER_BOX = 32;
const MOST_CELLS = 2 ** 16;
const ENTRIES_PER_BOX = 32;
/** A cell with more boxes than this gets a grid of its own. */
const CROWD = 12;
const MOST_LEVELS = 4;

/** Finds the few boxes that may hold a position, however many there are. The outer cells reach to infinity. */
export class BoxGrid {
  /** The boxes of cell c are `listed` from `starts[c]` to just before `starts[c + 1]`, in ascending order. */
  readonly starts: Int32Array;
  readonly listed: Int32Array;
  /** The grids of crowded cells. */
  readonly finer = new Map<number, BoxGrid>();
  private readonly x0: number;
  private readonly y0: number;
  private columns = 1;
  private rows = 1;
  private xScale = 0;
  private yScale = 0;

  /** None of the boxes is empty. `budget` bounds the memory of all finer grids. */
  constructor(
    boxes: readonly Box[],
    members: Int32Array = Int32Array.from(boxes.keys()),
    area = EVERYWHERE,
    level = 1,
    budget = { entries: 2 ** 20 + 2 * ENTRIES_PER_BOX * boxes.length },
  ) {
    const [x0, x1] = extent(boxes, members, "x0", "x1", area);
    const [y0, y1] = extent(boxes, members, "y0", "y1", area);
    [this.x0, this.y0] = [x0, y0];
    const cells = Math.max(Math.min(CELLS_PER_BOX * members.length, MOST_CELLS), 4 * members.length);
    const mostEntries = ENTRIES_PER_BOX * members.length + (level === 1 ? MOST_CELLS : 0);
    for (let side = Math.sqrt(x1 > x0 && y1 > y0 ? cells : cells * cells); ; side /= 2) {
      [this.columns, this.rows] = [x1 > x0 ? Math.ceil(side) : 1, y1 > y0 ? Math.ceil(side) : 1];
      [this.xScale, this.yScale] = [x1 > x0 ? this.columns / (x1 - x0) : 0, y1 > y0 ? this.rows / (y1 - y0) : 0];
      if (members.reduce((sum, member) => sum + this.cellsUnder(boxes[member]), 0) <= mostEntries) break;
    }

    const starts = new Int32Array(this.columns * this.rows + 1);
    for (const member of members) this.visit(boxes[member], (cell) => starts[cell]++);
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    const listed = new Int32Array(starts[starts.length - 1]);
    for (let i = members.length - 1; i >= 0; i--)
      this.visit(boxes[members[i]], (cell) => (listed[--starts[cell]] = members[i]));
    [this.starts, this.listed] = [starts, listed];
    budget.entries -= starts.length + listed.length;

    for (let cell = 0; level < MOST_LEVELS && budget.entries > 0 && cell < starts.length - 1; cell++) {
      if (starts[cell + 1] - starts[cell] <= CROWD) continue;
      const crowd = listed.subarray(starts[cell], starts[cell + 1]);
      // Dividing a cell does not part boxes that are larger than it.
      if (crowd.filter((member) => this.cellsUnder(boxes[member]) <= 4).length <= crowd.length / 2) continue;
      this.finer.set(cell, new BoxGrid(boxes, crowd, this.boxOf(cell), level + 1, budget));
    }
  }

  /** NaN counts as the lowest value. */
  cellAt(x: number, y: number): number {
    return (
      step((y - this.y0) * this.yScale, this.rows) * this.columns + step((x - this.x0) * this.xScale, this.columns)
    );
  }

  isCrowded(cell: number): boolean {
    return this.starts[cell + 1] - this.starts[cell] > CROWD;
  }

  private boxOf(cell: number): Box {
    const x0 = this.x0 + (cell % this.columns) / this.xScale;
    const y0 = this.y0 + Math.floor(cell / this.columns) / this.yScale;
    const x = this.xScale > 0 ? { x0, x1: x0 + 1 / this.xScale } : {};
    return { ...EVERYWHERE, ...x, ...(this.yScale > 0 ? { y0, y1: y0 + 1 / this.yScale } : {}) };
  }

  private cellsUnder({ x0, x1, y0, y1 }: Box): number {
    const first = this.cellAt(x0, y0);
    return (this.cellAt(x1, y0) - first + 1) * ((this.cellAt(x0, y1) - first) / this.columns + 1);
  }

  private visit({ x0, x1, y0, y1 }: Box, list: (cell: number) => void): void {
    const first = this.cellAt(x0, y0);
    const width = this.cellAt(x1, y0) - first;
    for (let left = first, last = this.cellAt(x0, y1); left <= last; left += this.columns) {
      for (let cell = left; cell <= left + width; cell++) list(cell);
    }
  }
}

function step(position: number, count: number): number {
  return position >= count ? count - 1 : position > 0 ? position | 0 : 0;
}

/** The span of the boxes' finite limits along one axis, within an area. */
function extent(
  boxes: readonly Box[],
  members: Int32Array,
  low: keyof Box,
  high: keyof Box,
  area: Box,
): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const member of members) {
    for (const limit of [boxes[member][low], boxes[member][high]]) {
      if (!(Math.abs(limit) < 1e150)) continue;
      least = Math.min(least, limit);
      most = Math.max(most, limit);
    }
  }
  const [from, to] = [Math.max(least, area[low]), Math.min(most, area[high])];
  return to - from > 1e-150 ? [from, to] : [0, 0];
}
