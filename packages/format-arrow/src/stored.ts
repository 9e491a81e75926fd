import {
  bytesOf,
  type Column,
  type ColumnData,
  castInto,
  distinctNames,
  HOST_IS_LITTLE_ENDIAN,
  isBigType,
  isFloatType,
  isScaled,
  layoutOf,
  type NumericArray,
  naturalType,
  newArray,
  sizeOf,
  stridedOf,
  stringCount,
  typeOfArray,
  valueType,
} from "@funtools-ts/core";
import { type SchemaColumn, isStringList, listedStrings, packBytes, type Vector } from "./vector.js";

// Files hold a column's values, scaled and with true nulls, so that other programs get the right numbers. The header in
// their metadata says how FITS stored those, which lets us store them in the same way again.

const [TRUE, FALSE] = [0x54, 0x46];

/** How a column is written. */
export function fieldOf(column: Column, name = column.name): SchemaColumn {
  const { type, unit, variable } = column;
  if (type === "string") return { name, type, unit, list: stringCount(column) > 1, nullable: false };
  const { count } = layoutOf(column);
  const list = variable === true || count !== 1;
  const nullable = type === "bool" || column.null !== undefined;
  return {
    name,
    type: type === "bool" ? type : naturalType(column),
    unit,
    list,
    nullable,
    size: list && !variable ? count : undefined,
  };
}

/** The column as it will be read back: without a scaling that cannot be undone exactly. */
export function restorable(column: Column): Column {
  const { type, scale = 1, zero = 0 } = column;
  const isSmallInteger = /^[iu](8|16|32)$/.test(type) && Math.abs(zero) < Math.abs(scale) * 2 ** 48;
  if (!isScaled(column) || isSmallInteger || valueType(column) === "u64") return column;
  const plain = type === "c64" || type === "c128" ? "c128" : "f64";
  return { ...column, type: plain, scale: undefined, zero: undefined, null: undefined };
}

/** A vector as the column stores it. The vector's arrays may be changed and reused. */
export function toStored(column: Column, field: SchemaColumn, read: Vector): ColumnData {
  const vector = isStringList(field) ? inSlots(read, column.shape?.[0] ?? column.repeat) : read;
  const { type, count } = layoutOf(column);
  const { rows, offsets } = vector;
  const values = column.type === "string" ? vector.values : storedValues(column, vector);
  const littleEndian = HOST_IS_LITTLE_ENDIAN && column.type !== "bits";
  const bytes = bytesOf(values);
  if (littleEndian !== HOST_IS_LITTLE_ENDIAN && sizeOf(type) > 1) {
    for (let at = 0; at < bytes.length; at += sizeOf(type)) bytes.subarray(at, at + sizeOf(type)).reverse();
  }
  const lengths = new Uint32Array(offsets ? rows : 0);
  const isFixed = !column.variable && column.type !== "string";
  for (let row = 0; offsets && row < rows; row++) {
    lengths[row] = offsets[row + 1] - offsets[row];
    if (isFixed ? lengths[row] !== count : lengths[row] > count) {
      throw new Error(`a cell of ${lengths[row]} elements contradicts the header in the file's metadata`);
    }
  }
  if (isFixed || !offsets) return { ...stridedOf(values, count), littleEndian };
  const perElement = column.type === "bits" ? 8 : 1 / layoutOf(column, 1).count;
  const starts = offsets.slice(0, rows).map((offset) => offset * sizeOf(type));
  const counts = perElement === 1 ? lengths : lengths.map((length) => Math.min(column.repeat, length * perElement));
  return { bytes, starts, counts, littleEndian };
}

/** Lists of strings with `width` bytes for each. */
function inSlots(vector: Vector, width: number): Vector {
  const cells = Array.from({ length: vector.rows }, (_, row) => {
    const strings = listedStrings(vector, row);
    const cell = new Uint8Array(strings.length * width);
    strings.forEach((text, i) => {
      if (text.length > width)
        throw new Error(`a string of ${text.length} bytes contradicts the header in the file's metadata`);
      cell.set(text, i * width);
    });
    return cell;
  });
  return packBytes(cells);
}

function storedValues(column: Column, { values, missing }: Vector): NumericArray {
  if (column.type === "bool")
    return (values as Uint8Array).map((value, i) => (missing?.[i] ? 0 : value ? TRUE : FALSE));
  const { type } = layoutOf(column);
  let stored = values;
  if (isScaled(column)) {
    stored = unscaled(column, values, missing);
  } else if (typeOfArray(values) !== type) {
    stored = newArray(type, values.length);
    castInto(stored, values);
  }
  if (!missing) return stored;
  const blank = isFloatType(type) ? NaN : column.null;
  const word = blank === undefined ? undefined : isBigType(type) ? BigInt(blank) : Number(blank);
  for (let i = missing.indexOf(1); i >= 0; i = missing.indexOf(1, i + 1)) {
    if (word === undefined) throw new Error("it has nulls, which the file's metadata deny");
    stored[i] = word;
  }
  return stored;
}

function unscaled(column: Column, values: NumericArray, missing: Uint8Array | undefined): NumericArray {
  const { scale = 1, zero = 0 } = column;
  if (values instanceof BigUint64Array) return BigInt64Array.from(values, (value) => value - BigInt(zero));
  const stored = newArray(layoutOf(column).type, values.length) as Int32Array;
  const scaled = values as Float64Array;
  for (let i = 0; i < scaled.length; i++) {
    stored[i] = Math.round((scaled[i] - zero) / scale);
    if (stored[i] * scale + zero !== scaled[i] && !missing?.[i]) {
      throw new Error(`${scaled[i]} contradicts the scaling in the file's metadata`);
    }
  }
  return stored;
}

/** Names that differ in more than case, as other programs need. Stored files are matched to their headers by this rule. */
export function uniqueNames(columns: readonly Column[]): string[] {
  return distinctNames(columns, { anyCase: true, inOrder: true });
}
