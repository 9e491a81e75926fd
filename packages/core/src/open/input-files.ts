import type { Handle } from "../model/handle.js";
import type { Source } from "../model/source.js";
import type { Spec } from "../model/spec.js";

/** The key of a handle's method for this, which is no part of the public interface. */
export const READS_FILE = Symbol();

/** Whether a name is that of the file that a handle reads, or of a member of its list. */
export function isInputFile(handle: Handle & { [READS_FILE]?: (name: string) => boolean }, name: string): boolean {
  return handle[READS_FILE]?.(name) ?? false;
}

export const MEMBERS = Symbol();

/** For a list or a view, the files that it is made of, each with the extension that is read. */
export function membersOf(handle: Handle & { [MEMBERS]?: readonly Spec[] }): readonly Spec[] {
  return handle[MEMBERS] ?? [];
}

export const SOURCE = Symbol();

/** The bytes that a handle reads, which it closes itself. */
export function sourceOf(handle: Handle & { [SOURCE]?: Source | undefined }): Source | undefined {
  return handle[SOURCE];
}
