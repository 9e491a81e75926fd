import { FunError } from "./errors.js";
import { webPlatform } from "./web-platform.js";
import type { Plugin } from "./plugin.js";
import { buildToolkit } from "./toolkit.js";
import type { Toolkit, ToolkitOptions } from "./toolkit-types.js";

export * from "./exports.js";

/** A toolkit from a list of plugins. Where two claim the same file or name, the earlier wins. */
export function createToolkit(plugins: readonly Plugin[], options: ToolkitOptions = {}): Toolkit {
  return buildToolkit(webPlatform, plugins, options);
}

/** What the module in a toolkit's `threads.worker` calls: it does that worker's part of a scan. Only Node has them. */
export const serveScans: (plugins: readonly Plugin[]) => Promise<void> = async () => {
  throw new FunError("UNSUPPORTED", "scans are shared among threads only in Node");
};
