// What the other packages of this project share with this one. It is no public API, and changes without notice.

export { inputWcs, moveOnto } from "./sky/input-wcs.js";
export { coordinateColumn, requireTable } from "./tables/columns.js";
