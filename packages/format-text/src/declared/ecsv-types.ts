import type { ColumnType } from "@funtools-ts/core";

/** numpy's name for each of our types. Bits are written as logicals. */
export const DATATYPES: Readonly<Record<Exclude<ColumnType, "bits">, string>> = {
  bool: "bool",
  i8: "int8",
  i16: "int16",
  i32: "int32",
  i64: "int64",
  u8: "uint8",
  u16: "uint16",
  u32: "uint32",
  u64: "uint64",
  f32: "float32",
  f64: "float64",
  c64: "complex64",
  c128: "complex128",
  string: "string",
};

/** The note on a column of logicals that says that they are bits, with a value such as `32X`. */
export const BITS_NOTE = "TFORM#";
