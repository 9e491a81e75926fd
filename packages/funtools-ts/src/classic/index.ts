// The names of the C library, for programs that are ported line by line.

import { createToolkit, type Toolkit } from "@funtools-ts/core";
import { reportLevel } from "@funtools-ts/core/internal";
import { defaultPlugins } from "../plugins.js";
import * as api from "./api.js";
import { openWith } from "./files.js";
import type { Fun, OpenMode } from "./types.js";

export * from "./api.js";
export type {
  Append,
  Batch,
  Bitpix,
  Cell,
  ColumnInfo,
  ColumnSpec,
  Columns,
  Fun,
  InfoKey,
  OpenMode,
  Param,
  PixelArrays,
  Pixels,
  PixelsFor,
  Plist,
  RawName,
  Row,
  SettableKey,
  Vector,
  WorldCoor,
} from "./types.js";

let shared: Toolkit | undefined;

function onWarning(message: string): void {
  if (reportLevel(shared?.host.env("GWARNING")) > 0) console.warn(message);
}

/**
 * Opens an input, or an output that inherits from `ref`. As in C a name may reach everything: commands, sockets, URLs
 * and the environment. A missing extension rejects with the code `NO_EXTENSION`.
 */
export function FunOpen(name: string, mode: OpenMode, ref?: Fun | null): Promise<Fun> {
  return openWith((shared ??= createToolkit(defaultPlugins(), { allow: "all", onWarning })), name, mode, ref);
}

/** The same functions and keys, with the plugins, permissions and limits of a toolkit. */
export function createClassic(toolkit: Toolkit): typeof api & { readonly FunOpen: typeof FunOpen } {
  return { ...api, FunOpen: (name, mode, ref) => openWith(toolkit, name, mode, ref) };
}
