export { requireTable } from "./require-table.js";
