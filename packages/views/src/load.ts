import { FunError, type Host, type Screening } from "@funtools-ts/core";
import type { MatchOptions } from "./match.js";
import { absolutePath } from "./name.js";
import { parseViews } from "./parse.js";
import type { ViewOptions, ViewRow } from "./types.js";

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

const DEFAULT_NAME = ".funtools.vu";

/** The first that exists of FUN_VIEWFILE, FUN_VIEWNAME, `./.funtools.vu` and the same in the home folder. */
export async function findViewDatabase(host: Host): Promise<string | undefined> {
  const home = host.env("HOME");
  for (const name of [
    host.env("FUN_VIEWFILE"),
    host.env("FUN_VIEWNAME"),
    DEFAULT_NAME,
    home && `${home}/${DEFAULT_NAME}`,
  ]) {
    if (name && (await host.exists(name))) return name;
  }
  return undefined;
}

export interface Views {
  readonly database: string | undefined;
  /** Nobody named the database: it lay in the current folder, and that is not the home folder. */
  readonly foreign: boolean;
  readonly rows: readonly ViewRow[];
  readonly matching: MatchOptions;
}

export async function loadViews(options: ViewOptions, host: Host): Promise<Views> {
  const database = options.rows ? undefined : (options.database ?? (await findViewDatabase(host)));
  const rows = options.rows ?? (database === undefined ? [] : parseViews(await host.readText(database), database));
  const single = (options.match ?? host.env("FUN_VIEWMATCH") ?? "").startsWith("s");
  const named = [options.database, host.env("FUN_VIEWFILE"), host.env("FUN_VIEWNAME")].includes(database);
  const home = host.env("HOME");
  const foreign =
    database === DEFAULT_NAME && !named && !(home?.startsWith("/") && absolutePath(home, "/") === host.folder);
  return { database, foreign, rows, matching: { single, folder: host.folder, env: (name) => host.env(name) } };
}
