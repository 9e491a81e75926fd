// The public API, less `createToolkit`, which each platform's entry point adds.

export type { Batch, ColumnData, Selection, Strided, Variable } from "./batch/batch.js";
export { isValid, isVariable, selectedCount, stridedOf } from "./batch/batch.js";
export type { CellReader, ReadOptions } from "./batch/read.js";
export { cellOf, cellReader, naturalType, stringBytes, stringsOf } from "./batch/read.js";
export type { RecordLayout } from "./batch/records.js";
export { copyBatch } from "./batch/copy.js";
export { encodeRecords, packedLayout, recordColumns } from "./batch/records.js";
export type { CellLayout, Column, ColumnKeyword, ColumnType } from "./columns/column.js";
export {
  cellBytes,
  distinctNames,
  indexOfColumn,
  isIntegerValued,
  isScaled,
  layoutOf,
  requireColumn,
  standardColumn,
  stringCount,
  suggestColumn,
  valueType,
} from "./columns/column.js";
export { columnsFromHeader, integerOf } from "./columns/keywords.js";
export type { ColumnChoice } from "./columns/list.js";
export { chooseColumns } from "./columns/list.js";
export { parseColumnType, parseRange, parseTypeCode, typeLetter } from "./columns/type-code.js";
export type { ErrorCode, ErrorDetails, Place } from "./errors.js";
export { FunError, isFunError, throwIfAborted } from "./errors.js";
export type * from "./filter-plugin.js";
export type * from "./handle-types.js";
export type { Card, CardValue } from "./header/card.js";
export type { CardOptions } from "./header/make-card.js";
export { parseNumber } from "./header/card.js";
export { makeCard } from "./header/make-card.js";
export { Header } from "./header/header.js";
export { parseParameter } from "./header/parameter.js";
export type { ImageHeaderOptions, TableHeaderOptions } from "./header/structure.js";
export { descriptiveCards, imageHeader, tableHeader } from "./header/structure.js";
export type { DistortionTable } from "./image/distortion.js";
export { distortionTables } from "./image/distortion.js";
export type * from "./image/geometry.js";
export { positionHeader } from "./image/position-keywords.js";
export type { RecordFile } from "./io/scan-records.js";
export { readChunks, readExactly } from "./io/bytes.js";
export { scanRecords } from "./io/scan-records.js";
export type { MemorySink } from "./io/memory.js";
export { memorySink } from "./io/memory.js";
export type { PixelFile } from "./io/scan-pixels.js";
export { scanPixels } from "./io/scan-pixels.js";
export type { StreamSourceOptions } from "./io/stream-source.js";
export { chunkReader, streamSource } from "./io/stream-source.js";
export { decodeLatin1, decodeString, encodeLatin1 } from "./io/text.js";
export type * from "./io/types.js";
export type { Limits } from "./limits.js";
export type { NumericArray, NumericArrays, NumericType } from "./numeric.js";
export {
  bitpixOf,
  bytesOf,
  castInto,
  HOST_IS_LITTLE_ENDIAN,
  isBigType,
  isFloatType,
  isNumericType,
  newArray,
  sizeOf,
  typeOfArray,
  typeOfBitpix,
  viewOf,
} from "./numeric.js";
export { realCard } from "./header/real-card.js";
export type { Screening } from "./open/screen.js";
export { redactName } from "./redact.js";
export type * from "./output/types.js";
export type * from "./plugin.js";
export type { AxisInfo, HandleInfo } from "./rows/info.js";
export { infoOf } from "./rows/info.js";
export { batchReader } from "./rows/read.js";
export type * from "./rows/requests.js";
export { keepRows } from "./rows/stored.js";
export type * from "./spec/spec.js";
export { editDistance, suggest } from "./suggest.js";
export { allowedPixels } from "./rows/allowed.js";
export { coverageOf } from "./times/coverage-of.js";
export type { Coverage, CoverageOptions, GtiTable, Intervals, TimeCondition } from "./times/types.js";
export type { ThreadOptions, Toolkit, ToolkitOptions } from "./toolkit-types.js";
export { allOf, filterText } from "./spec/parse.js";
