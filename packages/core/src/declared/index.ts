// For formats that declare their columns' types, but state neither the widths of strings nor which integer is null.

export { type AstropyColumn, type AstropyMetadata, astropyYaml, readAstropyYaml } from "./astropy.js";
export { BlockCache } from "./blocks.js";
export { CellCollector, type DeclaredColumn } from "./collector.js";
export {
  type ColumnNotes,
  type NamedValue,
  notesOf,
  parameterCards,
  parametersOf,
  type StatedFrame,
  statedFrame,
  withFrames,
  withNotes,
} from "./metadata.js";
export { DeclaredTable } from "./table.js";
export { cellSpeller, type Spelling, spooledWriter, type TableText } from "./writer.js";
