// The numbers of fields and of choices are those of parquet.thrift.

import { encodeLatin1, isFloatType, type Sink, sizeOf, type Writer } from "@funtools-ts/core";
import { HEADER_KEY, WRITER } from "../column-file.js";
import { type GroupEncoder, groupWriter } from "../group-writer.js";
import { elementType, type SchemaColumn, type Vector } from "../vector.js";
import { LevelWriter } from "./levels.js";
import { Output } from "./output.js";
import { bitWidth, writeRuns } from "./runs.js";
import { compressSnappy } from "./snappy.js";
import { type Struct, writeStruct } from "./thrift.js";
import { ValueEncoder } from "./values.js";

const MAGIC = encodeLatin1("PAR1");
const [BOOLEAN, INT32, INT64, FLOAT, DOUBLE, BYTE_ARRAY] = [0, 1, 2, 4, 5, 6];
const [REQUIRED, OPTIONAL, REPEATED] = [0, 1, 2];
const [UTF8, LIST, UINT_8, INT_8] = [0, 3, 11, 15];
const [PLAIN, RLE, RLE_DICTIONARY] = [0, 3, 8];
const [DATA_PAGE, DICTIONARY_PAGE] = [0, 2];
const SNAPPY = 1;

export function createParquetWriter(sink: Sink): Writer {
  return groupWriter(sink, "a Parquet file", (fields) => new ParquetEncoder(sink, fields));
}

/** Groups are small, so a column chunk is one data page, after its dictionary if it has one. */
class ParquetEncoder implements GroupEncoder {
  private readonly values = new ValueEncoder();
  private readonly levels = new LevelWriter();
  private readonly page = new Output();
  private readonly packed = new Output();
  /** What is not yet sent, and how much went before it. */
  private readonly output = new Output();
  private sent = 0;
  /** The size that the pages so far would have without compression. */
  private expanded = 0;
  private readonly groups: Struct[] = [];
  private rows = 0;

  constructor(
    private readonly sink: Sink,
    private readonly fields: readonly SchemaColumn[],
  ) {
    this.output.add(MAGIC);
  }

  private get position(): number {
    return this.sent + this.output.length;
  }

  async group(vectors: readonly Vector[]): Promise<void> {
    const [{ position, expanded }, { rows }] = [this, vectors[0]];
    const chunks = this.fields.map((field, i) => this.chunk(field, vectors[i]));
    this.groups.push({
      1: chunks,
      2: BigInt(this.expanded - expanded),
      3: BigInt(rows),
      5: BigInt(position),
      6: BigInt(this.position - position),
    });
    this.rows += rows;
    await this.send();
  }

  async end(header: string): Promise<void> {
    const { output, fields } = this;
    const start = output.length;
    writeStruct(output, {
      1: 2,
      2: [{ 4: "schema", 5: fields.length }, ...fields.flatMap(elementsOf)],
      3: BigInt(this.rows),
      4: this.groups,
      5: [{ 1: HEADER_KEY, 2: header }],
      6: WRITER,
      // Statistics follow the order of each column's type.
      7: fields.map(() => ({ 1: {} })),
    });
    output.addUint32(output.length - start);
    output.add(MAGIC);
    await this.send();
  }

  private chunk(field: SchemaColumn, vector: Vector): Struct {
    const { page, position, expanded } = this;
    page.length = 0;
    const { entries, nulls } = this.levels.write(page, field, vector);
    const { bytes, dictionary, range } = this.values.encode(field, vector);
    if (dictionary) {
      this.addPage(dictionary.words, { 1: DICTIONARY_PAGE, 7: { 1: dictionary.count, 2: PLAIN } });
      const width = Math.max(1, bitWidth(dictionary.count - 1));
      page.addByte(width);
      writeRuns(page, dictionary.indexes, width, dictionary.base);
    } else if (page.length > 0) page.add(bytes);
    const [dataStart, encoding] = [this.position, dictionary ? RLE_DICTIONARY : field.type === "bool" ? RLE : PLAIN];
    const header = { 1: DATA_PAGE, 5: { 1: entries, 2: encoding, 3: RLE, 4: RLE } };
    this.addPage(page.length > 0 ? page.written() : bytes, header);
    return {
      2: BigInt(position),
      3: {
        1: typeOf(field)[1],
        2: dictionary ? [PLAIN, RLE, RLE_DICTIONARY] : [PLAIN, RLE],
        3: field.list ? [field.name, "list", "element"] : [field.name],
        4: SNAPPY,
        5: BigInt(entries),
        6: BigInt(this.expanded - expanded),
        7: BigInt(this.position - position),
        9: BigInt(dataStart),
        11: dictionary && BigInt(position),
        12: { 3: BigInt(nulls), 5: range?.[1], 6: range?.[0] },
      },
    };
  }

  private addPage(bytes: Uint8Array, header: Struct): void {
    const { packed, position } = this;
    packed.length = 0;
    compressSnappy(bytes, packed);
    writeStruct(this.output, { ...header, 2: bytes.length, 3: packed.length });
    this.expanded += this.position - position + bytes.length;
    this.output.add(packed.written());
  }

  private async send(): Promise<void> {
    await this.sink.write(this.output.written());
    await this.sink.settle();
    this.sent += this.output.length;
    this.output.length = 0;
  }
}

/** A field's elements of the schema. */
function elementsOf(field: SchemaColumn): Struct[] {
  const leaf = { ...typeOf(field), 3: field.nullable ? OPTIONAL : REQUIRED, 4: field.name };
  if (!field.list) return [leaf];
  return [
    { 3: REQUIRED, 4: field.name, 5: 1, 6: LIST, 10: { 3: {} } },
    { 3: REPEATED, 4: "list", 5: 1 },
    { ...leaf, 4: "element" },
  ];
}

/** The physical type, the converted one and the logical one. */
function typeOf(field: SchemaColumn): Struct {
  if (field.type === "string") return { 1: BYTE_ARRAY, 6: UTF8, 10: { 1: {} } };
  if (field.type === "bool") return { 1: BOOLEAN };
  const type = elementType(field);
  if (isFloatType(type)) return { 1: type === "f32" ? FLOAT : DOUBLE };
  const size = sizeOf(type);
  return { 1: size === 8 ? INT64 : INT32, 6: (type.startsWith("i") ? INT_8 : UINT_8) + Math.log2(size) };
}
