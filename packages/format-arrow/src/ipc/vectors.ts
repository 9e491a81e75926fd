import { type NumericArray, type NumericType, newArray } from "@funtools-ts/core";
import type { Batch, DataType, Field as ArrowField } from "@uwdata/flechette";
import { checked } from "../column-file.js";
import {
  decimalValue,
  elementType,
  type SchemaColumn,
  isBytes,
  packBytes,
  stringLists,
  type Vector,
} from "../vector.js";
import { Type } from "./types.js";

const TIME_UNITS = ["s", "ms", "us", "ns"];

export function fieldOfArrow({ name, type, nullable, metadata }: ArrowField): SchemaColumn {
  const list = isList(type);
  const inner = list ? type.children[0].type : type;
  const element = elementOf(inner);
  const field = {
    name,
    nullable,
    list,
    size: type.typeId === Type.FixedSizeList ? checked(type.stride, 2 ** 31, "a size") : undefined,
    type: "u8" as const,
    ...element,
  };
  const refused = element ? undefined : `${list ? "List of " : ""}${typeName(inner)}`;
  return { ...field, refused, unit: (metadata as Map<string, string> | null)?.get("unit") ?? element?.unit };
}

function isList(type: DataType): type is Extract<DataType, { typeId: 12 | 16 | 21 }> {
  return type.typeId === Type.List || type.typeId === Type.LargeList || type.typeId === Type.FixedSizeList;
}

function typeName({ typeId }: DataType): string {
  return Object.entries(Type).find(([, id]) => id === typeId)?.[0] ?? String(typeId);
}

function elementOf(type: DataType): Pick<SchemaColumn, "type" | "unit"> | undefined {
  switch (type.typeId) {
    case Type.Int:
      return { type: `${type.signed ? "i" : "u"}${type.bitWidth}` as NumericType };
    case Type.Float:
      return { type: type.precision === 2 ? "f64" : "f32" };
    case Type.Null:
      return { type: "f64" };
    case Type.Decimal:
      return { type: type.scale === 0 ? "i64" : "f64" };
    case Type.Bool:
      return { type: "bool" };
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return { type: "string" };
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return { type: "binary" };
    case Type.Date:
      return type.unit === 0 ? { type: "i32", unit: "d" } : { type: "i64", unit: "ms" };
    case Type.Time:
      return { type: type.bitWidth === 32 ? "i32" : "i64", unit: TIME_UNITS[type.unit] };
    case Type.Timestamp:
    case Type.Duration:
      return { type: "i64", unit: TIME_UNITS[type.unit] };
    case Type.Dictionary:
      return type.dictionary.typeId === Type.Date || type.dictionary.typeId === Type.Decimal
        ? undefined
        : elementOf(type.dictionary);
    default:
      return undefined;
  }
}

/** The arrays of a batch, which the library leaves untyped. */
interface Buffers {
  readonly values: NumericArray;
  readonly offsets: Int32Array | BigInt64Array;
}

export function vectorOfBatch(batch: Batch<unknown>, field: SchemaColumn): Vector {
  const { length: rows, type } = batch;
  if (batch.nullCount > 0 && type.typeId !== Type.Null) checked(rows, 8 * batch.validity.length, "the number of rows");
  const { values, offsets } = batch as unknown as Buffers;
  if (isList(type)) {
    const inner = vectorOfBatch(batch.children[0], field);
    if (isBytes(field)) {
      const bounds = new Uint32Array(rows + 1).map((_, row) =>
        checked(type.typeId === Type.FixedSizeList ? row * type.stride : (offsets[row] ?? 0), inner.rows, "an offset"),
      );
      const lists = stringLists(inner, bounds);
      return ranges(batch, lists.offsets ?? bounds, { rows: lists.values.length, values: lists.values });
    }
    if (type.typeId !== Type.FixedSizeList) return ranges(batch, offsets, inner);
    const length = checked(rows * type.stride, inner.rows, "a list");
    const missing = batch.nullCount > 0 ? (inner.missing ?? new Uint8Array(length)) : inner.missing;
    for (let row = 0; batch.nullCount > 0 && row < rows; row++) {
      if (!batch.isValid(row)) missing?.fill(1, row * type.stride, (row + 1) * type.stride);
    }
    const starts = new Uint32Array(rows + 1).map((_, row) => row * type.stride);
    return { rows, offsets: starts, values: inner.values.subarray(0, length), missing: missing?.subarray(0, length) };
  }
  switch (type.typeId) {
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Binary:
    case Type.LargeBinary:
      return ranges(batch, offsets, { rows: values.length, values });
    case Type.Int:
    case Type.Date:
    case Type.Time:
    case Type.Timestamp:
    case Type.Duration:
      return direct(batch, values);
    default:
      if (type.typeId !== Type.Null) checked(rows, 8 * values.byteLength, "the number of rows");
      return type.typeId === Type.Float && type.precision > 0 ? direct(batch, values) : oneByOne(batch, field);
  }
}

function direct(batch: Batch<unknown>, values: NumericArray): Vector {
  const rows = checked(batch.length, values.length, "the number of rows");
  const missing = batch.nullCount > 0 ? new Uint8Array(rows).map((_, row) => (batch.isValid(row) ? 0 : 1)) : undefined;
  return { rows, values: values.subarray(0, rows), missing };
}

/** Rows that are ranges of other elements. A null row may cover some, which are then left out. */
function ranges(batch: Batch<unknown>, bounds: Buffers["offsets"] | Uint32Array, inner: Vector): Vector {
  const rows = checked(batch.length, Math.max(0, bounds.length - 1), "the number of rows");
  const offsets = new Uint32Array(rows + 1);
  const values = inner.values.slice();
  const missing = inner.missing?.slice();
  for (let row = 0; row < rows; row++) {
    const end = checked(bounds[row + 1], inner.rows, "an offset");
    const start = checked(bounds[row], end, "an offset");
    const length = batch.nullCount > 0 && !batch.isValid(row) ? 0 : end - start;
    if (length > 0 && start !== offsets[row]) {
      values.copyWithin(offsets[row], start, end);
      missing?.copyWithin(offsets[row], start, end);
    }
    offsets[row + 1] = offsets[row] + length;
  }
  return { rows, offsets, values: values.subarray(0, offsets[rows]), missing: missing?.subarray(0, offsets[rows]) };
}

/** Types that need converting are left to the library. */
function oneByOne(batch: Batch<unknown>, field: SchemaColumn): Vector {
  const { length: rows, type } = batch;
  const itemAt = (row: number): unknown => {
    const item = type.typeId === Type.Null ? null : batch.at(row);
    if (item === undefined) throw new Error("an index is out of range");
    return item;
  };
  if (isBytes(field)) {
    const encoder = new TextEncoder();
    const items = Array.from({ length: rows }, (_, row) => itemAt(row) as string | Uint8Array | null);
    return packBytes(items.map((item) => (typeof item === "string" ? encoder.encode(item) : (item ?? undefined))));
  }
  const values = newArray(elementType(field), rows);
  const missing = new Uint8Array(rows);
  for (let row = 0; row < rows; row++) {
    const item = itemAt(row) as number | bigint | null;
    if (item === null) missing[row] = 1;
    else values[row] = type.typeId === Type.Decimal ? decimalValue(BigInt(item), type.scale) : item;
  }
  return { rows, values, missing: missing.includes(1) ? missing : undefined };
}
