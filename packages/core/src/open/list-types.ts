// One type for a column that several tables store in different types.

import { allRows, type Batch, type ColumnData, isVariable, stridedOf } from "../model/batch.js";
import { cellReader } from "../model/cells.js";
import { type Column, isIntegerValued, layoutOf, valueType } from "../model/column.js";
import {
  bytesOf,
  elementOf,
  extremesOf,
  HOST_IS_LITTLE_ENDIAN,
  isBigType,
  isFloatType,
  isNumericType,
  newArray,
  type NumericArray,
  type NumericType,
  sizeOf,
} from "../model/numeric.js";

const INTEGER_TYPES: readonly NumericType[] = ["u8", "i16", "i32", "i64", "u64"];

/** The scaled values that a column of integers can store. */
function reachOf({ type, scale = 1, zero = 0 }: Column): bigint[] {
  return extremesOf(type as NumericType).map((end) => end * BigInt(scale) + BigInt(zero));
}

function holding(values: readonly (number | bigint)[]): NumericType[] {
  return INTEGER_TYPES.filter((type) => {
    const [least, most] = extremesOf(type);
    return values.every((value) => value >= least && value <= most);
  });
}

type Storage = Pick<Column, "type" | "null">;

/** Finds the type. Where the tables' types do not settle it, it has to see their values first. */
export class Widening {
  private min: number | bigint = Infinity;
  private max: number | bigint = -Infinity;
  private hasNulls = false;
  private hasFractions = false;
  /** An integer that a double would round. */
  rounded: bigint | undefined;

  private readonly reach: readonly bigint[];
  private readonly allIntegers: boolean;

  constructor(private readonly all: readonly Column[]) {
    const integers = all.filter(isIntegerValued);
    this.reach = integers.flatMap(reachOf);
    this.allIntegers = integers.length === all.length;
  }

  /** The type that holds whatever the tables can store, if there is one. */
  byTypes(): Storage | undefined {
    const { all, reach } = this;
    if (all.some(({ type }) => type === "string"))
      return all.every(({ type }) => type === "string") ? all[0] : undefined;
    if (!isNumericType(all[0].type)) return { type: all.some(({ type }) => type === "c128") ? "c128" : all[0].type };
    if (this.allIntegers) {
      const type = holding(reach).at(0);
      return type && all.every((column) => column.null === undefined) ? { type } : undefined;
    }
    const within = (bits: bigint): boolean => reach.every((end) => end >= -(2n ** bits) && end <= 2n ** bits);
    if (within(24n) && all.every((column) => isIntegerValued(column) || valueType(column) === "f32"))
      return { type: "f32" };
    return within(53n) ? { type: "f64" } : undefined;
  }

  see(column: Column, data: ColumnData, { length, selection }: Batch): void {
    if (column.type === "string") return;
    const rows = selection?.rows.subarray(0, selection.count) ?? allRows(length);
    const reals = valuesOf(column, data, rows, "f64");
    const exact =
      isIntegerValued(column) && isBigType(column.type)
        ? valuesOf(column, data, rows, valueType(column) === "u64" ? "u64" : "i64")
        : reals;
    for (let i = 0; i < reals.length; i++) {
      const value = exact[i];
      if (Number.isNaN(reals[i])) {
        this.hasNulls = true;
        continue;
      }
      if (value < this.min) this.min = value;
      if (value > this.max) this.max = value;
      if (typeof value === "number") this.hasFractions ||= !Number.isInteger(value);
      else if (BigInt(reals[i]) !== value) this.rounded ??= value;
    }
  }

  /** The type that holds the values that were seen, if there is one. */
  byValues(): Storage | undefined {
    const { all, min, max } = this;
    // A text table's column of empty cells has no type of its own.
    if (all.some(({ type }) => type === "string")) return min > max ? { type: "string" } : undefined;
    if (!this.allIntegers && this.rounded === undefined) return { type: "f64" };
    if (this.hasFractions) return undefined;
    const [wide, seen] = [this.allIntegers ? holding(this.reach) : [], min > max ? [] : [min, max]];
    for (const type of wide.length > 0 ? wide : holding(seen).filter(isBigType)) {
      if (!this.hasNulls) return { type };
      const free = extremesOf(type).find((end) => end < min || end > max);
      if (free !== undefined) return { type, null: elementOf(type, free) };
    }
    return undefined;
  }
}

/** The scaled numbers of some cells, end to end. */
function valuesOf(column: Column, data: ColumnData, rows: Uint32Array, type: NumericType): NumericArray {
  const counts = isVariable(data) ? Array.from(rows, (row) => layoutOf(column, data.counts[row]).count) : undefined;
  const { count } = layoutOf(column);
  const values = newArray(type, counts?.reduce((sum, each) => sum + each, 0) ?? rows.length * count);
  if (!counts) cellReader(column, { count })(data, rows, rows.length, values);
  for (let i = 0, at = 0; counts && i < rows.length; at += counts[i++])
    cellReader(column, { count: counts[i] })(data, rows.subarray(i), 1, values.subarray(at));
  return values;
}

/** All cells of a batch of `own` in the type of `common`, with its mark for their nulls. */
export function widenedCells(common: Column, own: Column, data: ColumnData, length: number): ColumnData {
  const none = new Uint32Array(length);
  if (common.type === "string") return { bytes: new Uint8Array(0), starts: none, counts: none, littleEndian: true };
  const rows = allRows(length);
  const { type, count } = layoutOf(common);
  const values = valuesOf(own, data, rows, type);
  if (common.null !== undefined && !isFloatType(type)) {
    const [reals, mark] = [valuesOf(own, data, rows, "f64"), elementOf(type, common.null)];
    for (let i = 0; i < reals.length; i++) if (Number.isNaN(reals[i])) values[i] = mark;
  }
  if (!common.variable) return stridedOf(values, count);
  const counts = isVariable(data) ? data.counts : none.map(() => own.repeat);
  const [starts, size] = [new Uint32Array(length), sizeOf(type) * layoutOf(common, 1).count];
  for (let row = 1; row < length; row++) starts[row] = starts[row - 1] + size * counts[row - 1];
  return { bytes: bytesOf(values), starts, counts, littleEndian: HOST_IS_LITTLE_ENDIAN, valid: data.valid };
}

/** The column with another type. Its bins stay: an integer's limits are the centres of bins, and a real's their edges. */
export function withStorage(column: Column, storage: Storage): Column {
  const typed = { ...column, type: storage.type, null: storage.null, scale: undefined, zero: undefined };
  const shift = (Number(isIntegerValued(column)) - Number(isIntegerValued(typed))) / 2;
  if (shift === 0 && (column.type === "string") === (typed.type === "string")) return typed;
  const { min, max, keywords } = column;
  return {
    ...typed,
    min: min === undefined ? min : min - shift,
    max: max === undefined ? max : max + shift,
    digits: undefined,
    keywords: keywords?.filter(({ pattern }) => pattern !== "TDISP#"),
  };
}
