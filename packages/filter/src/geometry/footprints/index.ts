// Parts of a table's plane, as exact as their shapes: their algebra, their areas, and which of them hold a position.

export type { Condition as Footprint } from "../condition.js";
export { areaOf } from "./area.js";
export { footprintText } from "./text.js";
export { common, either, EVERYTHING, NOTHING, polygon, rectangle, without } from "./parts.js";
export { footprintsOfPixels, separateRegions } from "./regions.js";
export { footprintSearch } from "./search.js";
