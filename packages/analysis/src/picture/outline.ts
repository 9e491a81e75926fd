import type { PixelSelector, Spans } from "@funtools-ts/core";

export interface Canvas {
  /** From the top row down. */
  readonly pixels: Uint32Array;
  readonly width: number;
  readonly height: number;
}

/** A place in a row from which the pixels lie in this region, or in none if it is 0. */
type Change = readonly [x: number, region: number];

/**
 * Draws the lines between pixels that lie in different regions, on a canvas that shows a grid of `width` by `height`.
 * So an outline encloses exactly the pixels that the region counts.
 */
export function drawOutlines(
  canvas: Canvas,
  color: number,
  selector: PixelSelector,
  width: number,
  height: number,
): void {
  const columnOf = (x: number): number => Math.min(canvas.width - 1, Math.floor((x * canvas.width) / width));
  const rowOf = (y: number): number => Math.max(0, canvas.height - 1 - Math.floor((y * canvas.height) / height));
  const line = (x0: number, x1: number, y0: number, y1: number): void => {
    for (let row = rowOf(y1); row <= rowOf(y0); row++) {
      canvas.pixels.fill(color, row * canvas.width + columnOf(x0), row * canvas.width + columnOf(x1) + 1);
    }
  };
  let below: Change[] = [];
  for (let y = 0; y < height; y++) {
    const changes = changesOf(selector.spans(y));
    for (const [x] of changes) if (x > 0 && x < width) line(x, x, y, y + 1);
    if (y > 0) for (const [start, end] of differences(below, changes)) line(start, end, y, y);
    below = changes;
  }
}

function changesOf({ count, starts, ends, regions }: Spans): Change[] {
  const changes: Change[] = [];
  for (let i = 0; i < count; i++) {
    const touches = i > 0 && ends[i - 1] === starts[i];
    if (touches) changes.pop();
    if (!touches || regions[i - 1] !== regions[i]) changes.push([starts[i], regions[i]]);
    changes.push([ends[i], 0]);
  }
  return changes;
}

/** The stretches in which two rows lie in different regions. */
function* differences(a: readonly Change[], b: readonly Change[]): Generator<readonly [start: number, end: number]> {
  let [i, j, from, regionA, regionB] = [0, 0, 0, 0, 0];
  while (i < a.length || j < b.length) {
    const x = Math.min(a.at(i)?.[0] ?? Infinity, b.at(j)?.[0] ?? Infinity);
    if (regionA !== regionB) yield [from, x];
    if (a.at(i)?.[0] === x) regionA = a[i++][1];
    if (b.at(j)?.[0] === x) regionB = b[j++][1];
    from = x;
  }
}
