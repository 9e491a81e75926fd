import { nodePlatform } from "./platform.js";
import type { Plugin } from "../plugin.js";
import { buildToolkit } from "../toolkit.js";
import type { Toolkit, ToolkitOptions } from "../toolkit-types.js";

export * from "../exports.js";

export function createToolkit(plugins: readonly Plugin[], options: ToolkitOptions = {}): Toolkit {
  return buildToolkit(nodePlatform, plugins, options);
}
