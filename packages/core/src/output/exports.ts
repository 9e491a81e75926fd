// The public part of this folder.

export { realCard } from "./real-card.js";
export type * from "./types.js";
