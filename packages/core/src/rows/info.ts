import { cellBytes } from "../columns/column.js";
import { isFunError } from "../errors.js";
import type { Handle } from "../handle-types.js";
import type { Grid } from "../image/geometry.js";
import { HOST_IS_LITTLE_ENDIAN, type NumericType, sizeOf } from "../numeric.js";

/** One axis of the whole image: of the file, or of a table as it is binned. */
export interface AxisInfo {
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

function ifAny<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (isFunError(error)) return undefined;
    throw error;
  }
}
