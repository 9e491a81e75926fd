// The columns that hold the rows of several tables, and each table's cells in that form.

import { type Batch, type ColumnData, isValid, isVariable, selectedCount, stridedOf } from "../batch/batch.js";
import { cellReader, stringBytes, stringsOf } from "../batch/read.js";
import { type Column, isIntegerValued, layoutOf, stringCount } from "../columns/column.js";
import { covering, DATA_RANGE } from "../columns/limits.js";
import { FunError } from "../errors.js";
import type { Handle } from "../handle-types.js";
import { isBigType, type NumericType, newArray, sizeOf } from "../numeric.js";
import { type Named, requireSameUnit, sameScaling } from "./agreement.js";

/** A table whose columns match the first's. */
export interface Part {
  readonly name: string;
  /** Its columns in the order of the first table's, and where each stands in it. */
  readonly columns: readonly Column[];
  readonly positions: readonly number[];
  /** Gives it open. The caller closes it. */
  open(): Promise<Handle>;
}

const WIDER: Partial<Record<NumericType, NumericType>> = {
  i8: "i16",
  u8: "i16",
  i16: "i32",
  u16: "i32",
  i32: "i64",
  u32: "i64",
};

/** Tables that mark nulls in different ways are read once, to find a mark that none of their values has. */
export async function commonColumns(parts: readonly Part[]): Promise<Column[]> {
  const columns = parts[0].columns.map((_, i) =>
    commonColumn(parts.map(({ name, columns }) => ({ table: name, column: columns[i] }))),
  );
  const marksOf = (i: number): Set<bigint | undefined> =>
    new Set(parts.map(({ columns }) => (columns[i].null === undefined ? undefined : BigInt(columns[i].null))));
  const open = columns.flatMap((column, i) => {
    const marks = marksOf(i);
    if (marks.size === 1 || column.null === undefined) return [];
    const [least, most] = extremesOf(column.type as NumericType);
    return { i, free: new Set([...marks, least, most].filter((mark) => mark !== undefined)) };
  });
  for (const part of open.length > 0 ? parts : []) {
    const handle = await part.open();
    try {
      handle.keep();
      for await (const batch of handle.scan({ columns: open.map(({ i }) => part.positions[i]) })) {
        for (const { i, free } of open) strikeValues(free, part.columns[i], batch.columns[part.positions[i]], batch);
      }
    } finally {
      await handle.close();
    }
  }
  for (const { i, free } of open) columns[i] = withNull(columns[i], [...free].at(0), parts[0].name);
  return columns;
}

function commonColumn(named: readonly Named[]): Column {
  requireSameUnit(named);
  const all = named.map(({ column }) => column);
  const [first] = all;
  if (all.some((one) => stringCount(one) > 1) && all.some(({ shape }) => String(shape) !== String(first.shape))) {
    const width = all.reduce((most, { shape, repeat }) => Math.max(most, shape?.[0] ?? repeat), 0);
    const count = all.reduce((most, one) => Math.max(most, stringCount(one)), 0);
    return { ...first, repeat: width * count, shape: [width, count] };
  }
  const traits = ({ repeat, scale, zero, null: mark, min, max }: Column): string =>
    String([repeat, scale, zero, mark, min, max]);
  const hasExtremes = first.keywords?.some(({ pattern }) => DATA_RANGE.test(pattern));
  if (all.length === 1 || (!hasExtremes && all.every((one) => traits(one) === traits(first)))) return first;
  const extreme = (value: (column: Column) => number | undefined, sign: number): number =>
    all.reduce((best, column) => sign * Math.max(sign * best, sign * (value(column) ?? best)), -sign * Infinity);
  const repeat = extreme((column) => column.repeat, 1);
  const column = {
    ...covering(
      first,
      extreme(({ min }) => min, -1),
      extreme(({ max }) => max, 1),
    ),
    repeat,
    shape: repeat > first.repeat && stringCount(first) === 1 ? undefined : first.shape,
    null: all.find((one) => one.null !== undefined)?.null,
    // The extremes of one table's data are not those of all.
    keywords: first.keywords?.filter(({ pattern }) => !DATA_RANGE.test(pattern)),
  };
  if (all.every((one) => sameScaling(one, first))) return column;
  const type = all.every((one) => fitsInt(one) && one.null === undefined) ? "i32" : "f64";
  return { ...column, type, scale: undefined, zero: undefined, null: undefined };
}

/** Whether an i32 holds every scaled value that a column can store. */
export function fitsInt(column: Column): boolean {
  const { scale = 1, zero = 0 } = column;
  const reach = 2 ** (8 * sizeOf(layoutOf(column).type)) * Math.abs(scale) + Math.abs(zero);
  return isIntegerValued(column) && reach < 2 ** 31;
}

function extremesOf(type: NumericType): [least: bigint, most: bigint] {
  const count = 1n << BigInt(8 * sizeOf(type));
  return type.startsWith("u") ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

/** A stored integer as the elements of an array of that type compare with it. */
function elementOf(type: NumericType, value: number | bigint): number | bigint {
  return isBigType(type) ? BigInt(value) : Number(value);
}

function storedCells(column: Column, data: ColumnData, length: number, type: NumericType): ReturnType<typeof newArray> {
  const values = newArray(type, length * column.repeat);
  const stored = { ...column, scale: undefined, zero: undefined };
  cellReader(stored, { count: column.repeat, nulls: "stored" })(data, undefined, length, values);
  return values;
}

/** Takes the marks that are values of these cells out of `free`. */
function strikeValues(free: Set<bigint>, column: Column, data: ColumnData, batch: Batch): void {
  const type = column.type as NumericType;
  const values = storedCells(column, data, batch.length, type);
  for (const mark of free) {
    if (column.null !== undefined && mark === BigInt(column.null)) continue;
    const wanted = elementOf(type, mark);
    for (let i = 0; i < selectedCount(batch) && free.has(mark); i++) {
      const row = batch.selection ? batch.selection.rows[i] : i;
      for (let at = row * column.repeat; at < (row + 1) * column.repeat; at++) {
        if (values[at] === wanted && isValid(data, row)) free.delete(mark);
      }
    }
  }
}

function withNull(column: Column, mark: bigint | undefined, file: string): Column {
  const type = column.type as NumericType;
  if (mark !== undefined) return { ...column, null: elementOf(type, mark) };
  const wider = WIDER[type];
  if (wider) return { ...column, type: wider, null: elementOf(wider, extremesOf(wider)[0]) };
  throw new FunError("BAD_DATA", `the tables leave no value free to stand for a null in column ${column.name}`, {
    file,
  });
}

/** The cells of all rows of a batch of `own`, as `common` stores them. */
export function commonCells(common: Column, own: Column, data: ColumnData, length: number): ColumnData {
  if (stringCount(common) > 1 && (own.repeat !== common.repeat || String(own.shape) !== String(common.shape))) {
    const bytes = new Uint8Array(length * common.repeat);
    for (let row = 0; row < length; row++)
      stringsOf(own, data, row).forEach((text, i) =>
        bytes.set(text, row * common.repeat + i * Number(common.shape?.[0])),
      );
    return stridedOf(bytes, common.repeat);
  }
  if (own.type === "string") return own.repeat === common.repeat ? data : withOwnLengths(own, data, length);
  const { type, count } = layoutOf(common);
  if (!sameScaling(common, own) || (type !== layoutOf(own).type && common.null === undefined)) {
    const values = newArray(type, length * count);
    cellReader(own, { count })(data, undefined, length, values);
    return stridedOf(values, count);
  }
  const remarked = own.null !== undefined && String(own.null) !== String(common.null);
  if (!remarked && type === layoutOf(own).type) return data;
  const values = storedCells(own, data, length, type);
  if (own.null !== undefined && common.null !== undefined) {
    const [from, to] = [elementOf(type, own.null), elementOf(type, common.null)];
    for (let i = 0; i < values.length; i++) if (values[i] === from) values[i] = to;
  }
  return { ...stridedOf(values, count), valid: data.valid };
}

/** Strings as cells that carry their own lengths, so that they fit a wider column. */
function withOwnLengths(column: Column, data: ColumnData, length: number): ColumnData {
  if (isVariable(data)) return data;
  const starts = new Uint32Array(length).map((_, row) => data.offset + row * data.stride);
  const counts = starts.map((_, row) => stringBytes(column, data, row).length);
  return { bytes: data.bytes, starts, counts, littleEndian: data.littleEndian, valid: data.valid };
}
