// The section, block factor and zoom that give a picture of a chosen size.

import { distinctNames, FunError, type Handle, type Section, type TaskOptions } from "@funtools-ts/core";
import type { Plane } from "@funtools-ts/core/internal";
import { dataRanges } from "../data-ranges.js";
import type { PictureOptions } from "./picture.js";

/** The first and the last pixel along an axis. */
type Span = readonly [from: number, to: number];

/** Room around a table's rows, as a part of their range. */
const MARGIN = 0.02;

export async function fitted(input: Handle, options: PictureOptions, side: number): Promise<PictureOptions> {
  if (!Number.isInteger(side) || side < 1) throw new FunError("BAD_ARGUMENT", `no picture fits in ${side} pixels`);
  if (options.zoom !== undefined) throw new FunError("BAD_ARGUMENT", "give a size to fit or a zoom, not both");
  const isCut = (options.section ?? input.spec.section) !== undefined;
  // The whole image may be past the limit, and one pixel of it tells its size.
  const grid = input.grid(isCut ? options : { ...options, block: 1, section: "1:1,1:1" });
  const spans = (x0: number, x1: number, y0: number, y1: number): Span[] =>
    [[x0, x1] as const, [y0, y1] as const].slice(0, grid.shape.length);
  const outer = isCut ? spans(grid.x0, grid.x1, grid.y0, grid.y1) : spans(1, grid.fullWidth, 1, grid.fullHeight);
  const inner = input.kind === "table" ? await filledPart(input, grid.plane, outer, options) : outer;
  const section = { ...blocksOver(inner, outer, side, options.block ?? grid.block), average: input.kind === "image" };
  const { width, height } = input.grid({ ...options, section, block: undefined });
  return { ...options, section, block: undefined, zoom: Math.max(1, Math.floor(side / Math.max(width, height))) };
}

/** The part of `outer` that holds rows, with a margin; all of it along an axis where there are none. */
async function filledPart(table: Handle, { axes }: Plane, outer: readonly Span[], task: TaskOptions): Promise<Span[]> {
  table.keep();
  const names = axes.map(({ column }) => distinctNames(table.columns)[column]);
  const ranges = await dataRanges(table, names, { signal: task.signal, onProgress: task.onProgress });
  return outer.map(([first, last], i) => {
    const { min = 0, binSize } = axes[i];
    const [low, high] = ranges[i]?.map((value) => Math.floor((value - min) / binSize) + 1) ?? [first, last];
    const margin = Math.ceil(MARGIN * (high - low + 1));
    const [from, to] = [Math.max(first, low - margin), Math.min(last, high + margin)];
    return from <= to ? [from, to] : [first, last];
  });
}

/** At most `side` whole blocks along each axis, which cover `inner` as far as `outer` has room for them. */
function blocksOver(inner: readonly Span[], outer: readonly Span[], side: number, leastBlock: number): Section {
  const lengthOf = ([from, to]: Span): number => to - from + 1;
  const needed = Math.ceil(Math.max(...inner.map(lengthOf)) / side);
  const block = Math.min(Math.max(needed, leastBlock), ...outer.map(lengthOf));
  const [x, y] = inner.map((span, axis) => {
    const length = block * Math.min(Math.ceil(lengthOf(span) / block), Math.floor(lengthOf(outer[axis]) / block));
    const from = Math.min(span[0], outer[axis][1] - length + 1);
    return { from, to: from + length - 1 };
  });
  return { x, y, block };
}
