export type { Frame } from "./frame.js";
export { frameName, parseFrame } from "./frame.js";
export { convertSky, convertSkyArrays } from "./frame-change.js";
export type { WcsOptions } from "./header/read.js";
export { readColumnWcs, readWcs } from "./header/read.js";
export { areSkyColumns, findSkyColumns, type SkyColumns, skyColumnsAt, type SkyTable } from "./sky-columns.js";
export type { Pair } from "./sphere.js";
export { separation } from "./sphere.js";
export type { ArrayOptions, Wcs } from "./wcs.js";
