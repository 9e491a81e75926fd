// The public part of this folder.

export type { Projection } from "./project.js";
export { projectColumns } from "./project.js";
export { realCard } from "./real-card.js";
export type * from "./types.js";
