import type { FilterContext, FilterPlugin } from "@funtools-ts/core";
import type { Parsed } from "./language/parse.js";
import type { Query } from "./query/tree.js";
import type { ListedRegion, RegionListOptions } from "./region-list/list.js";
import type { Regions, RegionsOptions } from "./standalone.js";

export { mapShapes, moveShape, type Quantity, type Query, type Shape, shapeText } from "./query/tree.js";
export type { ListedRegion, RegionListOptions, Regions, RegionsOptions };

/** The plugin for row filters and spatial regions, as text or as a query. Its code is loaded with the first filter. */
export function filters(): FilterPlugin<string | Query> {
  const parsed = async (filter: string | Query, context: FilterContext): Promise<Parsed> =>
    typeof filter === "string" ? (await import("./language/parse.js")).parseText(filter, context) : { query: filter };
  return {
    kind: "filter",
    name: "filter",
    apiVersion: 1,
    takesQueries: true,
    compileRows: async (filter, context) =>
      (await import("./rows/selector.js")).compileRows(await parsed(filter, context), context),
    compilePixels: async (filter, context, grid) =>
      (await import("./pixel-selector.js")).compilePixels(await parsed(filter, context), context, grid),
    compileValues: async (...request) => (await import("./rows/values.js")).compileValues(...request),
  };
}

/**
 * The query that a filter's text means. A handle's `context` tells its columns from shapes, and lets it read `@file`.
 * With `inOrder` an exclusion cuts only the regions before it, as in CFITSIO and CIAO, and a six-value pie is CIAO's.
 */
export async function parseFilter(
  text: string,
  context?: FilterContext,
  options?: { readonly inOrder?: boolean },
): Promise<Query> {
  return (await import("./standalone.js")).parseFilter(text, context, options?.inOrder);
}

/** Parses regions, to test points or to make a mask with no file: `await parseRegions("circle(32,32,10)")`. */
export async function parseRegions(regions: string | Query, options?: RegionsOptions): Promise<Regions> {
  return (await import("./standalone.js")).parseRegions(regions, options);
}

/** Regions as plain shapes in one system, on the data of a handle's `context`. It fails for what no such list can say. */
export async function listRegions(
  regions: string | Query,
  context: FilterContext,
  options: RegionListOptions = {},
): Promise<ListedRegion[]> {
  return (await import("./region-list/list.js")).listRegions(regions, context, options);
}

/** The text of a ds9 region file, in pixels or on the sky: `await ds9Regions("circle(9,9,5)", handle.context)`. */
export async function ds9Regions(
  regions: string | Query,
  context: FilterContext,
  options: RegionListOptions = {},
): Promise<string> {
  return (await import("./region-list/ds9.js")).ds9Text(await listRegions(regions, context, options));
}
