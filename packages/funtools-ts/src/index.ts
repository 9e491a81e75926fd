// What a program that reads and writes data needs. What a plugin needs beyond that is in @funtools-ts/core.

import { createToolkit, type Toolkit } from "@funtools-ts/core";
import { defaultPlugins } from "./plugins.js";

export * from "@funtools-ts/analysis";
export {
  type Batch,
  batchReader,
  type Card,
  type Column,
  type ColumnRequests,
  type ColumnType,
  type CreateOptions,
  createToolkit,
  type Dataset,
  distinctNames,
  type DistortionTable,
  distortionTables,
  type ErrorCode,
  errorCode,
  type Extension,
  type Filter,
  FunError,
  filterText,
  type Grid,
  type Handle,
  Header,
  httpStatus,
  type Image,
  type ImageOptions,
  indexOfColumn,
  infoOf,
  type Input,
  isFunError,
  isIntegerValued,
  isNumericType,
  keepRows,
  type Limits,
  makeCard,
  memorySink,
  type NumericArray,
  type NumericType,
  type OpenOptions,
  type Output,
  type Plugin,
  type Progress,
  realCard,
  requireColumn,
  type ResolverPlugin,
  type ScanOptions,
  type Section,
  selectedCount,
  serveScans,
  type Sink,
  type Source,
  type Spec,
  type TableOutput,
  type TaskOptions,
  throwIfAborted,
  type Toolkit,
  type ToolkitOptions,
  valueType,
} from "@funtools-ts/core";
export {
  ds9Regions,
  type ListedRegion,
  listRegions,
  mapShapes,
  moveShape,
  parseFilter,
  parseRegions,
  type Query,
  type RegionListOptions,
  type Regions,
  type Shape,
  shapeText,
} from "@funtools-ts/filter";
export * from "@funtools-ts/products";
export * from "@funtools-ts/wcs";
export { defaultPlugins } from "./plugins.js";
export { type ExtensionCheck, type Finding, verifyFile } from "./verify.js";

let shared: Toolkit | undefined;

function toolkit(): Toolkit {
  return (shared ??= createToolkit(defaultPlugins()));
}

/** Opens an extension: `open("obs.fits[EVENTS,pi=30:500]")`. For options such as `allow`, use `createToolkit`. */
export const open: Toolkit["open"] = (input, options) => toolkit().open(input, options);

/** Starts an output file, which `close()` puts in place. */
export const create: Toolkit["create"] = (target, options) => toolkit().create(target, options);

/** An output as a stream, which a `Response` takes. */
export const createStream: Toolkit["createStream"] = (name, write, options) =>
  toolkit().createStream(name, write, options);
