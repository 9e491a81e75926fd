// Rows as typed arrays and as objects.

import { FunError } from "../errors.js";
import { type Batch, isValid, isVariable, selectedCount, stridedOf } from "../model/batch.js";
import { cellReader, decodeString, naturalType, stringBytes, stringsOf } from "../model/cells.js";
import { choiceOf, type ColumnChoice } from "../model/column-list.js";
import { cellBytes, type Column, distinctNames, layoutOf, stringCount } from "../model/column.js";
import type {
  BatchesOptions,
  Cell,
  ColumnBatch,
  ColumnRequest,
  ColumnRequests,
  ColumnsOf,
  ColumnValues,
  Handle,
  RowsOptions,
} from "../model/handle.js";
import { isNumericType, newArray, type NumericArray, type NumericType, sizeOf } from "../model/numeric.js";
import { columnOfChoice, keepRows, pseudoValues, type StoredRows } from "./stored.js";

const UNSIGNED: Readonly<Record<number, NumericType | undefined>> = { 2: "u16", 4: "u32", 8: "u64" };

/**
 * A fixed bit column as the unsigned numbers, high byte first, that `count` values of a type stand for: equal parts
 * of the field if the type holds one, and else its bytes.
 */
export function bitsAsNumbers(column: Column, type: NumericType, count: number): Column {
  const bytes = cellBytes(column);
  const part = bytes / count <= sizeOf(type) ? UNSIGNED[bytes / count] : undefined;
  return { name: column.name, type: part ?? "u8", repeat: part ? count : bytes };
}

/** Reads one requested column from batches. */
interface ColumnReader {
  readonly key: string;
  readonly choice: ColumnChoice;
  read(batch: Batch, reuse: boolean): ColumnValues;
  /** One row's value, from what `read` gave. */
  cell(values: ColumnValues, row: number): Cell;
}

function columnReader(columns: readonly Column[], key: string, asked: ColumnRequest): ColumnReader {
  const choice = choiceOf(columns, key);
  const column = choice === "$n" ? ({ name: key, type: "f64", repeat: 1 } as const) : columnOfChoice(columns, choice);
  if (!asked || (typeof asked !== "string" && typeof asked !== "object")) throw unreadable(column, asked);
  const request = asked === "auto" ? naturalRequest(column) : asked;
  if ((request === "string" || request === "string[]") !== (column.type === "string") && !isByteRequest(request)) {
    const held = column.type === "string" ? 'strings: ask for "string"' : "numbers, not strings";
    throw new FunError("BAD_ARGUMENT", `column ${column.name} holds ${held}`);
  }
  const { read, cell } =
    column.type === "bool"
      ? logicalReader(column, request, asked === "auto")
      : (bitsReader(column, request) ?? partReader(column, request));
  return {
    key,
    choice,
    cell,
    read(batch, reuse) {
      const count = selectedCount(batch);
      if (typeof choice !== "number") return read(stridedOf(pseudoValues(choice, batch)), undefined, count, reuse);
      const data = batch.columns.at(choice);
      if (!data) throw new FunError("BAD_ARGUMENT", `the batch lacks column ${column.name}`);
      return read(data, batch.selection?.rows, count, reuse);
    },
  };
}

function unreadable(column: Column, request: unknown): FunError {
  return new FunError("BAD_ARGUMENT", `column ${column.name} cannot be read as ${JSON.stringify(request)}`);
}

function isByteRequest(request: ColumnRequest): boolean {
  return request === "u8[]" || (typeof request === "object" && request.type === "u8");
}

function naturalRequest(column: Column): ColumnRequest {
  if (column.type === "string") return stringCount(column) > 1 ? "string[]" : "string";
  // Floats have room for an unknown logical.
  const type = column.type === "bool" ? "f32" : naturalType(column);
  if (column.variable) return `${type}[][]`;
  if (layoutOf(column).count !== 1) return `${type}[]`;
  return column.type === "bool" ? "bool" : type;
}

type Data = Batch["columns"][number];

interface PartReader {
  readonly read: (data: Data, rows: Uint32Array | undefined, length: number, reuse: boolean) => ColumnValues;
  readonly cell: ColumnReader["cell"];
}

const element: ColumnReader["cell"] = (values, row) => values[row];

/** An unknown logical is stored as 0. It is NaN among floats, and among booleans that must be `exact`. */
function logicalReader(column: Column, request: ColumnRequest, exact: boolean): PartReader {
  const isBoolean = exact && request === "bool";
  const { read, cell } = partReader({ ...column, null: 0 }, isBoolean ? "f64" : request);
  const known = (value: number): boolean | number => (Number.isNaN(value) ? NaN : value === 1);
  return { read: isBoolean ? (...args) => Array.from(read(...args) as Float64Array, known) : read, cell };
}

/** A bit field as bytes, or as a stated number of parts. */
function bitsReader(column: Column, request: ColumnRequest): PartReader | undefined {
  if (column.type !== "bits" || column.variable) return undefined;
  const { type, count = Infinity } = typeof request === "object" ? request : { type: "u8" as const };
  const inParts = isByteRequest(request) || count !== Infinity;
  if (!inParts || !isNumericType(type)) return undefined;
  const { read, cell } = partReader(bitsAsNumbers(column, type, count), request);
  return { read: (data, ...rest) => read({ ...data, littleEndian: false }, ...rest), cell };
}

function partReader(column: Column, request: ColumnRequest): PartReader {
  if (request === "string" || request === "string[]") {
    const strings = (data: Data, row: number): string[] => stringsOf(column, data, row).map(decodeString);
    // As one string, those of an array keep their places.
    const joined = (data: Data, row: number): string =>
      strings(data, row)
        .map((text) => text.padEnd(Number(column.shape?.[0])))
        .join("")
        .trimEnd();
    const plain = (data: Data, row: number): string => decodeString(stringBytes(column, data, row));
    const cell = request === "string[]" ? strings : stringCount(column) > 1 ? joined : plain;
    const read: PartReader["read"] = (data, rows, length) =>
      Array.from({ length }, (_, i) => cell(data, rows ? rows[i] : i)) as ColumnValues;
    return { read, cell: element };
  }
  if (request === "bool") {
    if (column.variable || layoutOf(column).count !== 1) {
      throw new FunError("BAD_ARGUMENT", `column ${column.name} holds vectors: ask for "u8[]" or "auto"`);
    }
    const numbers = partReader(column, "f64").read;
    return { read: (...args) => Array.from(numbers(...args) as Float64Array, Boolean), cell: element };
  }
  const [, type, suffix] = typeof request === "string" ? (/^(\w+)((?:\[\]){0,2})$/.exec(request) ?? []) : [];
  const { type: wanted, first = 0, count: given } = typeof request === "string" ? { type } : request;
  const held = layoutOf(column).count;
  const count = given ?? (suffix === "" ? 1 : held - first);
  if (!isNumericType(wanted ?? "") || ![first, count].every((n) => Number.isInteger(n) && n >= 0)) {
    throw unreadable(column, request);
  }
  if (suffix === "[][]") return { read: nestedReader(column, wanted as NumericType), cell: element };
  if ((suffix === "" && held !== 1) || (column.variable && given === undefined)) {
    const form = `"${wanted}${column.variable ? "[][]" : "[]"}"`;
    throw new FunError("BAD_ARGUMENT", `column ${column.name} holds vectors: ask for ${form}, or for some elements`);
  }
  const readCells = cellReader(column, { first, count });
  let buffer = newArray(wanted as NumericType, 0);
  return {
    read(data, rows, length, reuse) {
      if (!reuse || buffer.length < length * count) buffer = newArray(wanted as NumericType, length * count);
      readCells(data, rows, length, buffer);
      return reuse ? buffer.subarray(0, length * count) : buffer;
    },
    cell: suffix === "" ? element : (values, row) => (values as NumericArray).slice(row * count, (row + 1) * count),
  };
}

function nestedReader(column: Column, type: NumericType): PartReader["read"] {
  const element = layoutOf(column);
  const asLine = cellReader({
    ...column,
    type: column.type === "bool" ? "bool" : element.type,
    repeat: 1,
    variable: false,
  });
  const stride = sizeOf(element.type);
  return (data, rows, length) => {
    const littleEndian = data.littleEndian && column.type !== "bits";
    return Array.from({ length }, (_, i) => {
      const row = rows ? rows[i] : i;
      const count = isVariable(data) ? layoutOf(column, data.counts[row]).count : element.count;
      const offset = isVariable(data) ? data.starts[row] : data.offset + row * data.stride;
      const valid = isValid(data, row) ? undefined : new Uint8Array((count + 7) >> 3);
      const cell = newArray(type, count);
      asLine({ bytes: data.bytes, offset, stride, littleEndian, valid }, undefined, count, cell);
      return cell;
    });
  };
}

function readersFor(columns: readonly Column[], requests: ColumnRequests | undefined): ColumnReader[] {
  if (typeof requests === "string" || Array.isArray(requests)) {
    throw new FunError("BAD_ARGUMENT", 'ask for columns by name and type, as in { x: "f32", y: "auto" }');
  }
  const entries = requests ? Object.entries(requests) : distinctNames(columns).map((name) => [name, "auto"] as const);
  return entries.map(([key, request]) => columnReader(columns, key, request));
}

function valuesOf(readers: readonly ColumnReader[], batch: Batch, reuse: boolean): Record<string, ColumnValues> {
  return Object.fromEntries(readers.map((reader) => [reader.key, reader.read(batch, reuse)]));
}

/** Decodes the selected rows of stored batches, as `batches()` does: for those of `scan()` and `keepRows()`. */
export function batchReader<const R extends ColumnRequests>(
  columns: readonly Column[],
  requests: R,
): (batch: Batch) => ColumnsOf<R> {
  const readers = readersFor(columns, requests);
  return (batch) => valuesOf(readers, batch, false) as ColumnsOf<R>;
}

export async function* readBatches(
  handle: Handle,
  requests: ColumnRequests | undefined,
  options: BatchesOptions,
  readers = readersFor(handle.columns, requests),
): AsyncGenerator<ColumnBatch<Record<string, ColumnValues>>> {
  const { reuse = false, merge = false } = options;
  const columns = merge ? undefined : readers.flatMap(({ choice }) => (typeof choice === "number" ? choice : []));
  const regions = merge || readers.some(({ choice }) => choice === "$region");
  for await (const batch of handle.scan({ ...options, columns, regions })) {
    const stored: StoredRows = { ...batch, source: handle.columns };
    yield {
      length: selectedCount(batch),
      columns: valuesOf(readers, batch, reuse),
      stored: !merge ? undefined : reuse ? stored : keepRows(handle.columns, batch),
    };
  }
}

export async function* readRows(
  handle: Handle,
  requests: ColumnRequests | undefined,
  options: RowsOptions,
): AsyncGenerator<Record<string, Cell>> {
  const readers = readersFor(handle.columns, requests);
  // Own properties from the start, so that assigning to a column named __proto__ sets a value.
  const template = Object.fromEntries(readers.map(({ key }): [string, Cell] => [key, 0]));
  for await (const { length, columns } of readBatches(handle, requests, { ...options, reuse: true }, readers)) {
    for (let i = 0; i < length; i++) {
      const row = { ...template };
      for (const reader of readers) row[reader.key] = reader.cell(columns[reader.key], i);
      yield row;
    }
  }
}
