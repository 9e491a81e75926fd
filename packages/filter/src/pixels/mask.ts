import { FunError } from "@funtools-ts/core";
import type { Mask } from "../query/tree.js";
import type { Lattice, Raster } from "./raster.js";

/** Each pixel of a mask that is smaller than the grid is repeated, by a whole factor on each axis. */
export function maskRaster({ name, width, rows }: Mask, { x, y }: Lattice): Raster {
  if (width > x.length || rows.length > y.length) {
    const sizes = `${width}x${rows.length} pixels, is larger than the image, of ${x.length}x${y.length}`;
    throw new FunError("BAD_ARGUMENT", `the mask, of ${sizes}`, { file: name });
  }
  const [across, up] = [Math.round(x.length / width), Math.round(y.length / rows.length)];
  // The last block may be incomplete, or left out.
  if (Math.abs(width * across - x.length) >= across || Math.abs(rows.length * up - y.length) >= up) {
    const sizes = `${width}x${rows.length} pixels, to the image, of ${x.length}x${y.length}`;
    throw new FunError("BAD_ARGUMENT", `no whole factor fits the mask, of ${sizes}`, { file: name });
  }
  return {
    from: 0,
    to: y.clamp(rows.length * up),
    fill(row, runs) {
      const stored = rows[Math.floor(row / up)];
      for (let i = 0; i < stored.length; i += 3)
        runs.add(x.clamp(stored[i] * across), x.clamp(stored[i + 1] * across), stored[i + 2]);
    },
  };
}
