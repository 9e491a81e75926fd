// The columns that several tables have in common, and whether they mean the same.

import { FunError } from "../errors.js";
import { type Batch, type ColumnData, isValid, isVariable, selectedCount, stridedOf } from "../model/batch.js";
import { cellReader, stringBytes, stringsOf } from "../model/cells.js";
import {
  type Column,
  covering,
  DATA_RANGE,
  indexOfColumn,
  isIntegerValued,
  layoutOf,
  standardColumn,
  stringCount,
  typeLetter,
} from "../model/column.js";
import type { Handle } from "../model/handle.js";
import {
  elementOf,
  extremesOf,
  isBigType,
  isNumericType,
  newArray,
  type NumericType,
  sizeOf,
  WIDER,
} from "../model/numeric.js";
import { requireSameClock } from "../read/times/clock.js";
import { widenedCells, Widening, withStorage } from "./list-types.js";

const UNIT_SPELLINGS: readonly (readonly [spellings: RegExp, unit: string])[] = [
  [/^sec(ond)?s?$/, "s"],
  [/^days?$/, "d"],
  [/^deg(ree)?s?$/, "deg"],
  [/^rad(ian)?s?$/, "rad"],
  [/^pix(el)?s?$/, "pixel"],
  [/^(cts?|counts)$/, "count"],
  [/^chan(nel)?s?$/, "chan"],
];

/** Where each of the first table's columns stands in another. It refuses other columns, types, units or clocks. */
export function matchColumns(first: Handle, other: Handle): number[] {
  const disagree = (name: string, problem: string): never => {
    throw new FunError("BAD_DATA", `the tables cannot be put together: column ${name} ${problem}`, {
      file: other.name,
    });
  };
  const positions = first.columns.map((column, i) => {
    const position = other.columns[i]?.name === column.name ? i : indexOfColumn(other.columns, column.name);
    if (position < 0) disagree(column.name, `of ${first.name} is missing here`);
    const own = other.columns[position];
    if (!areCompatible(column, own))
      disagree(column.name, `is ${formOf(own)} here and ${formOf(column)} in ${first.name}`);
    return position;
  });
  const matched = new Set(positions);
  const extra = other.columns.find((_, position) => !matched.has(position));
  if (extra) disagree(extra.name, `is missing from ${first.name}`);
  requireSameClock(other.context, first.context);
  return positions;
}

/** A column of one table, with that table's name for messages. */
interface Named {
  readonly table: string;
  readonly column: Column;
}

/** A table that states no unit agrees with any. */
function requireSameUnit(columns: readonly Named[]): void {
  const [first, ...others] = columns.filter(({ column }) => column.unit);
  const odd = others.find(({ column }) => plainUnit(column) !== plainUnit(first.column));
  if (!odd) return;
  const problem = `column ${odd.column.name} has the unit ${odd.column.unit} here and ${first.column.unit} in ${first.table}`;
  throw new FunError("BAD_DATA", `${problem}: convert one with funcalc, or mend its TUNIT`, { file: odd.table });
}

function plainUnit({ unit = "" }: Column): string {
  // Only milli and mega differ by case alone.
  if (/^[mM](eV|Jy|Hz|W|K|m|s)\b/.test(unit)) return unit;
  return unit.toLowerCase().replace(/[a-z]+/g, (word) => UNIT_SPELLINGS.find(([one]) => one.test(word))?.[1] ?? word);
}

/** Strings may differ in width, and numbers in type, scaling and null, as their values can be stored anew. */
function areCompatible(a: Column, b: Column): boolean {
  const kindOf = ({ type }: Column): string => (isNumericType(type) ? "number" : type.replace(/^c\d+/, "complex"));
  const mayBeEmpty = (one: Column, other: Column): boolean =>
    formOf(one) === "1D" && other.type === "string" && !other.variable && stringCount(other) === 1;
  if (kindOf(a) !== kindOf(b)) return mayBeEmpty(a, b) || mayBeEmpty(b, a);
  if (!/number|complex/.test(kindOf(a)) && !a.variable !== !b.variable) return false;
  return a.type === "string" || !!a.variable || !!b.variable || a.repeat === b.repeat;
}

/** Whether a column's cells need more than another width, scaling or mark for nulls to stand beside the other's. */
function needsWidening(a: Column, b: Column): boolean {
  if (a.type !== b.type || !a.variable !== !b.variable) return true;
  return a.variable ? formOf(a) !== formOf(b) : !sameScaling(a, b) && (isBigType(a.type) || !isNumericType(a.type));
}

function sameScaling(a: Column, b: Column): boolean {
  return (a.scale ?? 1) === (b.scale ?? 1) && (a.zero ?? 0) === (b.zero ?? 0);
}

/** All that decides what a cell's bytes mean. */
function formOf(column: Column): string {
  const { type, repeat, variable, scale = 1, zero = 0 } = column;
  const letter = standardColumn(column).type === type ? typeLetter(type) : type;
  const notes = [
    scale !== 1 && `TSCAL ${scale}`,
    zero !== 0 && `TZERO ${zero}`,
    variable && column.null !== undefined && `TNULL ${column.null}`,
  ];
  const detail = notes.filter(Boolean).join(", ");
  return `${variable ? "P" : repeat}${letter}${detail && ` (${detail})`}`;
}

/** A table whose columns match the first's. */
export interface Part {
  readonly name: string;
  /** Its columns in the order of the first table's, and where each stands in it. */
  readonly columns: readonly Column[];
  readonly positions: readonly number[];
  /** Gives it open. The caller closes it. */
  open(): Promise<Handle>;
}

/**
 * The tables are read once if they mark nulls in different ways, to find a mark that none of their values has, or if no
 * type holds all that theirs could.
 */
export async function commonColumns(parts: readonly Part[]): Promise<Column[]> {
  const namedAt = (i: number): Named[] => parts.map(({ name, columns }) => ({ table: name, column: columns[i] }));
  const widenings = parts[0].columns.map((first, i) => {
    const all = parts.map(({ columns }) => columns[i]);
    return all.some((one) => needsWidening(first, one)) ? new Widening(all) : undefined;
  });
  const unsettled = widenings.flatMap((widening, i) => (widening && !widening.byTypes() ? { i, widening } : []));
  const columns = widenings.map((_, i) => commonColumn(namedAt(i)));
  const marksOf = (i: number): Set<bigint | undefined> =>
    new Set(parts.map(({ columns }) => (columns[i].null === undefined ? undefined : BigInt(columns[i].null))));
  const open = columns.flatMap((column, i) => {
    const marks = marksOf(i);
    if (widenings[i] || marks.size === 1 || column.null === undefined) return [];
    const [least, most] = extremesOf(column.type as NumericType);
    return { i, free: new Set([...marks, least, most].filter((mark) => mark !== undefined)) };
  });
  const wanted = [...open, ...unsettled].map(({ i }) => i);
  for (const part of wanted.length > 0 ? parts : []) {
    const handle = await part.open();
    try {
      handle.keep();
      for await (const batch of handle.scan({ columns: wanted.map((i) => part.positions[i]) })) {
        for (const { i, widening } of unsettled) widening.see(part.columns[i], batch.columns[part.positions[i]], batch);
        for (const { i, free } of open) strikeValues(free, part.columns[i], batch.columns[part.positions[i]], batch);
      }
    } finally {
      await handle.close();
    }
  }
  for (const { i, free } of open) columns[i] = withNull(columns[i], [...free].at(0), parts[0].name);
  return columns.map((column, i) => (widenings[i] ? widenedColumn(namedAt(i), widenings[i]) : column));
}

function widenedColumn(named: readonly Named[], widening: Widening): Column {
  const storage = widening.byTypes() ?? widening.byValues();
  const [first] = named;
  if (!storage) {
    const odd = named.find(({ column }) => needsWidening(first.column, column)) ?? first;
    const forms = `${formOf(odd.column)} here and ${formOf(first.column)} in ${first.table}`;
    const why =
      widening.rounded === undefined ? "" : `, and no type holds both ${widening.rounded} and the other values`;
    const message = `the tables cannot be put together: column ${first.column.name} is ${forms}${why}`;
    throw new FunError("BAD_DATA", message, { file: odd.table });
  }
  const column = commonColumn(named.map(({ table, column: own }) => ({ table, column: withStorage(own, storage) })));
  return named.some(({ column: own }) => own.variable) ? { ...column, variable: true, shape: undefined } : column;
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
  if (common.type !== own.type || !common.variable !== !own.variable || !sameScaling(common, own)) {
    // A scaling that all tables share stays, also where the mark for nulls needs a wider type.
    const unscaled = (column: Column): Column => (sameScaling(common, own) ? { ...column, scale: 1, zero: 0 } : column);
    return widenedCells(common, unscaled(own), data, length);
  }
  if (own.null === undefined || String(own.null) === String(common.null)) return data;
  if (common.variable) return widenedCells(common, own, data, length);
  const { type, count } = layoutOf(common);
  const values = storedCells(own, data, length, type);
  if (common.null !== undefined) {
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
