// Which columns a table is written with.

import { FunError, inFile } from "../errors.js";
import type { Batch, ColumnData } from "../model/batch.js";
import { activeColumns, choiceOf, type ColumnChoice, namedAsListed } from "../model/column-list.js";
import { type Column, DATA_RANGE, indexOfColumn, parseColumnType, requireColumn } from "../model/column.js";
import type { Handle, RowsOptions } from "../model/handle.js";
import { isFloatType, isNumericType, rangeOf } from "../model/numeric.js";
import { copyBatch } from "../model/encode.js";
import type { ColumnDefinitions, TableOptions } from "../model/toolkit.js";
import { notReadable } from "../open/file.js";
import { columnOfChoice, pseudoValues } from "../read/stored.js";
import { storeValues } from "./cells.js";

/** The columns that a program defines. One that would give a broken file or wrong values is refused. */
function defineColumns(definitions: ColumnDefinitions): readonly Column[] {
  if (typeof definitions !== "object") throw new FunError("BAD_ARGUMENT", 'define columns as in { x: "f32" }');
  const columns = Array.isArray(definitions)
    ? (definitions as readonly Column[])
    : Object.entries(definitions as Record<string, unknown>).map(([name, type]) => columnOf(name, String(type)));
  for (const column of columns) {
    const problem = problemOf(column);
    if (problem) throw new FunError("BAD_ARGUMENT", `column ${column.name} ${problem}`);
  }
  return columns;
}

function columnOf(name: string, type: string): Column {
  if (type === "string") throw new FunError("BAD_ARGUMENT", `column ${name} needs a length, as in "16A"`);
  return isNumericType(type) || type === "bool" ? { name, type, repeat: 1 } : parseColumnType(name, type);
}

function problemOf(column: Column): string | undefined {
  const { type, repeat, keywords, null: missing } = column;
  if (!isNumericType(type) && !/^(bool|bits|string|c64|c128)$/.test(type)) return `has the unknown type ${type}`;
  if (!Number.isSafeInteger(repeat) || repeat < 0) return `needs a repeat of 0 or more, not ${repeat}`;
  // What a file said of a column passes through as it is.
  if (keywords) return undefined;
  if (column.scale === 0) return "cannot have a scale of 0";
  if (column.shape && !column.variable && column.shape.reduce((product, length) => product * length, 1) > repeat) {
    return `has a shape of more than its ${repeat} elements`;
  }
  if (missing === undefined) return undefined;
  if (!isNumericType(type) || isFloatType(type)) return "holds no integers, so it cannot have a null value";
  const [min, max] = rangeOf(type);
  return missing < min || missing > max ? `cannot hold its null value ${missing}` : undefined;
}

/** Where the values of an output column come from: the caller's column, the reference's, or one over the other. */
export interface ColumnPlan {
  readonly column: Column;
  readonly given?: Column | undefined;
  readonly stored?: ColumnChoice | undefined;
  /** Whether a given number that does not fit wraps, as in C. */
  readonly wraps?: boolean | undefined;
}

const MERGES = ["update", "replace", "append"];

/** Some columns of a table, by an activation list or by position. */
function storedPlans(input: Handle, list: string | readonly ColumnChoice[] | undefined): ColumnPlan[] {
  const { spec } = input;
  const columns = typeof list === "string" ? namedAsListed(input.columns, list) : input.columns;
  if (input.kind !== "table") throw inFile(notReadable(input, "a table"), spec.file);
  const choices = typeof list === "object" ? list : activeColumns(input, list);
  return choices.map((stored) => {
    const column = columnOfChoice(columns, stored, input.rowCount) as Column | undefined;
    if (!column) throw new FunError("NO_COLUMN", `no column at position ${stored}`, { file: spec.file });
    return { column, stored };
  });
}

export function planColumns(
  definitions: ColumnDefinitions | undefined,
  options: TableOptions,
  reference: Handle | undefined,
): ColumnPlan[] {
  const wraps = options.onOverflow === "wrap";
  return sourcesOf(definitions, options, reference).map((plan) => ({ ...plan, wraps }));
}

function sourcesOf(
  definitions: ColumnDefinitions | undefined,
  { merge, columns: list }: TableOptions,
  reference: Handle | undefined,
): ColumnPlan[] {
  if (merge !== undefined && !MERGES.includes(merge)) {
    throw new FunError("BAD_ARGUMENT", `merge is ${MERGES.join(", ")}, not ${String(merge)}`);
  }
  const given = definitions && defineColumns(definitions);
  if (given && !merge) return given.map((column) => ({ column, given: column }));
  if (!reference) {
    throw new FunError("BAD_ARGUMENT", `${merge ? "a merge" : "a table without columns"} needs a reference`);
  }
  const plans = storedPlans(reference, typeof list === "string" ? list : undefined);
  for (const column of given ?? []) mergeColumn(plans, column, merge);
  const ordered = typeof list === "object" ? inOrder(plans, list, reference) : plans;
  return given ? ordered : ordered.map((plan) => ({ ...plan, given: plan.column }));
}

function mergeColumn(plans: ColumnPlan[], given: Column, merge: TableOptions["merge"]): void {
  const place = indexOfColumn(
    plans.map((plan) => plan.column),
    given.name,
  );
  if (place < 0) return void plans.push({ column: given, given });
  const old = plans[place];
  // The extremes of the data belong to the old values, and a display format to the old type.
  const stale = merge === "update" ? DATA_RANGE : /^TD(MIN|MAX|ISP)#/;
  const keywords = old.column.keywords?.filter(({ pattern }) => !stale.test(pattern));
  if (merge === "update") {
    plans[place] = { ...old, column: { ...old.column, keywords }, given };
  } else if (merge === "replace") {
    const { name, unit, min, max, binSize } = old.column;
    const own = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as object;
    plans.splice(place, 1);
    plans.push({ column: { unit, min, max, binSize, keywords, ...(own as Column), name }, given });
  }
}

/** The columns of those names. A name that comes twice takes the next column that has it. */
function inOrder(plans: readonly ColumnPlan[], names: readonly string[], reference: Handle): ColumnPlan[] {
  const left = [...plans];
  const all = plans.map(({ column }) => column);
  return names.map((name) => {
    if (/^\$(region|n)$/i.test(name)) return storedPlans(reference, [choiceOf([], name)])[0];
    const columns = left.map(({ column }) => column);
    const own = left.indexOf(plans[indexOfColumn(all, name)]);
    return left.splice(own >= 0 ? own : requireColumn(columns, name), 1)[0];
  });
}

/** A column's stored cells. `packed` holds the selected rows of `original`, or is that batch itself. */
export function storedData({ column, stored }: ColumnPlan, packed: Batch, original: Batch): ColumnData {
  if (typeof stored === "string") return storeValues(column, pseudoValues(stored, original), { count: 1 });
  const data = packed.columns[stored ?? -1] as ColumnData | undefined;
  if (data) return data;
  throw new FunError("BAD_ARGUMENT", `the stored rows lack column ${column.name}: read them with merge: true`);
}

/** Some columns of a table, in a new order. */
export interface ColumnSubset {
  readonly columns: readonly Column[];
  /** The rows that pass the filter, as batches of just those columns. */
  scan(options?: RowsOptions): AsyncIterable<Batch>;
}

/**
 * Applies an activation list such as `"x y $region"` to a table, or a list of positions, which may repeat. Without
 * one, all its columns stay.
 */
export function columnSubset(input: Handle, list?: string | readonly ColumnChoice[]): ColumnSubset {
  const plans = storedPlans(input, list);
  const needed = [...new Set(plans.flatMap(({ stored }) => (typeof stored === "number" ? stored : [])))];
  const regions = plans.some(({ stored }) => stored === "$region");
  const makesValues = plans.some(({ stored }) => typeof stored === "string");
  return {
    columns: plans.map(({ column }) => column),
    async *scan(options) {
      for await (const batch of input.scan({ ...options, columns: needed, regions })) {
        // Values that are made for the selected rows alone need the other columns packed likewise.
        const rows = makesValues && batch.selection ? copyBatch(input.columns, batch) : batch;
        yield { ...rows, columns: plans.map((plan) => storedData(plan, rows, batch)) };
      }
    },
  };
}
