export * from "@funtools-ts/analysis";
export * from "@funtools-ts/core";
export { defaultPlugins } from "./plugins.js";
