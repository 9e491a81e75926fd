import {
  type Column,
  columnsFromHeader,
  type Header,
  isBigType,
  isFloatType,
  isNumericType,
  isScaled,
  type NumericType,
  sizeOf,
} from "@funtools-ts/core";
import type { ColumnFile } from "./column-file.js";
import { fieldOf, toStored, uniqueNames } from "./stored.js";
import { type SchemaColumn, isBytes, isStringList, listedStrings, NoTextError, type Vector } from "./vector.js";

/** What a column's values are like, which neither format states in full. */
interface Extent {
  shortest: number;
  longest: number;
  hasNulls: boolean;
  min: number | bigint;
  max: number | bigint;
  isText: boolean;
}

const STRETCH = 2 ** 20;

const WIDER: Partial<Record<NumericType, NumericType>> = {
  u8: "i16",
  i8: "i16",
  u16: "i32",
  i16: "i32",
  u32: "i64",
  i32: "i64",
};

/** The columns of a file: as its FITS header has them, as far as that still fits, and else from their fields. */
export async function describeColumns(file: ColumnFile, header: Header): Promise<Column[]> {
  const described = columnsFromHeader(header);
  const byName = new Map(uniqueNames(described).map((name, i) => [name, described[i]]));
  const columns: Column[] = [];
  for (const [index, field] of file.fields.entries()) {
    const known = byName.get(field.name);
    if (known && fits(known, file, index) && (file.isOurs || (await holdsValues(known, file, index)))) {
      columns.push(known);
    } else {
      const { min, max, binSize, digits, unit = field.unit } = known ?? {};
      const keywords = known?.keywords?.filter(({ pattern }) => pattern !== "TNULL#") ?? field.keywords;
      columns.push({ name: field.name, unit, min, max, binSize, digits, keywords, ...(await storageOf(file, index)) });
    }
  }
  return columns;
}

/** Another program may have changed a column and kept the metadata. */
function fits(column: Column, file: ColumnFile, index: number): boolean {
  const [field, expected] = [file.fields[index], fieldOf(column)];
  // An array of strings may also stand in one string, as earlier releases wrote it.
  const listFits = field.list === expected.list || (expected.list && field.type === "string");
  if (field.refused || field.type !== expected.type || !listFits) return false;
  const holdsNulls = expected.nullable || field.list || field.type === "string" || isFloatType(column.type);
  return holdsNulls || file.groups.every((_, group) => !file.statistics(group, index).nulls);
}

/** It may also have added longer cells, or values that the column's scaling or null has no place for. */
async function holdsValues(column: Column, file: ColumnFile, index: number): Promise<boolean> {
  const field = file.fields[index];
  if (!field.list && !isBytes(field) && !isScaled(column) && column.null === undefined) return true;
  for await (const vector of vectorsOf(file, index)) if (!holds(column, field, vector)) return false;
  return true;
}

function holds(column: Column, field: SchemaColumn, vector: Vector): boolean {
  const { null: blank, scale = 1, zero = 0 } = column;
  const { values, missing } = vector;
  if (blank !== undefined) {
    const taken = typeof values[0] === "bigint" ? BigInt(blank) + BigInt(zero) : Number(blank) * scale + zero;
    for (let i = 0; i < values.length; i++) if (values[i] === taken && !missing?.[i]) return false;
  }
  try {
    toStored(column, field, vector);
    return true;
  } catch {
    return false;
  }
}

async function storageOf(
  file: ColumnFile,
  index: number,
): Promise<Pick<Column, "type" | "repeat" | "variable" | "null" | "shape">> {
  const field = file.fields[index];
  if (field.refused) return { type: "u8", repeat: 0 };
  if (isStringList(field)) return stringArray(file, index);
  const extent = statedExtent(file, index) ?? (await measuredExtent(file, index));
  if (field.type === "string" || (field.type === "binary" && extent.isText)) {
    return { type: "string", repeat: Math.max(1, extent.longest) };
  }
  const repeat = field.size ?? (field.list || isBytes(field) ? extent.longest : 1);
  const variable = field.size === undefined && (extent.shortest < extent.longest || repeat === 0) ? true : undefined;
  const type = field.type === "binary" ? "u8" : field.type;
  if (!isInteger(type) || !extent.hasNulls) return { repeat, variable, type };
  return { repeat, variable, ...(withNull(type, extent) ?? { type, null: await freeValue(file, index, type) }) };
}

async function* vectorsOf(file: ColumnFile, index: number): AsyncGenerator<Vector> {
  for (let group = 0; group < file.groups.length; group++) yield* file.read(group, index);
}

/** Room for the longest list of the longest string. */
async function stringArray(file: ColumnFile, index: number): Promise<Pick<Column, "type" | "repeat" | "shape">> {
  let [width, count] = [1, 1];
  try {
    for await (const vector of vectorsOf(file, index)) {
      for (let row = 0; row < vector.rows; row++) {
        const strings = listedStrings(vector, row);
        count = Math.max(count, strings.length);
        for (const { length } of strings) width = Math.max(width, length);
      }
    }
  } catch (error) {
    // It stops only those who read the column.
    if (!(error instanceof NoTextError)) throw error;
  }
  return { type: "string", repeat: width * count, shape: [width, count] };
}

/** The 64-bit integer nearest to an end of its type that no row holds. Each pass tries a stretch of them. */
async function freeValue(file: ColumnFile, index: number, type: NumericType): Promise<bigint> {
  const [least, most] = limitsOf(type);
  const step = least === 0n ? -1n : 1n;
  for (let first = least || most; ; first += step * BigInt(STRETCH)) {
    const taken = new Uint8Array(STRETCH);
    for await (const { values, missing } of vectorsOf(file, index)) {
      for (let i = 0; i < values.length; i++) {
        const distance = Number((BigInt(values[i]) - first) * step);
        if (distance >= 0 && distance < STRETCH && !missing?.[i]) taken[distance] = 1;
      }
    }
    if (taken.includes(0)) return first + step * BigInt(taken.indexOf(0));
  }
}

function isInteger(type: string): type is NumericType {
  return isNumericType(type) && !isFloatType(type);
}

function limitsOf(type: NumericType): [bigint, bigint] {
  const count = 2n ** BigInt(8 * sizeOf(type));
  return type.startsWith("u") ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

/** An integer that no row holds stands for null: one at an end of the type, or of a wider type, if there is one. */
function withNull(type: NumericType, extent: Extent): Pick<Column, "type" | "null"> | undefined {
  const [least, most] = limitsOf(type);
  const free = (least === 0n ? [most, least] : [least, most]).find((end) => end < extent.min || end > extent.max);
  if (free !== undefined) return { type, null: isBigType(type) ? free : Number(free) };
  const wider = WIDER[type];
  return wider && withNull(wider, extent);
}

/** Undefined if the values have to be read. */
function statedExtent(file: ColumnFile, index: number): Extent | undefined {
  const field = file.fields[index];
  if (isBytes(field) || (field.list && (field.size === undefined || isInteger(field.type)))) return undefined;
  const extent = emptyExtent();
  if (!isInteger(field.type)) return extent;
  const groups = file.groups.map((rows, group) => ({ rows, ...file.statistics(group, index) }));
  if (groups.every(({ nulls }) => nulls === 0)) return extent;
  for (const { rows, nulls, min, max } of groups) {
    if (nulls === rows) continue;
    if (nulls === undefined || min === undefined || max === undefined) return undefined;
    if (min < extent.min) extent.min = min;
    if (max > extent.max) extent.max = max;
  }
  return { ...extent, hasNulls: true };
}

async function measuredExtent(file: ColumnFile, index: number): Promise<Extent> {
  const { type, list } = file.fields[index];
  const extent = emptyExtent();
  const mayHaveNulls = isInteger(type) && file.groups.some((_, group) => file.statistics(group, index).nulls !== 0);
  if (list && !mayHaveNulls && file.listOffsets) {
    for (const group of file.groups.keys())
      for await (const offsets of file.listOffsets(group, index)) addLengths(extent, offsets);
    return extent;
  }
  for await (const { rows, values, offsets, missing } of vectorsOf(file, index)) {
    if (offsets) addLengths(extent, offsets.subarray(0, rows + 1));
    // Zeros may pad a string, but nothing follows them.
    for (let row = 0; offsets && type === "binary" && row < rows; row++) {
      for (let at = offsets[row] + 1; at < offsets[row + 1]; at++)
        extent.isText &&= values[at - 1] !== 0 || values[at] === 0;
    }
    if (type === "binary") extent.isText &&= (values as Uint8Array).every((byte) => byte === 0 || byte >= 9);
    extent.hasNulls ||= missing !== undefined;
    if (!isInteger(type)) continue;
    for (let i = 0; i < values.length; i++) {
      if (missing?.[i]) continue;
      if (values[i] < extent.min) extent.min = values[i];
      if (values[i] > extent.max) extent.max = values[i];
    }
  }
  return extent;
}

function addLengths(extent: Extent, offsets: Uint32Array): void {
  if (offsets.length < 2) return;
  let shortest = (offsets[1] - offsets[0]) | 0;
  let longest = shortest;
  for (let row = 2; row < offsets.length; row++) {
    const length = (offsets[row] - offsets[row - 1]) | 0;
    if (length < shortest) shortest = length;
    if (length > longest) longest = length;
  }
  extent.shortest = Math.min(extent.shortest, shortest);
  extent.longest = Math.max(extent.longest, longest);
}

function emptyExtent(): Extent {
  return { shortest: Infinity, longest: 0, hasNulls: false, min: Infinity, max: -Infinity, isText: true };
}
