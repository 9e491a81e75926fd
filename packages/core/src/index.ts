import { webPlatform } from "./platform.js";
import type { Plugin } from "./plugin.js";
import { buildToolkit } from "./toolkit.js";
import type { Toolkit, ToolkitOptions } from "./toolkit-types.js";

export * from "./exports.js";

/** A toolkit from a list of plugins. Where two claim the same file or name, the earlier wins. */
export function createToolkit(plugins: readonly Plugin[], options: ToolkitOptions = {}): Toolkit {
  return buildToolkit(webPlatform, plugins, options);
}
