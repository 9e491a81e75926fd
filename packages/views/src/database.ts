// The entry point for programs that inspect or edit views.

export { addView, removeView } from "./edit.js";
export { findViewDatabase } from "./load.js";
export { type MatchOptions, matchView, type ViewMatch, type ViewValue } from "./match.js";
export { parseViews } from "./parse.js";
export { explainView, type ViewExplanation } from "./spec.js";
