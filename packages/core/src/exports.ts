// The public API, less `createToolkit` and `serveScans`, which each platform's entry point adds.

export { type ErrorCode, FunError, isFunError, redactName, throwIfAborted } from "./errors.js";
export {
  type Batch,
  type ColumnData,
  isValid,
  isVariable,
  selectedCount,
  type Selection,
  type Strided,
  stridedOf,
  type Variable,
} from "./model/batch.js";
export { type Card, makeCard, parseNumber } from "./model/card.js";
export {
  cellOf,
  cellReader,
  decodeLatin1,
  decodeString,
  encodeLatin1,
  naturalType,
  stringBytes,
  stringsOf,
} from "./model/cells.js";
export { chooseColumns } from "./model/column-list.js";
export {
  cellBytes,
  type Column,
  type ColumnType,
  distinctNames,
  indexOfColumn,
  isIntegerValued,
  isScaled,
  layoutOf,
  parseColumnType,
  parseTypeCode,
  requireColumn,
  standardColumn,
  stringCount,
  typeLetter,
  valueType,
} from "./model/column.js";
export type { BinnedAxis, Derivation, Dialect, DialectPlugin } from "./model/dialect.js";
export type {
  Coverage,
  Filter,
  FilterContext,
  FilterPlugin,
  PixelSelector,
  RegionInfo,
  RowSelector,
  Spans,
  TimeCondition,
  ValueReader,
} from "./model/filter-plugin.js";
export type { DistortionTable, Grid } from "./model/grid.js";
export type {
  ColumnRequests,
  Handle,
  Image,
  ImageOptions,
  Input,
  OpenOptions,
  Progress,
  ScanOptions,
  TaskOptions,
} from "./model/handle.js";
export { Header } from "./model/header.js";
export type { Limits } from "./model/limits.js";
export {
  bytesOf,
  castInto,
  HOST_IS_LITTLE_ENDIAN,
  isBigType,
  isFloatType,
  isNumericType,
  newArray,
  type NumericArray,
  type NumericArrays,
  type NumericType,
  sizeOf,
  typeOfArray,
  typeOfBitpix,
  viewOf,
} from "./model/numeric.js";
export { parseParameter, realCard } from "./model/parameter.js";
export type {
  ColumnBounds,
  DataCheck,
  Dataset,
  Extension,
  ExtensionWriter,
  Format,
  FormatContext,
  FormatPlugin,
  Host,
  ImageExtension,
  ImageLayout,
  PixelWindow,
  Plugin,
  Resolution,
  ResolverContext,
  ResolverPlugin,
  RowRange,
  ScanRequest,
  Screening,
  StoragePlugin,
  StoredExtension,
  TableExtension,
  TableLayout,
  Writer,
  WriterContext,
} from "./model/plugin.js";
export { positionHeader } from "./model/position-keywords.js";
export { copyBatch, encodeRecords } from "./model/encode.js";
export { packedLayout, type RecordLayout } from "./model/records.js";
export type { NodeWritable, Scratch, Sink, Source, Store } from "./model/source.js";
export { allOf, filterText, type Section, type Spec } from "./model/spec.js";
export { errorCode, httpStatus } from "./model/status.js";
export { columnsFromHeader, descriptiveCards, imageHeader, integerOf, tableHeader } from "./model/structure.js";
export { editDistance, suggest } from "./model/suggest.js";
export type { CreateOptions, Output, TableOutput, Toolkit, ToolkitOptions } from "./model/toolkit.js";
export { distortionTables } from "./read/distortion.js";
export { infoOf } from "./read/info.js";
export { type RecordFile, scanPixels, scanRecords } from "./read/records.js";
export { batchReader } from "./read/rows.js";
export { allowedPixels } from "./read/select.js";
export { keepRows } from "./read/stored.js";
export { coverageOf } from "./read/times/coverage-of.js";
export { memorySink, readChunks, readExactly } from "./sources/bytes.js";
export { chunkReader, streamSource } from "./sources/stream.js";
