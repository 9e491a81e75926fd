import { decodeLatin1, FunError, type Host, readExactly, viewOf } from "@funtools-ts/core";
import type { Schema } from "@uwdata/flechette";
import { decodeSchema } from "@uwdata/flechette/src/decode/schema.js";
import { checked, type SizedSource, WRITER } from "../column-file.js";

// Finds a file's messages without reading their bodies, so that one column of one batch can be read alone.

export const [SCHEMA, DICTIONARY, RECORDS] = [1, 2, 3];
export const MAGIC = "ARROW1";

/** Where the buffers of a batch of rows stand. */
export interface BatchIndex {
  readonly length: number;
  readonly nodes: readonly { readonly length: number; readonly nullCount: number }[];
  /** By their position in the file. */
  readonly regions: readonly { readonly offset: number; readonly length: number }[];
  readonly variadic: readonly number[];
  readonly codec: string | undefined;
}

export interface DictionaryIndex {
  readonly id: number;
  readonly isDelta: boolean;
  readonly data: BatchIndex;
}

export interface Contents {
  readonly schema: Schema;
  readonly isOurs: boolean;
  readonly dictionaries: DictionaryIndex[];
  /** Each with the number of dictionaries that count for it. */
  readonly batches: (BatchIndex & { readonly dictionaries: number })[];
}

/** A FlatBuffers table, whose fields are known by number. Every read is checked against the end of the bytes. */
class FlatTable {
  private readonly start: number;

  /** `pointer` is where the offset of the table stands. */
  constructor(
    readonly view: DataView,
    pointer: number,
  ) {
    this.start = pointer + view.getUint32(pointer, true);
  }

  /** Where a field stands, or 0 if it is left out. */
  at(field: number): number {
    const slots = this.start - this.view.getInt32(this.start, true);
    const offset =
      4 + 2 * field < this.view.getUint16(slots, true) ? this.view.getUint16(slots + 4 + 2 * field, true) : 0;
    return offset && this.start + offset;
  }

  byte(field: number): number {
    return this.at(field) && this.view.getUint8(this.at(field));
  }

  long(field: number): number {
    return this.at(field) && this.longAt(this.at(field));
  }

  longAt(at: number): number {
    return checked(this.view.getBigInt64(at, true), Number.MAX_SAFE_INTEGER, "a length");
  }

  text(field: number): string {
    return decodeLatin1(Uint8Array.from(this.items(field, 1), (at) => this.view.getUint8(at)));
  }

  table(field: number): FlatTable {
    if (!this.at(field)) throw new Error("a message is incomplete");
    return new FlatTable(this.view, this.at(field));
  }

  /** Where each item of a vector stands. */
  items(field: number, size: number): number[] {
    if (!this.at(field)) return [];
    const start = this.at(field) + this.view.getUint32(this.at(field), true);
    const length = checked(this.view.getUint32(start, true), this.view.byteLength / size, "a count");
    return Array.from({ length }, (_, item) => start + 4 + item * size);
  }
}

interface Message {
  readonly table: FlatTable;
  readonly type: number;
  readonly body: number;
  readonly end: number;
}

export async function readContents(source: SizedSource, host: Host): Promise<Contents> {
  const start = decodeLatin1(await readExactly(source, 0, 8, "its first bytes"));
  if (start.startsWith("FEA1"))
    throw new FunError("UNSUPPORTED", "Feather version 1 cannot be read", { file: source.name });
  if (start.startsWith(MAGIC)) return fileContents(source);
  if (start.startsWith("\xff\xff\xff\xff")) return streamContents(source, host);
  throw new FunError("UNKNOWN_FORMAT", "this is not an Arrow file", { file: source.name });
}

async function fileContents(source: SizedSource): Promise<Contents> {
  const tail = await readExactly(source, Math.max(8, source.size - 10), 10, "its footer");
  if (decodeLatin1(tail.subarray(4)) !== MAGIC) {
    throw new FunError("TRUNCATED", "the file is truncated: it lacks the footer of an Arrow file", {
      file: source.name,
    });
  }
  const size = checked(viewOf(tail).getInt32(0, true), source.size - 10, "the footer's length");
  const footer = new FlatTable(viewOf(await readExactly(source, source.size - 10 - size, size, "its footer")), 0);
  const isOurs = footer.items(4, 4).some((pair) => new FlatTable(footer.view, pair).text(1) === WRITER);
  const contents = { schema: schemaOf(footer, 1), isOurs, dictionaries: [], batches: [] };
  for (const [field, type] of [
    [2, DICTIONARY],
    [3, RECORDS],
  ]) {
    for (const block of footer.items(field, 24)) {
      const message = await readMessage(source, footer.longAt(block));
      if (message?.type !== type) throw new Error("the footer points to no batch");
      addMessage(contents, message);
    }
  }
  return contents;
}

async function streamContents(source: SizedSource, host: Host): Promise<Contents> {
  let message = await readMessage(source, 0);
  if (message?.type !== SCHEMA) throw new Error("it starts without a schema");
  const contents = { schema: schemaOf(message.table, 2), isOurs: false, dictionaries: [], batches: [] };
  while (message.end < source.size) {
    const next: Message | undefined = await readMessage(source, message.end);
    if (!next) return contents;
    addMessage(contents, next);
    message = next;
  }
  host.warn(`${source.name}: the Arrow stream has no end mark, so rows may be missing`);
  return contents;
}

/** Undefined at the mark that ends a stream. */
async function readMessage(source: SizedSource, position: number): Promise<Message | undefined> {
  const prefix = viewOf(await readExactly(source, position, 8, "a message"));
  // Old files have no continuation mark before the length.
  const skip = prefix.getInt32(0, true) === -1 ? 8 : 4;
  const size = prefix.getUint32(skip - 4, true);
  if (size === 0) return undefined;
  const table = new FlatTable(viewOf(await readExactly(source, position + skip, size, "a message")), 0);
  const body = position + skip + size;
  const end = body + table.long(3);
  if (end > source.size)
    throw new FunError("TRUNCATED", "the file is truncated: it ends inside a batch", { file: source.name });
  return { table, type: table.byte(1), body, end };
}

function addMessage({ dictionaries, batches }: Contents, message: Message): void {
  const header = message.table.table(2);
  if (message.type === RECORDS) {
    batches.push({ ...batchIndex(header, message), dictionaries: dictionaries.length });
  } else if (message.type === DICTIONARY) {
    dictionaries.push({
      id: header.long(0),
      isDelta: header.byte(2) !== 0,
      data: batchIndex(header.table(1), message),
    });
  } else {
    throw new Error(`a message has the type ${message.type}`);
  }
}

function batchIndex(table: FlatTable, { body, end }: Message): BatchIndex {
  const regions = table.items(2, 16).map((at) => ({ offset: body + table.longAt(at), length: table.longAt(at + 8) }));
  for (const { offset, length } of regions) checked(offset + length, end, "a buffer");
  const codec = table.at(3) ? table.table(3).byte(0) : undefined;
  return {
    length: table.long(0),
    nodes: table.items(1, 16).map((at) => ({ length: table.longAt(at), nullCount: table.longAt(at + 8) })),
    regions,
    variadic: table.items(4, 8).map((at) => table.longAt(at)),
    codec: codec === undefined ? undefined : (["LZ4_FRAME", "ZSTD"].at(codec) ?? `number ${codec}`),
  };
}

function schemaOf(table: FlatTable, field: number): Schema {
  const { buffer, byteOffset, byteLength } = table.view;
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  // The library reads zeros past the end, so a damaged count would keep it going until memory runs out.
  let budget = 1000 * byteLength;
  const guarded = new Proxy(bytes, {
    get(_, key) {
      if (key === "subarray") return (start: number, end: number) => bytes.subarray(start, end);
      const value: unknown = Reflect.get(bytes, key);
      if (value === undefined || --budget < 0) throw new Error("the schema points outside itself");
      return value;
    },
  });
  if (!table.at(field)) throw new Error("it has no schema");
  return decodeSchema(guarded, table.at(field), table.byte(0));
}
