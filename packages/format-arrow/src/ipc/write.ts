import {
  bytesOf,
  encodeLatin1,
  FunError,
  newArray,
  type Sink,
  type Spec,
  sizeOf,
  type Writer,
} from "@funtools-ts/core";
import type { DataType, Field as ArrowField, Schema } from "@uwdata/flechette";
import { Builder } from "@uwdata/flechette/src/encode/builder.js";
import { writeFooter } from "@uwdata/flechette/src/encode/footer.js";
import { writeMessage } from "@uwdata/flechette/src/encode/message.js";
import { encodeRecordBatch } from "@uwdata/flechette/src/encode/record-batch.js";
import { encodeSchema } from "@uwdata/flechette/src/encode/schema.js";
import { HEADER_KEY, WRITER } from "../column-file.js";
import { type GroupEncoder, groupWriter } from "../group-writer.js";
import {
  elementType,
  type SchemaColumn,
  isStringList,
  listedStrings,
  packBytes,
  startsOf,
  type Vector,
} from "../vector.js";
import { MAGIC, RECORDS, SCHEMA } from "./messages.js";
import { Type } from "./types.js";

const END_MARK = bytesOf(Int32Array.of(-1, 0));
const VERSION_5 = 4;
const NO_BYTES = new Uint8Array(0);

export function createArrowWriter(sink: Sink, { file }: Spec): Writer {
  return groupWriter(sink, "an Arrow file", (fields) => new ArrowEncoder(sink, fields, /\.arrows(\.gz)?$/i.test(file)));
}

/** Gathers what the library's builder writes, which it does at once. */
class Messages {
  private chunks: Uint8Array[] = [];
  readonly builder = new Builder({
    write: (bytes) => this.chunks.push(bytes),
    pad: (count) => this.chunks.push(new Uint8Array(count)),
  });

  addSchema(schema: Schema): this {
    writeMessage(this.builder, SCHEMA, encodeSchema(this.builder, schema), 0);
    return this;
  }

  take(): Uint8Array {
    const bytes = new Uint8Array(this.chunks.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const chunk of this.chunks.splice(0)) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }
}

class ArrowEncoder implements GroupEncoder {
  private readonly messages = new Messages();
  private readonly blocks: object[] = [];
  private firstHeader: string | undefined;

  constructor(
    private readonly sink: Sink,
    private readonly fields: readonly SchemaColumn[],
    private readonly isStream: boolean,
  ) {}

  async group(vectors: readonly Vector[], header: () => string): Promise<void> {
    const { builder } = this.messages;
    if (this.firstHeader === undefined) this.start(header());
    const parts = vectors.flatMap((vector, i) => partsOf(this.fields[i], vector));
    const buffers = parts.flatMap((part) => part.buffers);
    let size = 0;
    const regions = buffers.map(({ length }) => {
      const offset = size;
      size += 8 * Math.ceil(length / 8);
      return { offset, length };
    });
    const batch = { length: vectors[0].rows, nodes: parts, regions, variadic: [] };
    writeMessage(builder, RECORDS, encodeRecordBatch(builder, batch, null), size, this.blocks);
    for (const buffer of buffers) builder.addBuffer(buffer);
    await this.sink.write(this.messages.take());
  }

  async end(header: string): Promise<void> {
    const { builder } = this.messages;
    const first = this.firstHeader ?? this.start(header);
    if (header.length > first.length) {
      throw new FunError("BAD_STATE", "no room for more header cards: set them before the rows are written", {
        file: this.sink.name,
      });
    }
    const schema = this.schema(header.padEnd(first.length));
    builder.addBuffer(END_MARK);
    if (!this.isStream) writeFooter(builder, schema, [], this.blocks, new Map([["writer", WRITER]]));
    await this.sink.write(this.messages.take());
    // Values in the header may have changed since the first rows were written.
    if (header !== first) await this.sink.write(new Messages().addSchema(schema).take(), this.isStream ? 0 : 8);
  }

  private start(header: string): string {
    if (!this.isStream) this.messages.builder.addBuffer(encodeLatin1(MAGIC));
    this.messages.addSchema(this.schema(header));
    return (this.firstHeader = header);
  }

  private schema(header: string): Schema {
    return {
      version: VERSION_5,
      endianness: 0,
      fields: this.fields.map(arrowField),
      metadata: new Map([[HEADER_KEY, header]]),
    };
  }
}

function arrowField(own: SchemaColumn): ArrowField {
  const { name, nullable, size, unit } = own;
  const metadata = new Map(unit === undefined ? [] : [["unit", unit]]);
  if (!own.list) return { name, type: arrowType(own), nullable, metadata };
  const children: [ArrowField] = [{ name: "item", type: arrowType(own), nullable, metadata: new Map() }];
  const type: DataType = size
    ? { typeId: Type.FixedSizeList, children, stride: size }
    : { typeId: Type.List, children, offsets: Int32Array };
  return { name, type, nullable: false, metadata };
}

function arrowType(own: SchemaColumn): DataType {
  if (own.type === "string") return { typeId: Type.Utf8, offsets: Int32Array };
  if (own.type === "bool") return { typeId: Type.Bool };
  const type = elementType(own);
  if (type === "f32") return { typeId: Type.Float, precision: 1, values: Float32Array };
  if (type === "f64") return { typeId: Type.Float, precision: 2, values: Float64Array };
  const bitWidth = (8 * sizeOf(type)) as 8 | 16 | 32 | 64;
  const values = newArray(type, 0).constructor as Int32ArrayConstructor;
  return { typeId: Type.Int, bitWidth, signed: type.startsWith("i"), values };
}

interface Part {
  readonly length: number;
  readonly nullCount: number;
  readonly buffers: readonly Uint8Array[];
}

function partsOf(own: SchemaColumn, vector: Vector): Part[] {
  const { rows, values, offsets, missing } = vector;
  if (isStringList(own)) {
    const lists = Array.from({ length: rows }, (_, row) => listedStrings(vector, row));
    const buffers = [NO_BYTES, bytesOf(startsOf(lists))];
    return [{ length: rows, nullCount: 0, buffers }, ...partsOf({ ...own, list: false }, packBytes(lists.flat()))];
  }
  const starts = offsets ? bytesOf(offsets) : NO_BYTES;
  if (own.type === "string") return [{ length: rows, nullCount: 0, buffers: [NO_BYTES, starts, bytesOf(values)] }];
  const elements = {
    length: values.length,
    nullCount: missing?.reduce((sum, flag) => sum + flag, 0) ?? 0,
    buffers: [
      missing ? bitmap(missing, 0) : NO_BYTES,
      own.type === "bool" ? bitmap(values as Uint8Array, 1) : bytesOf(values),
    ],
  };
  return own.list
    ? [{ length: rows, nullCount: 0, buffers: own.size ? [NO_BYTES] : [NO_BYTES, starts] }, elements]
    : [elements];
}

/** A bit for each flag, set where the flag has the value. */
function bitmap(flags: Uint8Array, value: number): Uint8Array {
  const bits = new Uint8Array((flags.length + 7) >> 3);
  for (let i = 0; i < flags.length; i++) if (flags[i] === value) bits[i >> 3] |= 1 << (i & 7);
  return bits;
}
