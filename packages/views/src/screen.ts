import { FunError, type Screening } from "@funtools-ts/core";
import type { Views } from "./load.js";

/**
 * A database in the current folder may have come with a stranger's data, and must not send the environment anywhere.
 * `expanded` says that the view's file has had variables replaced, so that only an address as written is free of them.
 */
export function screenOf(name: string, { database, rows, foreign }: Views, expanded: boolean): Screening["screen"] {
  if (!foreign) return undefined;
  const isWritten = (address: string): boolean =>
    rows.some(({ file, filter }) => [file, filter].some((text) => text?.includes(address)));
  return (address, written) => {
    if (name.includes(written) || (address === written && (!expanded || isWritten(address)))) return;
    const problem = "a view database found in the current folder cannot put a variable into an address";
    throw new FunError("FORBIDDEN", `${problem}: if you trust it, set FUN_VIEWFILE=${database}`, { file: name });
  };
}
