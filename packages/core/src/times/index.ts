// Good-time intervals, for the filter gti() and for light curves.

export type { GoodTimes } from "./good-times.js";
export { componentFinder, goodTimeTest, readGoodTimes } from "./good-times.js";
export { areEqual, complement, everything, intersect, intervalsOf, unite } from "./intervals.js";
export { requireGoodTimes } from "./selection.js";
export { exposureCards } from "./exposure-cards.js";
