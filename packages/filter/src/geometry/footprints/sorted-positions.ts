// Positions in the order of their cells, row by row, so that those within a box are a few runs.

import { ROWS_AT_ONCE } from "@funtools-ts/core/internal";
import type { Box } from "../figure.js";

const LAST_STEP = 4095;
const MOST_SIDE = 96;

/** An axis in equal steps, and the part that each belongs to. The first and the last reach to infinity. */
interface Division {
  readonly from: number;
  readonly scale: number;
  readonly parts: Int32Array;
}

/** Each part has about as many of the boxes' edges, however they crowd. */
function divide(edges: readonly number[], length: number): Division {
  const sorted = Float64Array.from(edges.filter(Number.isFinite)).sort();
  // A few boxes far out must not squeeze the rest into one step.
  const spare = sorted.length >> 8;
  const [low = 0, high = 0] = [sorted.at(spare), sorted.at(-1 - spare)];
  const scale = high > low ? (LAST_STEP - 4) / (high - low) : 1;
  const from = low - 2 / scale;
  let below = 0;
  const parts = new Int32Array(LAST_STEP + 1).map((_, step) => {
    while (below < sorted.length && (sorted[below] - from) * scale < step + Number(2 * below < sorted.length)) below++;
    return step && Math.ceil((below * (length - 1)) / sorted.length);
  });
  return { from, scale, parts };
}

function stepOf(position: number): number {
  if (!(Math.abs(position) < 2 ** 30)) return position > 0 ? LAST_STEP : 0;
  // Many positions lie just outside, and a branch on that would often be guessed wrong.
  const step = (position | 0) & ~((position | 0) >> 31);
  return (step | ((LAST_STEP - step) >> 31)) & LAST_STEP;
}

export interface SortedPositions {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** Where each stood before. */
  readonly order: Int32Array;
  /** Cell c has those from `starts[c]` to just before `starts[c + 1]`. One that lacks a coordinate is in none. */
  readonly starts: Int32Array;
  readonly width: number;
  /** The first and last column, and the first and last row. */
  readonly cellsOf: (box: Box) => number[];
  readonly sort: (x: Float64Array, y: Float64Array) => void;
}

export function sortedPositions(boxes: readonly Box[]): SortedPositions {
  const side = Math.min(MOST_SIDE, 4 + Math.ceil(2 * Math.sqrt(boxes.length)));
  // Each row that a box covers costs a run, and each column only a count.
  const [width, height] = [2 * side, Math.ceil(0.6 * side)];
  const {
    from: left,
    scale: across,
    parts: columns,
  } = divide(
    boxes.flatMap(({ x0, x1 }) => [x0, x1]),
    width,
  );
  const {
    from: bottom,
    scale: up,
    parts: rows,
  } = divide(
    boxes.flatMap(({ y0, y1 }) => [y0, y1]),
    height,
  );
  const nowhere = width * height;
  const starts = new Int32Array(nowhere + 1);
  const [givenX, givenY, xs, ys] = [0, 1, 2, 3].map(() => new Float64Array(ROWS_AT_ONCE));
  const [order, places] = [0, 1].map(() => new Int32Array(ROWS_AT_ONCE));

  function locate(length: number): void {
    for (let i = 0; i < length; i++) {
      const x = givenX[i];
      const y = givenY[i];
      const cell = Math.imul(rows[stepOf((y - bottom) * up)], width) + columns[stepOf((x - left) * across)];
      places[i] = x !== x || y !== y ? nowhere : cell;
    }
  }

  /** In loops of their own, no read waits for the address of an earlier write. */
  function place(length: number): void {
    for (let i = 0; i < length; i++) starts[places[i]]++;
    for (let cell = 0, sum = 0; cell <= nowhere; cell++) starts[cell] = sum = (sum + starts[cell]) | 0;
    for (let i = 0; i < length; i++) places[i] = --starts[places[i]];
    for (let i = 0; i < length; i++) {
      const at = places[i];
      order[at] = i;
      xs[at] = givenX[i];
      ys[at] = givenY[i];
    }
  }

  return {
    ...{ xs, ys, order, starts, width },
    cellsOf: ({ x0, x1, y0, y1 }) => [
      ...[x0, x1].map((x) => columns[stepOf((x - left) * across)]),
      ...[y0, y1].map((y) => rows[stepOf((y - bottom) * up)]),
    ],
    sort(x, y) {
      givenX.set(x);
      givenY.set(y);
      starts.fill(0);
      locate(x.length);
      place(x.length);
    },
  };
}
