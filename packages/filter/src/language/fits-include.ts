import { FunError, type Handle, type Host, indexOfColumn } from "@funtools-ts/core";
import type { Mask } from "../query/tree.js";
import type { Script } from "./nodes.js";
import { readRegionTable } from "./region-table.js";

/** `@file.fits`: an image is a mask, and a REGION table is a list of shapes. */
export async function readFitsInclude(name: string, host: Host, onShape: () => void): Promise<Script | Mask> {
  const handle = await host.open(name, { fallback: 0 });
  try {
    if (isRegionTable(handle)) return await readRegionTable(handle, onShape);
    if (handle.kind === "image") return await readMask(handle, name, host.limits.shapes);
    if (handle.spec.extension === undefined) {
      for await (const other of handle.extensions()) {
        if (isRegionTable(other) && other.header.string("EXTNAME") !== "BADPIX")
          return await readRegionTable(other, onShape);
      }
    }
    throw new FunError("BAD_DATA", "it is neither a mask image nor a REGION table", { file: name });
  } finally {
    await handle.close();
  }
}

function isRegionTable({ kind, columns, header }: Handle): boolean {
  const named = [header.string("EXTNAME"), header.string("HDUCLAS1")].some((word) => word?.toUpperCase() === "REGION");
  return kind === "table" && (named || indexOfColumn(columns, "SHAPE") >= 0);
}

async function readMask(handle: Handle, name: string, mostRegions: number): Promise<Mask> {
  const rows: Int32Array[] = [];
  let highest = 0;
  for await (const { data, width, height } of handle.imageRows({ type: "f64" })) {
    for (let y = 0; y < height; y++) {
      const runs: number[] = [];
      for (let x = 0, at = y * width; x < width; ) {
        const [start, value] = [x, data[at] || 0];
        while (x < width && (data[at] || 0) === value) [x, at] = [x + 1, at + 1];
        if (value === 0) continue;
        if (value < 0 || !Number.isInteger(value) || value > mostRegions) {
          const rule = `region numbers from 0 to ${mostRegions}, not negative or fractional values`;
          throw new FunError(
            "BAD_DATA",
            `a mask holds ${rule}, but pixel ${start + 1},${rows.length + 1} is ${value}`,
            { file: name },
          );
        }
        runs.push(start, x, value);
        highest = Math.max(highest, value);
      }
      rows.push(Int32Array.from(runs));
    }
  }
  return { kind: "mask", name, width: handle.grid().width, rows, highest };
}
