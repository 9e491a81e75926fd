import type { FilterPlugin } from "@funtools-ts/core";
import type { Regions, RegionsOptions } from "./standalone.js";

export type { Regions, RegionsOptions };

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

/** Parses regions, to test points or to make a mask with no file: `await parseRegions("circle(32,32,10)")`. */
export async function parseRegions(text: string, options?: RegionsOptions): Promise<Regions> {
  return (await import("./standalone.js")).parseRegions(text, options);
}
