// What the other packages of this project share with the core. It is no public API, and changes without notice.

export { allRows } from "./batch/batch.js";
export type { SiftedCell, Sifter, SimpleTest } from "./batch/sift.js";
export { isSiftable, sifter } from "./batch/sift.js";
