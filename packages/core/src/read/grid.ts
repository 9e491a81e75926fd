import { FunError } from "../errors.js";
import { type Card, makeCard } from "../model/card.js";
import { naturalType } from "../model/cells.js";
import { cellBytes, type Column, isIntegerValued, isScaled, requireColumn } from "../model/column.js";
import { type BinAxis, type Grid, type Plane, usualBlank } from "../model/grid.js";
import type { GridOptions } from "../model/handle.js";
import { Header } from "../model/header.js";
import type { Limits } from "../model/limits.js";
import { isFloatType, type NumericType, rangeOf, sizeOf, typeOfBitpix } from "../model/numeric.js";
import type { ImageExtension, TableExtension } from "../model/plugin.js";
import { highestAxis } from "../model/position-keywords.js";
import { type AxisRange, type Section, sectionOf } from "../model/spec.js";
import { descriptiveCards, NAME_KEY } from "../model/structure.js";
import { type AxisMap, transformPixels } from "./plane.js";

/** What the name and the environment say of the image. */
interface GridDefaults {
  readonly section: Section | undefined;
  readonly bitpix: string | undefined;
  readonly vcol: string | undefined;
  readonly plane: string | undefined;
  readonly limits: Limits;
}

/** A grid, and what its reader should be told once pixels are read. */
export interface PlannedGrid {
  readonly grid: Grid;
  readonly warnings: readonly string[];
}

/** A grid holds no pixel, but regions on it cost time for each row and memory for each column. */
export const LONGEST_AXIS = 2 ** 24;

export function requireBinnable(width: number, height: number, { imagePixels }: Limits): void {
  if (width * height <= imagePixels) return;
  const advice = "give a section, a block factor or a bin size";
  throw new FunError("LIMIT", `a binned image of ${width} by ${height} pixels is too large: ${advice}`);
}

export function tableGrid(
  table: TableExtension,
  plane: Plane,
  defaults: GridDefaults,
  options: GridOptions,
): PlannedGrid {
  const lengths = plane.axes.map((axis) => axisLength(axis, table.columns[axis.column]));
  const toPixel = plane.axes.map(
    ({ min = 0, binSize, integer }) =>
      (value: number) =>
        (value - min) / binSize + (integer ? 1 : 0.5),
  );
  const cut = cutSection(lengths, toPixel, defaults, options);
  if (options.plane !== "all") checkPlane(options.plane ?? defaults.plane ?? 1, 1);
  if (Math.max(cut.width, cut.height) > LONGEST_AXIS) requireBinnable(cut.width, cut.height, defaults.limits);
  const maps = plane.axes.map(({ min = 0, binSize, integer }, i): AxisMap => {
    const first = (i === 0 ? cut.x0 : cut.y0) - 1;
    // Whole values fill cells that reach half a unit to each side, but a finer bin starts at the value itself.
    return { step: binSize * cut.block, edge: min - (integer ? Math.min(1, binSize) / 2 : 0) + first * binSize };
  });
  const inherited = plane.header.filter(({ key }) => !NAME_KEY.test(key));
  const { header, dropped } = transformPixels(inherited, maps, [cut.width, cut.height]);
  const weight = weightOf(table.columns, defaults.vcol);
  const hasFractions = weight && (weight.reciprocal || !isIntegerValued(table.columns[weight.column]));
  const grid: Grid = {
    ...cut,
    plane,
    shape: lengths.length === 1 ? [cut.width] : [cut.width, cut.height],
    firstPlane: 0,
    planes: 1,
    planesToChoose: undefined,
    ...typing(defaults, options, hasFractions || isAveraged(cut) ? "f64" : "i32"),
    blank: undefined,
    scaling: undefined,
    weight,
    header,
  };
  return { grid, warnings: droppedWarning(dropped) };
}

export function imageGrid(
  image: ImageExtension,
  plane: Plane,
  defaults: GridDefaults,
  options: GridOptions,
): PlannedGrid {
  const cards = withNamedPhysical(descriptiveCards(plane.header));
  const toPixel = [1, 2].map(
    (i) => (value: number) => (cards.number(`LTM${i}_${i}`) || 1) * value + cards.number(`LTV${i}`, 0),
  );
  const { rowBytes } = defaults.limits;
  if (image.shape[0] * cellBytes(image.pixel) > rowBytes) {
    throw new FunError("LIMIT", `a row of ${image.shape[0]} pixels is too large: the limit is ${rowBytes} bytes`);
  }
  const cut = cutSection(image.shape.slice(0, 2), toPixel, defaults, options);
  const higher = image.shape.slice(2);
  const planeCount = higher.reduce((product, length) => product * length, 1);
  const asked = options.plane ?? defaults.plane;
  const chosen = options.plane === "all" ? "all" : checkPlane(asked ?? 1, planeCount);
  const firstPlane = chosen === "all" ? 0 : chosen - 1;
  const maps = [cut.x0, cut.y0].slice(0, image.shape.length).map((from) => ({ step: cut.block, edge: from - 0.5 }));
  let rest = firstPlane;
  for (const length of higher) {
    maps.push({ step: 1, edge: (rest % length) + 0.5 });
    rest = Math.floor(rest / length);
  }
  const { header, dropped } = transformPixels(cards, maps, [cut.width, cut.height]);
  const shape = [cut.width, cut.height].slice(0, image.shape.length).concat(chosen === "all" ? higher : []);

  const { pixel } = image;
  const unscaled = options.unscaled === true && isScaled(pixel);
  const natural = naturalType(pixel);
  const own = unscaled ? (pixel.type as NumericType) : natural;
  const average = natural === "f32" || sizeOf(natural) <= 2 ? "f32" : "f64";
  const { type, onOverflow } = typing(defaults, options, isAveraged(cut) && !isFloatType(own) ? average : own);
  const summed = cut.average ? 1 : cut.block ** Math.min(2, image.shape.length);
  const grid: Grid = {
    ...cut,
    plane,
    shape,
    firstPlane,
    planes: chosen === "all" ? planeCount : 1,
    planesToChoose: asked === undefined && planeCount > 1 ? planeCount : undefined,
    type,
    onOverflow,
    blank: blankOf(unscaled ? { ...pixel, scale: 1, zero: 0 } : pixel, type),
    scaling: unscaled ? { scale: pixel.scale ?? 1, zero: (pixel.zero ?? 0) * summed } : undefined,
    weight: undefined,
    header: withAxisCounts(header, shape.length, shape.length < image.shape.length),
  };
  return { grid, warnings: droppedWarning(dropped) };
}

/** Where only the WCS P gives physical coordinates, and does not turn them, LTM and LTV are made to say the same. */
function withNamedPhysical(header: Header): Header {
  const isNamed = header.string("WCSNAMEP")?.trim().toUpperCase() === "PHYSICAL";
  const settles = ({ key, value }: Card): boolean =>
    /^LT[VM]\d/.test(key) || (/^(CD|PC)(1_2|2_1)P/.test(key) && !!value);
  for (const i of isNamed && !header.cards.some(settles) ? [1, 2] : []) {
    const of = (key: string, fallback: number): number => header.number(`${key}${i}P`, fallback);
    const step = of(`CD${i}_`, of("CDELT", 1) * of(`PC${i}_`, 1)) || 1;
    header.set(`LTV${i}`, of("CRPIX", 0) - of("CRVAL", 0) / step, undefined, { real: true });
    header.set(`LTM${i}_${i}`, 1 / step, undefined, { real: true });
  }
  return header;
}

/** Refuses to take the first plane's pixels for those of a whole cube. */
export function requirePlane({ planesToChoose: count }: Grid, file?: string): void {
  if (count === undefined) return;
  const message = `the image is a cube of ${count} planes: choose one, from [plane=1] to [plane=${count}]`;
  throw new FunError("BAD_ARGUMENT", message, { file });
}

function checkPlane(asked: number | string, count: number): number {
  const plane = Number(asked);
  if (Number.isInteger(plane) && plane >= 1 && plane <= count) return plane;
  throw new FunError("BAD_ARGUMENT", `no plane ${asked}: the image has ${count}`);
}

function isAveraged({ average, block }: Cut): boolean {
  return average && block > 1;
}

function typing(defaults: GridDefaults, options: GridOptions, own: NumericType): Pick<Grid, "type" | "onOverflow"> {
  const asked = options.type ?? typeOfSetting(defaults.bitpix);
  return { type: asked ?? own, onOverflow: options.onOverflow ?? (asked ? "refuse" : "widen") };
}

export function axisLength({ min, max, binSize, integer }: BinAxis, { name }: Column): number {
  if (min === undefined || max === undefined) {
    const advice = `give them as in bincols=(${name}:min:max,...)`;
    throw new FunError("BAD_ARGUMENT", `column ${name} has no TLMIN and TLMAX to bin by: ${advice}`);
  }
  const length = Math.floor((max - min) / binSize) + (integer ? 1 : 0);
  if (length >= 1 && length < 2 ** 31) return length;
  const code = length < 1 ? "BAD_ARGUMENT" : "LIMIT";
  throw new FunError(code, `the limits ${min} to ${max} of column ${name} give a dimension of ${length} pixels`);
}

type Cut = Pick<
  Grid,
  "fullWidth" | "fullHeight" | "x0" | "x1" | "y0" | "y1" | "block" | "average" | "width" | "height"
>;

function cutSection(
  lengths: readonly number[],
  toPixel: readonly ((physical: number) => number)[],
  defaults: GridDefaults,
  options: GridOptions,
): Cut {
  const section = sectionOf(options.section) ?? defaults.section ?? {};
  const block = options.block ?? section.block ?? 1;
  if (!Number.isInteger(block) || block < 1) throw new FunError("BAD_ARGUMENT", `${block} is not a block factor`);
  const [[x0, x1, width], [y0, y1, height] = [1, 1, 1]] = lengths.map((length, i) => {
    const axis = "xy"[i];
    const [from, to] = pixelLimits(i === 0 ? section.x : section.y, length, section.physical ? toPixel[i] : undefined);
    if (!(from <= to)) throw new FunError("BAD_ARGUMENT", `the section's ${axis} limits ${from}:${to} are reversed`);
    const [first, last] = [Math.max(1, from), Math.min(length, to)];
    if (first > last) {
      throw new FunError("BAD_ARGUMENT", `the section ${from}:${to} lies outside the ${length} pixels of axis ${axis}`);
    }
    const blocks = Math.floor((last - first + 1) / block);
    const left = last - first + 1 - blocks * block;
    if (blocks === 0)
      throw new FunError("BAD_ARGUMENT", `the block factor ${block} exceeds the ${left} pixels in ${axis}`);
    return [first, last - left, blocks];
  });
  const [fullWidth, fullHeight = 1] = lengths;
  const average = section.average ?? false;
  return { fullWidth, fullHeight, x0, x1, y0, y1, block, average, width, height };
}

function pixelLimits(
  range: AxisRange = {},
  length: number,
  toPixel: (physical: number) => number = (value) => value,
): [number, number] {
  if ("size" in range) {
    const centre = toPixel(range.centre);
    return [Math.trunc(centre - (range.size + 1) / 2 + 1), Math.trunc(centre + range.size / 2)];
  }
  const [from, to] = [range.from, range.to].map((value) => (value === undefined ? value : Math.trunc(toPixel(value))));
  // A flipped image runs against its physical coordinates.
  const [low, high] = toPixel(1) < toPixel(0) ? [to, from] : [from, to];
  return [low ?? Math.min(1, high ?? 1), high ?? Math.max(length, low ?? length)];
}

function typeOfSetting(bitpix: string | undefined): NumericType | undefined {
  if (bitpix === undefined) return undefined;
  const type = typeOfBitpix(Number(bitpix));
  if (!type) throw new FunError("BAD_ARGUMENT", `bitpix=${bitpix} is none of 8, 16, -16, 32, 64, -32 and -64`);
  return type;
}

export function weightOf(columns: readonly Column[], vcol: string | undefined): Grid["weight"] {
  if (!vcol) return undefined;
  const column = requireColumn(columns, vcol.replace(/^\//, "").trim());
  if (columns[column].type === "string") throw new FunError("BAD_ARGUMENT", `vcol=${vcol} names a column of strings`);
  return { column, reciprocal: vcol.startsWith("/") };
}

/** The file's own BLANK where it fits the type, and else the type's extreme. */
function blankOf(pixel: Column, type: NumericType): Grid["blank"] {
  if (pixel.null === undefined || isFloatType(type)) return undefined;
  const exact = BigInt(pixel.null);
  const value = isIntegerValued(pixel) ? exact * BigInt(pixel.scale ?? 1) + BigInt(pixel.zero ?? 0) : exact;
  const [min, max] = rangeOf(type);
  if (value < min || value > max) return usualBlank(type);
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/**
 * A plane keeps the WCS cards of the cube's other axes, which the standard allows once WCSAXES counts them. Elsewhere only
 * a count that is too low changes.
 */
function withAxisCounts(header: Header, axes: number, isPlane: boolean): Header {
  const counts = new Map<string, number>();
  for (const { key } of header.cards) {
    const [axis, letter] = highestAxis(key);
    if (axis > (counts.get(`WCSAXES${letter}`) ?? 0)) counts.set(`WCSAXES${letter}`, axis);
  }
  const added: Card[] = [];
  for (const [key, count] of counts) {
    if (count > header.number(key, count)) header.set(key, count);
    else if (isPlane && count > axes && !header.has(key))
      added.push(makeCard(key, count, "axes of the coordinate system"));
  }
  return new Header([...added, ...header.cards]);
}

function droppedWarning(dropped: readonly string[]): string[] {
  return dropped.length > 0
    ? [`the WCS is dropped, as its distortion is tied to the old pixels: ${dropped.join(", ")}`]
    : [];
}
