// What a program that reads and writes data needs. What a plugin needs beyond that is in @funtools-ts/core.
import { createToolkit, type Toolkit } from "@funtools-ts/core";
import { defaultPlugins } from "./plugins.js";

export * from "@funtools-ts/analysis";
export type {
  Batch,
  BatchesOptions,
  Card,
  CardValue,
  Cell,
  Column,
  ColumnBatch,
  ColumnDefinitions,
  ColumnRequest,
  ColumnRequests,
  ColumnType,
  CreateOptions,
  Dataset,
  DistortionTable,
  ErrorCode,
  Extension,
  Grid,
  GridOptions,
  Handle,
  HandleInfo,
  Image,
  ImageDefinition,
  ImageOptions,
  ImageOutput,
  Input,
  Limits,
  MemorySink,
  NumericArray,
  NumericType,
  OpenOptions,
  Output,
  Permission,
  Place,
  Plugin,
  Progress,
  ResolverPlugin,
  RowsOptions,
  ScanOptions,
  Section,
  Sink,
  Source,
  Spec,
  TableOptions,
  TableOutput,
  Target,
  TaskOptions,
  ThreadOptions,
  Toolkit,
  ToolkitOptions,
  WriteTableOptions,
} from "@funtools-ts/core";
export {
  batchReader,
  createToolkit,
  distortionTables,
  FunError,
  Header,
  distinctNames,
  indexOfColumn,
  infoOf,
  isFunError,
  isIntegerValued,
  isNumericType,
  keepRows,
  makeCard,
  memorySink,
  realCard,
  requireColumn,
  selectedCount,
  serveScans,
  throwIfAborted,
  valueType,
} from "@funtools-ts/core";
export { parseRegions, type Regions, type RegionsOptions } from "@funtools-ts/filter";
export * from "@funtools-ts/wcs";
export { defaultPlugins } from "./plugins.js";
export { type ExtensionCheck, type Finding, verifyFile } from "./verify/verify.js";

let shared: Toolkit | undefined;

function toolkit(): Toolkit {
  return (shared ??= createToolkit(defaultPlugins()));
}

/** Opens an extension: `open("obs.fits[EVENTS,pi=30:500]")`. For options such as `allow`, use `createToolkit`. */
export const open: Toolkit["open"] = (input, options) => toolkit().open(input, options);

/** Starts an output file, which `close()` puts in place. */
export const create: Toolkit["create"] = (target, options) => toolkit().create(target, options);
