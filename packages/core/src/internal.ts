// What the other packages of this project share with the core. It is no public API, and changes without notice.

export { allRows } from "./batch/batch.js";
export type { Sifter } from "./batch/sift.js";
export { sifter } from "./batch/sift.js";
export { FALSE_BYTE, holdsOneNumber, TRUE_BYTE } from "./columns/column.js";
export { NullSearch } from "./columns/null-search.js";
export { requirePlane } from "./image/grid.js";
export { positionKeywords } from "./image/position-keywords.js";
export { widened } from "./image/survey.js";
export { NEAR_BYTES } from "./io/scan-records.js";
export { rangeOf } from "./numeric.js";
export { type Described, INFO_KEYS } from "./open/info-keys.js";
export type { Projection } from "./output/project.js";
export { projectColumns } from "./output/project.js";
export { reportLevel } from "./report-level.js";
export { activeColumns, namedAsListed, withBinColumns } from "./rows/column-list.js";
export { SpanList, within } from "./rows/join.js";
export { pseudoQuantity, pseudoValues } from "./rows/stored.js";
export type { Aggregate, Axis, ComputedQuantity, LabelMap, Plan, Quantity, ReduceOptions } from "./tally/plan.js";
export { reduce } from "./tally/reduce.js";
export { axesOfGrid, computed, wholeAxis } from "./tally/plan.js";
export { type Formula, partsOf, type RowCell } from "./wasm/formula.js";
export { isLoadable } from "./wasm/lanes.js";
export { covering } from "./columns/limits.js";
export { commonColumns, fitsInt } from "./list/common.js";
export { memberOf, scanAsCommon } from "./list/joined.js";
