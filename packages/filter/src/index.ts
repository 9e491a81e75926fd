import type { FilterPlugin } from "@funtools-ts/core";

export { IndexSeal, indexName } from "./index-search/seal.js";

/** The plugin for row filters and spatial regions. Its code is loaded when the first filter is compiled. */
export function filters(): FilterPlugin {
  return {
    kind: "filter",
    name: "filter",
    apiVersion: 1,
    compileRows: async (filter, context) => (await import("./rows/selector.js")).compileRows(filter, context),
    compilePixels: async (filter, context, grid) =>
      (await import("./pixels/selector.js")).compilePixels(filter, context, grid),
  };
}
