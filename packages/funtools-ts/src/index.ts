import { createToolkit, type Toolkit } from "@funtools-ts/core";
import { defaultPlugins } from "./plugins.js";

export * from "@funtools-ts/analysis";
export * from "@funtools-ts/core";
export { parseRegions, type Regions, type RegionsOptions } from "@funtools-ts/filter";
export * from "@funtools-ts/wcs";
export { defaultPlugins } from "./plugins.js";

let shared: Toolkit | undefined;

function toolkit(): Toolkit {
  return (shared ??= createToolkit(defaultPlugins()));
}

/** Opens an extension: `open("obs.fits[EVENTS,pi=30:500]")`. For options such as `allow`, use `createToolkit`. */
export const open: Toolkit["open"] = (input, options) => toolkit().open(input, options);

/** Starts an output file, which `close()` puts in place. */
export const create: Toolkit["create"] = (target, options) => toolkit().create(target, options);
export { type ExtensionCheck, type Finding, verifyFile } from "./verify/verify.js";
