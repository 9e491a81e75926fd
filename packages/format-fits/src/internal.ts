// What the other packages of this project share with this one. It is no public API, and changes without notice.

export { type TableTemplate, tableTemplate } from "./write/template.js";
