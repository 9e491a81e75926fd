// Good-time intervals, for `gti()` and for what `analysis` computes from them.

export type { GoodTimes } from "./good-times.js";
export { goodTimeTest, readGoodTimes } from "./good-times.js";
