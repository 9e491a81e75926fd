// Good-time intervals, for what `analysis` computes from them.

export type { ChipTimes, GoodTimes } from "./good-times.js";
export { componentFinder } from "./good-times.js";
export type { Intervals } from "./intervals.js";
export { totalLength, unite } from "./intervals.js";
export type { SelectedTimes } from "./selection.js";
export { cutsTime, selectTimes } from "./selection.js";
export { subspaceKey } from "./subspace.js";
export { requireSameClock } from "./tables.js";
