// Thrift's compact protocol, as far as the page headers and the footer that we write use it.

import type { Output } from "./output.js";

/** A number is an i32 and a bigint an i64, and neither is negative. */
type Value = number | bigint | string | Uint8Array | readonly Value[] | Struct;

/** Fields by their number in parquet.thrift, all below 16. */
export interface Struct {
  readonly [field: number]: Value | undefined;
}

const [I32, I64, BINARY, LIST, STRUCT] = [5, 6, 8, 9, 12];

export function writeStruct(output: Output, struct: Struct): void {
  for (let field = 1, last = 0; field < 16; field++) {
    const value = struct[field];
    if (value === undefined) continue;
    output.addByte(((field - last) << 4) | typeOf(value));
    writeValue(output, value);
    last = field;
  }
  output.addByte(0);
}

function typeOf(value: Value): number {
  if (typeof value === "number") return I32;
  if (typeof value === "bigint") return I64;
  if (typeof value === "string" || value instanceof Uint8Array) return BINARY;
  return Array.isArray(value) ? LIST : STRUCT;
}

function writeValue(output: Output, value: Value): void {
  if (typeof value === "number" || typeof value === "bigint") return output.addVarint(2 * Number(value));
  if (typeof value === "string") return writeValue(output, new TextEncoder().encode(value));
  if (value instanceof Uint8Array) {
    output.addVarint(value.length);
    return output.add(value);
  }
  if (!Array.isArray(value)) return writeStruct(output, value);
  const items = value as readonly Value[];
  output.addByte((Math.min(items.length, 15) << 4) | typeOf(items.at(0) ?? {}));
  if (items.length >= 15) output.addVarint(items.length);
  for (const item of items) writeValue(output, item);
}
