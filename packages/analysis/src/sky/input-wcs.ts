import { distortionTables, FunError, type Grid, type Handle, isFunError } from "@funtools-ts/core";
import type { Wcs } from "@funtools-ts/wcs";

/** The WCS of a grid's pixels; else of an image's own, or of the values in a table's binning columns. */
export async function inputWcs(input: Handle, grid?: Grid): Promise<Wcs | undefined> {
  const { readWcs } = await import("@funtools-ts/wcs");
  const { file } = input.context;
  const { header } = grid ?? input.context.plane();
  const tables = await distortionTables(input, grid);
  try {
    return readWcs(header, { tables });
  } catch (error) {
    throw isFunError(error) ? new FunError(error.code, error.reason, { file }) : error;
  }
}

export async function requireWcs(input: Handle): Promise<Wcs> {
  const wcs = await inputWcs(input).catch((error: unknown) => {
    if (!isFunError(error, "NO_COLUMN")) throw error;
    throw new FunError("NO_COLUMN", `cannot find a WCS: ${error.message}`);
  });
  if (wcs) return wcs;
  const cards = input.kind === "table" ? "its position columns have no TCTYP cards" : "it has no CTYPE cards";
  throw new FunError("BAD_DATA", `there is no WCS: ${cards}`, { file: input.name });
}

/** Moves positions in place. */
export type Move = (x: Float64Array, y: Float64Array) => void;

export async function moveOnto(input: Handle, base: Wcs): Promise<Move> {
  const wcs = await requireWcs(input);
  if (wcs.celestial !== base.celestial || !wcs.frame !== !base.frame) {
    throw new FunError("BAD_DATA", "its WCS and that of the first table are not both on the sky", { file: input.name });
  }
  return (x, y) => {
    wcs.toWorldArrays(x, y, { frame: base.frame, into: [x, y] });
    base.toPixelArrays(x, y, { into: [x, y] });
  };
}
