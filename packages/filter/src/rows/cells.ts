// Where a row's numbers lie in a batch, and how they are read.

import {
  type Batch,
  bytesOf,
  cellReader,
  type Column,
  HOST_IS_LITTLE_ENDIAN,
  isFloatType,
  isNumericType,
  isScaled,
  isVariable,
  layoutOf,
  newArray,
  sizeOf,
  valueType,
  viewOf,
} from "@funtools-ts/core";
import { rangeOf, TRUE_BYTE } from "@funtools-ts/core/internal";
import type { Application, CodeNames, Operation, Range } from "../expression/tree.js";

/** Where one number of each row lies in the current batch. */
export class CellAddress {
  view: DataView = new DataView(new ArrayBuffer(0));
  offset = 0;
  stride = 0;
  little = false;

  constructor(
    readonly position: number,
    private readonly column: Column,
    private readonly element: number,
  ) {}

  attach({ columns, length }: Batch): void {
    const data = columns[this.position];
    const { type } = layoutOf(this.column);
    if (!isVariable(data) && !data.valid) {
      this.view = viewOf(data.bytes);
      this.offset = data.offset + this.element * sizeOf(type);
      this.stride = data.stride;
      this.little = data.littleEndian && this.column.type !== "bits";
      return;
    }
    // The core's reader knows cells of varying length, and makes a missing number NaN or the null.
    const values = newArray(type, length);
    const stored: Column = {
      ...this.column,
      scale: 1,
      zero: 0,
      type: this.column.type === "bool" ? "u8" : this.column.type,
    };
    cellReader(stored, { first: this.element })(data, undefined, length, values);
    [this.view, this.offset, this.stride, this.little] = [
      viewOf(bytesOf(values)),
      0,
      sizeOf(type),
      HOST_IS_LITTLE_ENDIAN,
    ];
  }
}

export function hoisted(field: CellAddress, names: CodeNames): string[] {
  return ["view", "offset|0", "stride|0", "little"].map((part) => names.hoist(`${names.bind(field)}.${part}`));
}

const NULL_LOGICAL = -1;

/** From the byte of a logical. */
export const LOGICAL: Operation = {
  nature: "pure",
  run: (byte: number) => (byte === 0 ? NULL_LOGICAL : Number(byte === TRUE_BYTE)),
  code([byte], names) {
    const held = names.temporary();
    return `((${held}=${byte})===0?${NULL_LOGICAL}:${held}===${TRUE_BYTE}|0)`;
  },
};

function isStoredInteger({ type }: Column): boolean {
  return isNumericType(type) && !isFloatType(type);
}

/** Whether no value of it can stand for a null. */
export function lacksNull(column: Column): boolean {
  return column.type === "bits" || (isStoredInteger(column) && column.null === undefined);
}

/** Limits to the values of a scaled integer. */
export function scaledRange(column: Column): Range | undefined {
  const { type, scale = 1, zero = 0 } = column;
  if (!isNumericType(type) || isFloatType(type)) return undefined;
  const ends = rangeOf(type).map((end) => Number(end) * scale + zero);
  if (!ends.every(Number.isFinite)) return undefined;
  return [BigInt(Math.floor(Math.min(...ends))), BigInt(Math.ceil(Math.max(...ends)))];
}

export function nullsOf(column: Column): Pick<Application, "nullValue" | "nullNames"> {
  const { null: stored, scale = 1, zero = 0 } = column;
  if (column.type === "bool") return { nullValue: NULL_LOGICAL };
  if (stored === undefined || !isStoredInteger(column)) return {};
  if (!isScaled(column)) {
    const [least, most] = isNumericType(column.type) ? rangeOf(column.type) : [0, 0];
    return stored < least || stored > most ? {} : { nullValue: stored, nullNames: [stored] };
  }
  const nullValue = valueType(column) === "u64" ? BigInt(stored) + 2n ** 63n : Number(stored) * scale + zero;
  const [min, max] = scaledRange(column) ?? [stored, stored];
  return { nullValue, nullNames: stored < min || stored > max ? [nullValue, stored] : [nullValue] };
}
