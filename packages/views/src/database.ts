// The entry point for programs that inspect or edit views.

export { addView, removeView } from "./edit.js";
export type { ViewExplanation } from "./spec.js";
export { explainView } from "./spec.js";
export { findViewDatabase } from "./load.js";
export type { MatchOptions, ViewMatch, ViewValue } from "./match.js";
export { matchView } from "./match.js";
export { parseViews } from "./parse.js";
