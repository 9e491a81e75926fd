// What the other packages of this project share with the core. It is no public API, and changes without notice.

import type * as Assembler from "./engine/assembler.js";
import type * as Crews from "./engine/crew.js";
import type * as Gather from "./engine/gather.js";
import type * as Radix from "./engine/radix.js";
import type * as Regions from "./engine/regions.js";
import type * as SpanKernel from "./engine/span-kernel.js";
import type * as Statistics from "./engine/statistics.js";
import type * as Live from "./read/times/live-times.js";

export { compiledFilter, type Formula, partsOf, type RowCell } from "./engine/compiled-filter.js";
export type { Crew } from "./engine/crew.js";
export type { PairSorter } from "./engine/radix.js";
export type { GatherSpace } from "./engine/gather.js";
export { isLoadable } from "./engine/lanes.js";
export {
  type Aggregate,
  axesOfGrid,
  type Axis,
  computed,
  type ComputedQuantity,
  type LabelMap,
  type Plan,
  type Quantity,
  type ReduceOptions,
  ROWS_AT_ONCE,
  type Visitor,
  wholeAxis,
} from "./engine/plan.js";
export { reduce } from "./engine/reduce.js";
export type { Count, RegionSearch } from "./engine/regions.js";
export type { SpanAdder } from "./engine/span-kernel.js";
export type { Cells, Summary, Values } from "./engine/statistics.js";
export { type Place, reportLevel } from "./errors.js";
export { type AngleUnit, columnUnits, degreesIn, UNIT_SYMBOLS } from "./model/angle-units.js";
export { allRows } from "./model/batch.js";
export type { CardValue } from "./model/card.js";
export type { CellReader, ReadOptions } from "./model/cells.js";
export { activeColumns, type ColumnChoice, namedAsListed, withBinColumns } from "./model/column-list.js";
export { covering, FALSE_BYTE, holdsOneNumber, parseRange, suggestColumn, TRUE_BYTE } from "./model/column.js";
export type { CentredRegions, FootprintRequest, Intervals } from "./model/filter-plugin.js";
export { type BinAxis, type Plane, usualBlank } from "./model/grid.js";
export type { ColumnRequest, GridOptions } from "./model/handle.js";
export { bitpixOf, rangeOf, widenRange } from "./model/numeric.js";
export { isCoordinateKey, positionKeywords } from "./model/position-keywords.js";
export { recordColumns } from "./model/records.js";
export { limitsRows } from "./model/spec.js";
export type { Finished } from "./model/source.js";
export type { ImageOutput, TableOptions, ThreadOptions, WritableValues, WriteTableOptions } from "./model/toolkit.js";
export { isInputFile, sourceOf } from "./open/input-files.js";
export { commonColumns, fitsInt } from "./open/list-columns.js";
export { memberOf, scanAsCommon } from "./open/list-member.js";
export { LONGEST_AXIS, requirePlane } from "./read/grid.js";
export { type Described, type HandleInfo, INFO_KEYS } from "./read/info.js";
export { Runs, within } from "./read/join.js";
export { transformPixels } from "./read/plane.js";
export { NEAR_BYTES } from "./read/records.js";
export { pseudoQuantity, pseudoValues } from "./read/stored.js";
export { NullSearch, widened } from "./read/survey.js";
export { ownSelector } from "./read/select.js";
export { CLOCK_KEY, requireComparable, secondsInUnit, timeZero } from "./read/times/clock.js";
export { exposureCards } from "./read/times/exposure-cards.js";
export { type GoodTimes, goodTimeTest, hasIntervals, readGoodTimes } from "./read/times/good-times.js";
export {
  areEqual,
  complement,
  coveredLengths,
  everything,
  intersect,
  intervalsOf,
  totalLength,
  unite,
} from "./read/times/intervals.js";
export { CHIP_NAME } from "./read/times/subspace.js";
export { requireGoodTimes } from "./read/times/selection.js";
export { columnSubset, type ColumnSubset } from "./write/columns.js";
export type { RegionCounts } from "./engine/region-counts.js";
export type { ChipTime, LiveTimes } from "./read/times/live-times.js";

// Most commands never need these, and start sooner without them.
export const loadAssembler = (): Promise<typeof Assembler> => import("./engine/assembler.js");
export const loadCrew = (): Promise<typeof Crews> => import("./engine/crew.js");
export const loadRadix = (): Promise<typeof Radix> => import("./engine/radix.js");
export const loadGather = (): Promise<typeof Gather> => import("./engine/gather.js");
export const loadRegionEngine = (): Promise<typeof Regions> => import("./engine/regions.js");
export const loadSpanKernel = (): Promise<typeof SpanKernel> => import("./engine/span-kernel.js");
export const loadStatistics = (): Promise<typeof Statistics> => import("./engine/statistics.js");
export const loadLiveTimes = (): Promise<typeof Live> => import("./read/times/live-times.js");
