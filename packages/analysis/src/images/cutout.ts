// The part of an image, or of binned events, around a region or a position on the sky.

import {
  castInto,
  FunError,
  type Grid,
  type Handle,
  type Image,
  type ImageOptions,
  isBigType,
  isFloatType,
  newArray,
  type Output,
  type Section,
} from "@funtools-ts/core";
import { transformPixels, usualBlank } from "@funtools-ts/core/internal";
import { requirePixelsOrRows } from "../reduce/pixels.js";
import { WIDER } from "../tables/columns.js";
import { boundsOf, type CutoutPlace } from "./cutout-bounds.js";
import { copyImage, type CopyImageOptions } from "./images.js";

export interface CutoutOptions extends CutoutPlace, Omit<ImageOptions, "rows" | "unscaled"> {}

interface Cut {
  readonly reading: ImageOptions & { readonly section: Section };
  /** For x and for y, the nulls before the image and after it. Undefined if there are none. */
  readonly padding: readonly (readonly [before: number, after: number])[] | undefined;
}

async function cutOf(input: Handle, options: CutoutOptions): Promise<Cut> {
  const { region, position, frame, size, pad, ...reading } = options;
  const file = input.name;
  requirePixelsOrRows(input);
  const grid = input.grid(reading);
  if (grid.shape.length < 2) throw new FunError("BAD_ARGUMENT", "a cut-out needs two axes, and this has one", { file });
  const bounds = await boundsOf(input, grid, { region, position, frame, size, pad, signal: options.signal });
  const lengths = [grid.width, grid.height];
  if (!bounds?.every(([from, to], axis) => to > 0 && from < lengths[axis])) {
    const message = `the cut-out lies wholly off the image of ${lengths.join(" by ")} pixels`;
    throw new FunError("BAD_ARGUMENT", region ? `${message}, or its region holds no pixel` : message, { file });
  }

  const padding = bounds.map(([from, to], axis) => [Math.max(0, -from), Math.max(0, to - lengths[axis])] as const);
  const isPadded = pad && padding.flat().some((nulls) => nulls > 0);
  const [width, height] = bounds.map(([from, to]) => to - from);
  const planes = reading.plane ? grid.planes : (grid.planesToChoose ?? 1);
  const { imagePixels } = input.context.host.limits;
  if (isPadded && width * height * planes > imagePixels) {
    const message = `a padded cut-out of ${width} by ${height} is past the limit of ${imagePixels} pixels`;
    throw new FunError("LIMIT", message, { file });
  }
  const { block, average } = grid;
  const [x, y] = [grid.x0, grid.y0].map((first, axis) => ({
    from: first + Math.max(0, bounds[axis][0]) * block,
    to: first + Math.min(lengths[axis], bounds[axis][1]) * block - 1,
  }));
  const plane = reading.plane ?? (grid.planesToChoose ? "all" : undefined);
  return { reading: { ...reading, plane, section: { x, y, block, average } }, padding: isPadded ? padding : undefined };
}

/** The smallest section that holds a region, or a position with a size, trimmed to the image. No pixel is read. */
export async function cutoutSection(input: Handle, options: Omit<CutoutOptions, "pad">): Promise<Section> {
  return (await cutOf(input, { ...options, pad: false })).reading.section;
}

/** The pixels of that section, in every plane of a cube unless one is chosen. Their WCS is in `grid.header`. */
export async function cutout(input: Handle, options: CutoutOptions): Promise<Image> {
  return imageOf(input, await cutOf(input, options));
}

/** Writes a cut-out. Only one that is padded is held whole. */
export async function writeCutout(
  input: Handle,
  output: Output,
  options: CutoutOptions & Pick<CopyImageOptions, "scale">,
): Promise<void> {
  const cut = await cutOf(input, options);
  if (!cut.padding) return copyImage(input, output, cut.reading);
  if (options.scale === false) throw new FunError("BAD_ARGUMENT", "a padded cut-out is made of scaled values");
  if (!output.reference) await output.setInputs([input], options);
  const { data, grid } = await imageOf(input, cut);
  await output.writeImage({ data, grid });
}

async function imageOf(input: Handle, { reading, padding }: Cut): Promise<Image> {
  const inner = await input.image(reading);
  if (!padding) return inner;
  const { grid } = inner;
  const [[left, right], [top, bottom]] = padding;
  const [width, height] = [left + grid.width + right, top + grid.height + bottom];
  const { type, blank } = formWithNulls(inner);
  const data = newArray(type, width * height * grid.planes);
  data.fill((isBigType(type) && blank !== undefined ? BigInt(blank) : (blank ?? NaN)) as never);
  for (let row = 0; row < grid.height * grid.planes; row++) {
    const start = (Math.floor(row / grid.height) * height + top + (row % grid.height)) * width + left;
    castInto(data.subarray(start, start + grid.width), inner.data.subarray(row * grid.width, (row + 1) * grid.width));
  }
  const { block } = grid;
  const maps = [left, top].map((before) => ({ step: 1, edge: 0.5 - before }));
  const padded: Grid = {
    ...grid,
    ...{
      x0: grid.x0 - left * block,
      x1: grid.x1 + right * block,
      y0: grid.y0 - top * block,
      y1: grid.y1 + bottom * block,
    },
    ...{ width, height, type, blank, shape: [width, height, ...grid.shape.slice(2)] },
    header: transformPixels(grid.header, maps, [width, height]).header,
  };
  return { ...inner, data, width, height, grid: padded };
}

/** Integers need a null that no pixel holds, which may take a wider type. */
function formWithNulls({ data, grid }: Image): Pick<Grid, "type" | "blank"> {
  const { type } = grid;
  if (isFloatType(type) || grid.blank !== undefined) return grid;
  const blank = usualBlank(type);
  if (!data.includes(blank as never)) return { type, blank };
  const wider = grid.onOverflow === "widen" ? WIDER[type] : undefined;
  if (wider) return { type: wider, blank: usualBlank(wider) };
  throw new FunError(
    "BAD_ARGUMENT",
    `a pixel holds ${blank}, the null of ${type}: pad it as a wider type or as floats`,
  );
}
