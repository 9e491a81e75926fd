import { readExactly, viewOf } from "@funtools-ts/core";
import type { ColumnMetaData, DataReader, DecodedArray, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from "hyparquet/src/delta.js";
import { byteStreamSplit, readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { readPlain } from "hyparquet/src/plain.js";
import { loadCodec } from "../codecs.js";
import { checked, MOST_PART_BYTES, type SizedSource } from "../column-file.js";
import type { Leaf } from "./schema.js";

/** A data page, decoded but not yet nested. */
export interface Page {
  /** Its entries: values, nulls and empty lists. */
  readonly count: number;
  /** The values that are not null, in their physical type. */
  readonly values: DecodedArray;
  readonly definitions: Uint8Array | undefined;
  readonly repetitions: Uint8Array | undefined;
}

const READ_BYTES = 2 ** 20;
/** Room for a page's header, with the statistics in it. */
const HEADER_BYTES = 2 ** 16;
const MOST_PAGE_VALUES = 2 ** 27;

/** The data pages of a column chunk, one in memory at a time. */
export async function* readPages(source: SizedSource, chunk: ColumnMetaData, leaf: Leaf): AsyncGenerator<Page> {
  const { codec } = chunk;
  const codecs = codec === "UNCOMPRESSED" || codec === "SNAPPY" ? {} : { [codec]: await loadCodec(codec, source.name) };
  const expand = (bytes: Uint8Array, size: number): DataReader =>
    readerOf(decompressPage(bytes, checked(size, MOST_PART_BYTES, "a page's size"), codec, codecs));
  let dictionary: DecodedArray | undefined;
  let left = Number(chunk.num_values);
  if (left === 0) return;
  for await (const [header, bytes] of storedPages(source, chunk)) {
    const { dictionary_page_header: words, data_page_header: first, data_page_header_v2: second } = header;
    const size = header.uncompressed_page_size;
    if (words) {
      const count = checked(words.num_values, 8 * size, "a dictionary's length");
      dictionary = readPlain(expand(bytes, size), chunk.type, count, leaf.element.type_length);
    }
    const data = first ?? second;
    if (!data) continue;
    const count = checked(data.num_values, Math.min(left, MOST_PAGE_VALUES), "a page's length");
    // Version 2 keeps the levels outside the compressed part, and their lengths in the header.
    const levels = second ? readerOf(bytes) : expand(bytes, size);
    const repetitions = readLevels(levels, count, leaf.field.list ? 1 : 0, second?.repetition_levels_byte_length);
    const definitions = readLevels(levels, count, leaf.valueLevel, second?.definition_levels_byte_length);
    let present = count;
    for (let i = 0; definitions && i < count; i++) if (definitions[i] !== leaf.valueLevel) present--;
    const isPacked = second !== undefined && second.is_compressed !== false && present > 0;
    const reader = isPacked ? expand(bytes.subarray(levels.offset), size - levels.offset) : levels;
    const values = present === 0 ? [] : readValues(reader, data.encoding, present, leaf, dictionary);
    yield { count, values, repetitions, definitions: present < count ? definitions : undefined };
    left -= count;
    if (left === 0) return;
  }
  throw new Error("its pages end early");
}

async function* storedPages(source: SizedSource, chunk: ColumnMetaData): AsyncGenerator<[PageHeader, Uint8Array]> {
  let position = checked(chunk.dictionary_page_offset || chunk.data_page_offset, source.size, "a column's position");
  const end = checked(position + Number(chunk.total_compressed_size), source.size, "a column's size");
  let held = new Uint8Array(0);
  const hold = async (length: number): Promise<void> => {
    if (held.length >= Math.min(length, end - position)) return;
    const grown = new Uint8Array(Math.min(length + READ_BYTES, end - position));
    grown.set(held);
    grown.set(await readExactly(source, position + held.length, grown.length - held.length, "a column"), held.length);
    held = grown;
  };
  while (position < end) {
    await hold(HEADER_BYTES);
    const reader = readerOf(held);
    const header = parquetHeader(reader);
    const length =
      reader.offset + checked(header.compressed_page_size, end - position - reader.offset, "a page's size");
    await hold(length);
    // The library trusts its counts, so a page gets a buffer whose end stops it.
    yield [header, held.slice(reader.offset, length)];
    held = held.subarray(length);
    position += length;
  }
}

function readerOf(bytes: Uint8Array): DataReader {
  return { view: viewOf(bytes), offset: 0 };
}

function readLevels(
  reader: DataReader,
  count: number,
  most: number,
  bytes: number | undefined,
): Uint8Array | undefined {
  if (most === 0) {
    reader.offset += bytes ?? 0;
    return undefined;
  }
  const levels = new Uint8Array(count);
  readRleBitPackedHybrid(reader, 32 - Math.clz32(most), levels, bytes);
  return levels;
}

function readValues(
  reader: DataReader,
  encoding: string,
  count: number,
  { element }: Leaf,
  dictionary: DecodedArray | undefined,
): DecodedArray {
  const { type = "BYTE_ARRAY", type_length: size } = element;
  const filled = <T extends DecodedArray>(array: T, fill: (array: T) => void): T => {
    fill(array);
    return array;
  };
  switch (encoding) {
    case "PLAIN":
      return readPlain(reader, type, count, size);
    case "RLE":
      return filled(new Uint8Array(count), (flags) => readRleBitPackedHybrid(reader, 1, flags));
    case "PLAIN_DICTIONARY":
    case "RLE_DICTIONARY":
      return lookUp(reader, count, dictionary ?? []);
    case "BYTE_STREAM_SPLIT":
      return byteStreamSplit(reader, count, type, size);
    case "DELTA_BINARY_PACKED":
      return filled(type === "INT32" ? new Int32Array(count) : new BigInt64Array(count), (into) =>
        deltaBinaryUnpack(reader, count, into),
      );
    case "DELTA_LENGTH_BYTE_ARRAY":
      return filled(new Array<Uint8Array>(count), (into) => deltaLengthByteArray(reader, count, into));
    case "DELTA_BYTE_ARRAY":
      return filled(new Array<Uint8Array>(count), (into) => deltaByteArray(reader, count, into));
    default:
      throw new Error(`its encoding ${encoding} is unknown`);
  }
}

function lookUp(reader: DataReader, count: number, dictionary: DecodedArray): DecodedArray {
  const width = checked(reader.view.getUint8(reader.offset++), 32, "the width of an index");
  const indexes = new Uint32Array(count);
  if (width > 0) readRleBitPackedHybrid(reader, width, indexes, reader.view.byteLength - reader.offset);
  const words = dictionary as unknown[];
  const values = new (words.constructor as new (length: number) => unknown[])(count);
  for (let i = 0; i < count; i++) {
    if (indexes[i] >= words.length) throw new Error("an index lies outside its dictionary");
    values[i] = words[indexes[i]];
  }
  return values;
}
