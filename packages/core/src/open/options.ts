import { FunError } from "../errors.js";
import type { OpenOptions } from "../handle-types.js";
import { suggest } from "../suggest.js";

const KEYS = Object.keys({
  literal: true,
  extension: true,
  fallback: true,
  format: true,
  section: true,
  filter: true,
  settings: true,
  copyOthers: true,
  keep: true,
  signal: true,
  onProgress: true,
} satisfies Record<keyof OpenOptions, true>);

/** A misspelt `filter` would give every row. */
export function checkOpenOptions(options: OpenOptions): void {
  const unknown = Object.entries(options).find(([key, value]) => value !== undefined && !KEYS.includes(key))?.[0];
  if (unknown === undefined) return;
  throw new FunError("BAD_ARGUMENT", `open has no option ${unknown}: ${suggest(unknown, KEYS)}`);
}
