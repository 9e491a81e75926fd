// What the other packages of this project share with this one. It is no public API, and changes without notice.

import type * as Calc from "./calc/program.js";
import type * as Drawing from "./drawing/sketch.js";
import type * as Geometry from "./geometry/footprints/index.js";

export type { Sketch } from "./drawing/sketch.js";
export type { Footprint } from "./geometry/footprints/index.js";
export type { AddedNulls, Program } from "./calc/program.js";
export { IndexSeal, indexName } from "./index-search/seal.js";

/** funcalc's language, whose code is loaded on use. */
export const loadCalc = (): Promise<typeof Calc> => import("./calc/program.js");

export type Footprints = typeof Geometry;
export const loadFootprints = (): Promise<Footprints> => import("./geometry/footprints/index.js");

export const loadSketch = (): Promise<typeof Drawing> => import("./drawing/sketch.js");
