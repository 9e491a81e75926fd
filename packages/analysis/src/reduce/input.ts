import { FunError, type Grid, type Handle } from "@funtools-ts/core";
import { requirePlane } from "@funtools-ts/core/internal";

export function requirePixelsOrRows({ extension, index, spec }: Handle): void {
  if (extension.kind !== "other") return;
  const message = extension.reason ?? `extension ${index} is neither a table nor an image`;
  throw new FunError("UNSUPPORTED", message, { file: spec.file });
}

/** The grid of an image or a table, in doubles. A cube must have had its plane chosen. */
export function planeGrid(handle: Handle): Grid {
  requirePixelsOrRows(handle);
  const grid = handle.grid({ type: "f64" });
  requirePlane(grid, handle.name);
  return grid;
}
