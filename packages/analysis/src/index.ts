export { editHeader, type HeaderEdit } from "./edit-header.js";
export { type ExtractedRows, type ExtractTableOptions, extractTable } from "./extract-table.js";
