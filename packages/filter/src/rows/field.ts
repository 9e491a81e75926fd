import {
  type Column,
  type Batch,
  layoutOf,
  isVariable,
  viewOf,
  sizeOf,
  newArray,
  cellReader,
  bytesOf,
  HOST_IS_LITTLE_ENDIAN,
} from "@funtools-ts/core";
import type { CodeNames } from "../expression/tree.js";

/** Where one number of each row lies in the current batch. */
export class Field {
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

export function hoisted(field: Field, names: CodeNames): string[] {
  return ["view", "offset|0", "stride|0", "little"].map((part) => names.hoist(`${names.bind(field)}.${part}`));
}
