import { type Batch, isVariable, selectedCount, stridedOf } from "../batch/batch.js";
import { cellReader, naturalType, stringBytes } from "../batch/read.js";
import { type Column, layoutOf } from "../columns/column.js";
import { type ColumnChoice, choiceOf } from "../columns/list.js";
import { FunError } from "../errors.js";
import { decodeString } from "../io/text.js";
import { isNumericType, type NumericArray, type NumericType, newArray } from "../numeric.js";
import type { Cell, ColumnRequest, ColumnValues } from "./requests.js";

/** Reads one requested column from batches. */
export interface ColumnReader {
  readonly key: string;
  readonly choice: ColumnChoice;
  read(batch: Batch, reuse: boolean): ColumnValues;
  /** One row's value, from what `read` gave. */
  cell(values: ColumnValues, row: number): Cell;
}

/** The columns that `$region` and `$n` stand for. */
export function columnOfChoice(columns: readonly Column[], choice: ColumnChoice, rowCount = 0): Column {
  if (typeof choice === "number") return columns[choice];
  if (choice === "$region") return { name: "REGION", type: "i32", repeat: 1 };
  return { name: "N", type: rowCount < 2 ** 31 ? "i32" : "i64", repeat: 1 };
}

/** The values of `$region` or `$n` for the selected rows, in their order. */
export function pseudoValues(choice: "$region" | "$n", batch: Batch): Int32Array | Float64Array {
  const { selection, firstRow } = batch;
  const count = selectedCount(batch);
  if (choice === "$region") return selection?.regions?.subarray(0, count) ?? new Int32Array(count).fill(-1);
  const numbers = new Float64Array(count);
  for (let i = 0; i < count; i++) numbers[i] = firstRow + (selection ? selection.rows[i] : i) + 1;
  return numbers;
}

export function columnReader(columns: readonly Column[], key: string, asked: ColumnRequest): ColumnReader {
  const choice = choiceOf(columns, key);
  const column = choice === "$n" ? ({ name: key, type: "f64", repeat: 1 } as const) : columnOfChoice(columns, choice);
  const request = asked === "auto" ? naturalRequest(column) : asked;
  if ((request === "string") !== (column.type === "string") && !isByteRequest(request)) {
    const held = column.type === "string" ? 'strings: ask for "string"' : "numbers, not strings";
    throw new FunError("BAD_ARGUMENT", `column ${column.name} holds ${held}`);
  }
  const { read, cell } = partReader(column, request);
  return {
    key,
    choice,
    cell,
    read(batch, reuse) {
      const count = selectedCount(batch);
      if (typeof choice === "number") return read(batch.columns[choice], batch.selection?.rows, count, reuse);
      return read(stridedOf(pseudoValues(choice, batch)), undefined, count, reuse);
    },
  };
}

function isByteRequest(request: ColumnRequest): boolean {
  return request === "u8[]" || (typeof request === "object" && request.type === "u8");
}

function naturalRequest(column: Column): ColumnRequest {
  if (column.type === "string") return "string";
  if (column.variable) return `${naturalType(column)}[][]`;
  if (layoutOf(column).count !== 1) return `${naturalType(column)}[]`;
  return column.type === "bool" ? "bool" : naturalType(column);
}

type Data = Batch["columns"][number];

interface PartReader {
  readonly read: (data: Data, rows: Uint32Array | undefined, length: number, reuse: boolean) => ColumnValues;
  readonly cell: ColumnReader["cell"];
}

const element: ColumnReader["cell"] = (values, row) => values[row];

function partReader(column: Column, request: ColumnRequest): PartReader {
  if (request === "string") {
    const read: PartReader["read"] = (data, rows, length) =>
      Array.from({ length }, (_, i) => decodeString(stringBytes(column, data, rows ? rows[i] : i)));
    return { read, cell: element };
  }
  if (request === "bool") {
    const numbers = partReader(column, "f64").read;
    return { read: (...args) => Array.from(numbers(...args) as Float64Array, Boolean), cell: element };
  }
  const [, type, suffix] = typeof request === "string" ? (/^(\w+)((?:\[\]){0,2})$/.exec(request) ?? []) : [];
  const { type: wanted, first = 0, count: given } = typeof request === "string" ? { type } : request;
  const held = layoutOf(column).count;
  const count = given ?? (suffix === "" ? 1 : held - first);
  if (!isNumericType(wanted ?? "") || ![first, count].every((n) => Number.isInteger(n) && n >= 0)) {
    throw new FunError("BAD_ARGUMENT", `column ${column.name} cannot be read as ${JSON.stringify(request)}`);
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
  return (data, rows, length) =>
    Array.from({ length }, (_, i) => {
      const row = rows ? rows[i] : i;
      const { count } = layoutOf(column, isVariable(data) ? data.counts[row] : column.repeat);
      const cell = newArray(type, count);
      cellReader(column, { count })(data, Uint32Array.of(row), 1, cell);
      return cell;
    });
}
