// The lines between pixels that lie in different regions. They enclose exactly the pixels that a region counts.

import type { Filter, Grid, Handle, PixelSelector, Spans } from "@funtools-ts/core";

/** A level or an upright line, in pixels from the lower left corner. */
type Edge = readonly [x0: number, x1: number, y0: number, y1: number];

export interface PixelOutlines {
  readonly edges: Iterable<Edge>;
  /** The pixels that the edges run between. */
  readonly width: number;
  readonly height: number;
}

/** A place in a row from which the pixels lie in this region, or in none if it is 0. */
type Change = readonly [x: number, region: number];

/** They follow the grid's unblocked pixels, so that a region smaller than a block still shows. */
export async function pixelOutlines(
  input: Handle,
  { x0, y0, width, height, block, shape }: Grid,
  regions: Filter,
  bincols: string | undefined,
): Promise<PixelOutlines> {
  const y = shape.length > 1 ? { from: y0, to: y0 + height * block - 1 } : undefined;
  const fine = input.grid({ section: { x: { from: x0, to: x0 + width * block - 1 }, y }, block: 1, bincols });
  return { edges: edgesOf(await input.pixelSelector(regions, fine), fine), width: fine.width, height: fine.height };
}

function* edgesOf(selector: PixelSelector, { width, height }: Grid): Generator<Edge> {
  let below: Change[] = [];
  for (let y = 0; y < height; y++) {
    const changes = changesOf(selector.spans(y));
    for (const [x] of changes) if (x > 0 && x < width) yield [x, x, y, y + 1];
    if (y > 0) for (const [start, end] of differences(below, changes)) yield [start, end, y, y];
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
