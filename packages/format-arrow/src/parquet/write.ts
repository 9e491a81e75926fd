import { isFloatType, type Sink, sizeOf, type Writer } from "@funtools-ts/core";
import type { DecodedArray, SchemaElement } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { ParquetWriter } from "hyparquet-writer/src/parquet-writer.js";
import { HEADER_KEY, WRITER } from "../column-file.js";
import { type GroupEncoder, groupWriter } from "../group-writer.js";
import { elementType, type SchemaColumn, listedStrings, type Vector } from "../vector.js";

export function createParquetWriter(sink: Sink): Writer {
  return groupWriter(sink, "a Parquet file", (fields) => parquetEncoder(sink, fields));
}

function parquetEncoder(sink: Sink, fields: readonly SchemaColumn[]): GroupEncoder {
  const bytes = new ByteWriter();
  const schema = [{ name: "schema", num_children: fields.length }, ...fields.flatMap(elementsOf)];
  const writer = new ParquetWriter({ writer: bytes, schema, createdBy: WRITER });
  const send = async (): Promise<void> => {
    await sink.write(bytes.getBytes());
    await sink.settle();
    bytes.index = 0;
  };
  return {
    async group(vectors) {
      const columnData = fields.map((field, i) => ({
        name: field.name,
        data: cellsOf(field, vectors[i]),
        // The library's dictionaries would turn -0 into 0, and seldom pay for reals.
        ...(isFloatType(field.type) && { encoding: "PLAIN" as const }),
      }));
      await writer.write({ columnData, rowGroupSize: vectors[0].rows });
      await send();
    },
    async end(header) {
      writer.kvMetadata = [{ key: HEADER_KEY, value: header }];
      await writer.finish();
      await send();
    },
  };
}

function elementsOf(field: SchemaColumn): SchemaElement[] {
  const leaf: SchemaElement = {
    name: field.name,
    repetition_type: field.nullable ? "OPTIONAL" : "REQUIRED",
    ...typeOf(field),
  };
  if (!field.list) return [leaf];
  return [
    {
      name: field.name,
      repetition_type: "REQUIRED",
      converted_type: "LIST",
      logical_type: { type: "LIST" },
      num_children: 1,
    },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { ...leaf, name: "element" },
  ];
}

function typeOf(field: SchemaColumn): Partial<SchemaElement> {
  if (field.type === "string") return { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } };
  if (field.type === "bool") return { type: "BOOLEAN" };
  const type = elementType(field);
  if (isFloatType(type)) return { type: type === "f32" ? "FLOAT" : "DOUBLE" };
  const [bitWidth, isSigned] = [(8 * sizeOf(type)) as 8 | 16 | 32 | 64, type.startsWith("i")];
  return {
    type: bitWidth === 64 ? "INT64" : "INT32",
    // The library writes the logical type of an integer in a form that other readers refuse.
    converted_type: `${isSigned ? "" : "U"}INT_${bitWidth}`,
  };
}

/** The rows as the library takes them: a typed array where one will do. */
function cellsOf(field: SchemaColumn, vector: Vector): DecodedArray {
  const { rows, values, offsets, missing } = vector;
  const eachRow = <T>(cell: (start: number, end: number) => T): T[] =>
    Array.from({ length: rows }, (_, row) => cell(offsets?.[row] ?? 0, offsets?.[row + 1] ?? 0));
  if (field.type === "string") {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    if (field.list)
      return Array.from({ length: rows }, (_, row) => listedStrings(vector, row).map((text) => decoder.decode(text)));
    const all = decoder.decode(values);
    // In ASCII a byte is a character.
    return eachRow((start, end) =>
      all.length === values.length ? all.slice(start, end) : decoder.decode(values.subarray(start, end)),
    );
  }
  // The library takes the high half of a Uint32Array for out of range.
  if (!field.list && !missing && field.type !== "bool" && field.type !== "u32") return values as DecodedArray;
  const elements = new Array<number | bigint | boolean | null>(values.length);
  for (let i = 0; i < values.length; i++)
    elements[i] = missing?.[i] ? null : field.type === "bool" ? values[i] === 1 : values[i];
  return field.list ? eachRow((start, end) => elements.slice(start, end)) : elements;
}
