// The keys of C's FunInfoGet that are facts of an input, for the classic API and for funcalc.

import type { Handle } from "../handle-types.js";
import type { Grid } from "../image/geometry.js";
import { bitpixOf, sizeOf } from "../numeric.js";
import type { HandleInfo } from "../rows/info.js";
import { filterText } from "../spec/parse.js";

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
