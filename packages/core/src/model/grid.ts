// The pixels of an image as it is read.

import { FunError } from "../errors.js";
import type { Header } from "./header.js";
import { bitpixOf, elementOf, extremesOf, isBigType, isFloatType, type NumericType } from "./numeric.js";

/** A column that gives an image axis. A value p lies in pixel `floor((p - min) / binSize) + 1`. */
export interface BinAxis {
  /** The column's position in the table. */
  readonly column: number;
  /** Whether its values are whole, so that `min` is the centre of the first value's cell and not its edge. */
  readonly integer: boolean;
  /** Undefined if neither the name nor the header gives limits. */
  readonly min: number | undefined;
  readonly max: number | undefined;
  readonly binSize: number;
}

/** The native coordinates of an extension: column values for a table, and the file's pixels, from 1, for an image. */
export interface Plane {
  /** One or two for a table, none for an image. */
  readonly axes: readonly BinAxis[];
  /** A header in image keywords whose "pixels" are the native coordinates: CRPIX1 is a table's TCRPXn. */
  readonly header: Header;
}

/** The pixels of an image as it is read: a section of the whole image, in blocks. */
export interface Grid {
  readonly plane: Plane;
  /** The whole image: of the file, or of the table binned without a section. */
  readonly fullWidth: number;
  readonly fullHeight: number;
  /** The section, in pixels of the whole image counted from 1, with the last included. */
  readonly x0: number;
  readonly x1: number;
  readonly y0: number;
  readonly y1: number;
  readonly block: number;
  readonly average: boolean;
  /** Whole blocks in the section. */
  readonly width: number;
  readonly height: number;
  /** The result's axes: `[width]`, `[width, height]`, or more when all planes of a cube are read. */
  readonly shape: readonly number[];
  /** The planes of a cube that are read: the first, from 0, and their number. */
  readonly firstPlane: number;
  readonly planes: number;
  /** The planes of a cube of which none was chosen. Such a grid has a header, but its pixels cannot be read. */
  readonly planesToChoose: number | undefined;
  /** The type of the result; before it is read, the narrowest that it can have. */
  readonly type: NumericType;
  /** What a value that does not fit the type leads to. */
  readonly onOverflow: "widen" | "refuse" | "wrap";
  /** In an integer result, the value of undefined pixels; before it is read, the one that is tried first. */
  readonly blank: number | bigint | undefined;
  /** With `unscaled`, what turns the result into values: value = pixel * scale + zero. */
  readonly scaling: { readonly scale: number; readonly zero: number } | undefined;
  /** The column whose values, or their reciprocals, are summed in place of counts. */
  readonly weight: { readonly column: number; readonly reciprocal: boolean } | undefined;
  /** The descriptive cards of the result, with its WCS, LTM and LTV. */
  readonly header: Header;
}

export function doesNotFit(type: NumericType, what = "a pixel"): FunError {
  const asked = bitpixOf(type) === undefined ? `the type ${type}` : `bitpix=${bitpixOf(type)} (${type})`;
  const wider = isFloatType(type) || isBigType(type) ? "bitpix=-64" : "a wider type";
  return new FunError("BAD_ARGUMENT", `${what} does not fit ${asked}: ask for ${wider}`);
}

/** The first choice of an integer type for undefined pixels: its least value, or its greatest if it has no sign. */
export function usualBlank(type: NumericType): number | bigint {
  return elementOf(type, extremesOf(type)[type.startsWith("u") ? 1 : 0]);
}

/** Shifts along one image axis, in pixels, at the nodes of a lattice. */
export interface DistortionTable {
  /** The card that names it, such as CPDIS1, CPDIS2A or D2IMDIS1. The older AXISCORR counts as a D2IMDIS. */
  readonly key: string;
  /** The position of its extension in the file. */
  readonly index: number;
  /** Along x and y: the number of nodes, the pixel of the first, and the pixels from one to the next. */
  readonly shape: readonly number[];
  readonly origin: readonly number[];
  readonly step: readonly number[];
  readonly shifts: Float64Array;
}

export const TABLE_KEY = /^(CPDIS|D2IMDIS|AXISCORR$)([12]?)([A-Z]?)$/;
