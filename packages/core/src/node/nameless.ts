// A file without a name vanishes with its process, however that ends, so it needs no handler of signals.

import { constants, fstatSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** Linux's flag, which Node does not export. */
const O_TMPFILE = 0o20000000 | constants.O_DIRECTORY;
/** Up to this size a copy is quicker than starting `ln`. */
const COPY_BYTES = 2 ** 23;

/** Opens a file in the folder of `path`, which gets that name only from `giveName`. */
export function openNameless(path: string, mode: number): number {
  try {
    if (process.platform === "linux") return openSync(dirname(path), O_TMPFILE | constants.O_RDWR, mode);
  } catch {
    // Some file systems, such as NFS, lack it.
  }
  const descriptor = openSync(path, "wx+", mode);
  unlinkSync(path);
  return descriptor;
}

/** Makes `path` a link to the file, or else a copy of it. */
export async function giveName(descriptor: number, path: string): Promise<void> {
  const { size, mode } = fstatSync(descriptor);
  if (size > COPY_BYTES && process.platform === "linux") {
    const { spawnSync } = await import("node:child_process");
    // Node has no linkat().
    const stdio = ["ignore", "ignore", "ignore", descriptor] as ["ignore", "ignore", "ignore", number];
    if (spawnSync("ln", ["-L", "--", "/proc/self/fd/3", path], { stdio }).status === 0) return;
  }
  const piece = new Uint8Array(Math.min(size + 1, COPY_BYTES));
  writeFileSync(path, "", { flag: "wx", mode: mode | 0o200 });
  for (let done = 0, got; (got = readSync(descriptor, piece, 0, piece.length, done)) > 0; done += got) {
    writeFileSync(path, piece.subarray(0, got), { flag: "a" });
  }
}
