// Everything but FunOpen, which alone depends on a toolkit.

export { FunClose, FunFlush, handleOf } from "./files.js";
export { FUN_YMAX, FunImageGet, FunImagePut, FunImageRowGet, FunImageRowPut } from "./images.js";
export { FunInfoGet, FunInfoPut } from "./info.js";
export * from "./keys.js";
export * from "./parameters.js";
export { COL_ACTIVE, COL_IBUF, COL_PTR, COL_READ, COL_REPLACEME, COL_WRITE } from "./selection.js";
export {
  FunColumnActivate,
  FunColumnLookup,
  FunColumnSelect,
  FunEventsGet,
  FunEventsPut,
  FunTableRowGet,
  FunTableRowPut,
  FunTableRowSeek,
} from "./tables.js";
export { pix2wcs, wcs2pix } from "./world.js";
