import type { Handle } from "../model/handle.js";
import type { Source } from "../model/source.js";

/** The key of a handle's method for this, which is no part of the public interface. */
export const READS_FILE = Symbol();

/** Whether a name is that of the file that a handle reads, or of a member of its list. */
export function isInputFile(handle: Handle & { [READS_FILE]?: (name: string) => boolean }, name: string): boolean {
  return handle[READS_FILE]?.(name) ?? false;
}

export const SOURCE = Symbol();

/** The bytes that a handle reads, which it closes itself. */
export function sourceOf(handle: Handle & { [SOURCE]?: Source | undefined }): Source | undefined {
  return handle[SOURCE];
}
