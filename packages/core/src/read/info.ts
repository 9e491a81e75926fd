// The keys of C's FunInfoGet that are facts of an input, for the classic API and for funcalc.

import { ifAny } from "../errors.js";
import { cellBytes } from "../model/column.js";
import type { Grid } from "../model/grid.js";
import type { Handle } from "../model/handle.js";
import { bitpixOf, HOST_IS_LITTLE_ENDIAN, type NumericType, sizeOf } from "../model/numeric.js";
import { filterText } from "../model/spec.js";

/** One axis of the whole image: of the file, or of a table as it is binned. */
interface AxisInfo {
  /** The column that is binned. */
  readonly column: string | undefined;
  readonly min: number | undefined;
  readonly max: number | undefined;
  /** Pixels; 0 for a column without limits. */
  readonly length: number;
}

/** How an extension is stored, and the whole image that it gives. The section is in `grid()`. */
export interface HandleInfo {
  /** At most two. None for a table without position columns. */
  readonly axes: readonly AxisInfo[];
  /** The type of a pixel as it is stored; for a table, that of its counts. */
  readonly pixelType: NumericType;
  /** Bytes in one plane of the whole image. */
  readonly planeBytes: number;
  readonly scale: number | undefined;
  readonly zero: number | undefined;
  /** The stored value of an undefined pixel. */
  readonly blank: number | bigint | undefined;
  /** Bytes in a row of a table. */
  readonly rowBytes: number;
  /** Where the data start in the file, if the format stores them in one piece. */
  readonly dataOffset: number | undefined;
  readonly littleEndian: boolean;
}

export function infoOf(handle: Handle): HandleInfo {
  const { extension, columns } = handle;
  const pixel = extension.kind === "image" ? extension.pixel : undefined;
  const pixelType = (pixel?.type ?? (extension.kind === "table" ? "i32" : "u8")) as NumericType;
  const axes =
    extension.kind === "image"
      ? extension.shape.slice(0, 2).map((length) => ({ column: undefined, min: 1, max: length, length }))
      : binAxes(handle);
  const { stored } = extension;
  const packed = columns.reduce((sum, column) => sum + cellBytes(column), 0);
  return {
    axes,
    pixelType,
    planeBytes: axes.length === 0 ? 0 : axes.reduce((bytes, { length }) => bytes * length, sizeOf(pixelType)),
    scale: pixel?.scale,
    zero: pixel?.zero,
    blank: pixel?.null,
    rowBytes: columns.some(({ variable }) => variable) ? handle.header.number("NAXIS1", packed) : packed,
    dataOffset: stored?.dataOffset,
    littleEndian: stored ? (stored.littleEndian ?? false) : HOST_IS_LITTLE_ENDIAN,
  };
}

function binAxes(handle: Handle): AxisInfo[] {
  if (handle.kind !== "table") return [];
  const axes = ifAny(() => handle.context.plane().axes) ?? [];
  // One pixel of it, so that an image too large to bin still has a size.
  const corner = { from: 1, to: 1 };
  const grid: Grid | undefined = ifAny(() => handle.grid({ section: { x: corner, y: corner }, type: "i32" }));
  return axes.map(({ column, min, max }, i) => ({
    column: handle.columns[column].name,
    min,
    max,
    length: (i === 0 ? grid?.fullWidth : grid?.fullHeight) ?? 0,
  }));
}

export interface Described {
  readonly handle: Handle;
  readonly info: HandleInfo;
  /** The section, if there is an image. */
  readonly grid: Grid | undefined;
}

const FITS_BLOCK = 2880;

/** Unknown, an image, a table, a raw array or raw events. */
function kindOf({ handle: { extension, spec } }: Described): 0 | 1 | 2 | 3 | 4 {
  if (extension.kind === "table") return spec.format?.word === "EVENTS" ? 4 : 2;
  if (extension.kind === "image") return spec.format?.word === "ARRAY" ? 3 : 1;
  return extension.reason === undefined ? 1 : 0;
}

function bitpix({ info: { pixelType } }: Described): number {
  return bitpixOf(pixelType) ?? 8 * sizeOf(pixelType);
}

export const INFO_KEYS = {
  FUN_TYPE: kindOf,
  FUN_FILTER: ({ handle }) => filterText(handle.spec.filter),
  FUN_BINCOLS: ({ info }) => {
    const names = info.axes.flatMap(({ column }) => column ?? []);
    return names.length > 0 ? `bincols=(${names.join(",")})` : null;
  },
  FUN_BITPIX: bitpix,
  FUN_DTYPE: (input) => bitpix(input) / 8,
  FUN_MIN1: ({ info }) => info.axes.at(0)?.min ?? 1,
  FUN_MAX1: ({ info }) => info.axes.at(0)?.max ?? 0,
  FUN_MIN2: ({ info }) => info.axes.at(1)?.min ?? 1,
  FUN_MAX2: ({ info }) => info.axes.at(1)?.max ?? Number(info.axes.length === 1),
  FUN_DIM1: ({ info }) => info.axes.at(0)?.length ?? 0,
  FUN_DIM2: ({ info }) => info.axes.at(1)?.length ?? info.axes.length,
  FUN_ENDIAN: ({ info }) => (info.littleEndian ? 0 : 1),
  FUN_SKIP: (input) => (kindOf(input) >= 3 ? (input.info.dataOffset ?? 0) : 0),
  FUN_DLEN: ({ info }) => info.planeBytes,
  FUN_DPAD: ({ info }) => (FITS_BLOCK - (info.planeBytes % FITS_BLOCK)) % FITS_BLOCK,
  FUN_DOBLANK: ({ info }) => info.blank !== undefined,
  FUN_BLANK: ({ info }) => Number(info.blank ?? 0),
  FUN_SCALED: ({ info }) => (info.scale ?? 1) !== 1 || (info.zero ?? 0) !== 0,
  FUN_BSCALE: ({ info }) => info.scale ?? 1,
  FUN_BZERO: ({ info }) => info.zero ?? 0,
  FUN_SECT_X0: ({ grid }) => grid?.x0 ?? 1,
  FUN_SECT_X1: ({ grid }) => grid?.x1 ?? 0,
  FUN_SECT_Y0: ({ grid }) => grid?.y0 ?? 1,
  FUN_SECT_Y1: ({ grid }) => grid?.y1 ?? 0,
  FUN_SECT_BLOCK: ({ grid }) => grid?.block ?? 1,
  FUN_SECT_DIM1: ({ grid }) => grid?.width ?? 0,
  FUN_SECT_DIM2: ({ grid }) => grid?.height ?? 0,
  FUN_SECT_BTYPE: ({ grid }) => (grid?.average ? "a" : "s"),
  FUN_NROWS: ({ handle }) => (handle.kind === "table" ? (handle.rowCount ?? -1) : 0),
  FUN_RAWSIZE: ({ info }) => info.rowBytes,
} satisfies Record<string, (input: Described) => unknown>;
