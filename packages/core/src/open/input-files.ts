import type { Handle } from "../model/handle.js";

/** The key of a handle's method for this, which is no part of the public interface. */
export const READS_FILE = Symbol();

/** Whether a name is that of the file that a handle reads, or of a member of its list. */
export function isInputFile(handle: Handle & { [READS_FILE]?: (name: string) => boolean }, name: string): boolean {
  return handle[READS_FILE]?.(name) ?? false;
}
