// The public part of this folder.

export { withBinColumns } from "./column-list.js";
export type { AxisInfo, HandleInfo } from "./info.js";
export { infoOf } from "./info.js";
export { batchReader } from "./read.js";
export type * from "./requests.js";
export { keepRows } from "./stored.js";
