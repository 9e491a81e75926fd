import { FunError, type Grid, type Handle } from "@funtools-ts/core";

export function requirePixelsOrRows({ extension, index, spec }: Handle): void {
  if (extension.kind !== "other") return;
  const message = extension.reason ?? `extension ${index} is neither a table nor an image`;
  throw new FunError("UNSUPPORTED", message, { file: spec.file });
}

/** The grid of an image or a table, in doubles. Whatever reads it row by row would see only one plane of several. */
export function planeGrid(handle: Handle): Grid {
  requirePixelsOrRows(handle);
  const grid = handle.grid({ type: "f64" });
  if (grid.planes === 1) return grid;
  const message = `this takes one plane of a cube, not ${grid.planes}: choose it with plane=1 in the brackets`;
  throw new FunError("BAD_ARGUMENT", message, { file: handle.spec.file });
}
