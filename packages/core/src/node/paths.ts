import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { FunError } from "../errors.js";
import { attempt, codeOf } from "./system-error.js";

/** A path with every link followed, also if the file at its end is still to be made. */
export function realTarget(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || dirname(path) === path) throw error;
  }
  const folder = realTarget(dirname(path));
  const inFolder = join(folder, basename(path));
  const dangling = lstatSync(inFolder, { throwIfNoEntry: false })?.isSymbolicLink();
  return dangling ? realTarget(resolve(folder, readlinkSync(inFolder))) : inFolder;
}

export function confine(name: string, root: string): string {
  const realRoot = attempt("read", root, () => realpathSync.native(root));
  const inside = (folder: string, path: string): boolean => {
    const way = relative(folder, path);
    return way.split(sep)[0] !== ".." && !isAbsolute(way);
  };
  // Judged as written first, so that the answer tells nothing of what exists outside.
  const written = resolve(root, name);
  if (inside(resolve(root), written) || inside(realRoot, written)) {
    const real = attempt("read", name, () => realTarget(written));
    if (inside(realRoot, real)) return real;
  }
  throw new FunError("FORBIDDEN", "the file lies outside the permitted folder", { file: name });
}
