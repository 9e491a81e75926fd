import { bytesOf, type NumericArray, newArray, typeOfArray, viewOf } from "@funtools-ts/core";
import type { ColumnMetaData, DataReader, DecodedArray, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from "hyparquet/src/delta.js";
import { byteStreamSplit } from "hyparquet/src/encoding.js";
import { readPlain } from "hyparquet/src/plain.js";
import { loadCodec } from "../codecs.js";
import { checked, MOST_PART_BYTES, type SizedSource } from "../column-file.js";
import { type ColumnRoom, Room } from "../room.js";
import { isBytes, type Vector } from "../vector.js";
import { bitWidth, findZeros, readRuns, startsWithRun } from "./runs.js";
import type { Leaf } from "./schema.js";
import { pickStrings, plainStrings, within } from "./strings.js";

/** Strings of any length are a vector. */
type Values = DecodedArray | Vector;

/** A data page, decoded but not yet nested. */
export interface Page {
  /** Its entries: values, nulls and empty lists. */
  readonly count: number;
  /** The values that are not null, in their physical type or already in that of the field. */
  readonly values: Values;
  /** Undefined if every entry is a value. */
  readonly definitions: Uint8Array | undefined;
  /** The entries at which a list starts. */
  readonly starts: Int32Array;
}

const READ_BYTES = 2 ** 20;
/** Room for a page's header, with the statistics in it. */
const HEADER_BYTES = 2 ** 16;
const MOST_PAGE_VALUES = 2 ** 27;
const NUMBER_BYTES: Readonly<Record<string, number | undefined>> = { INT32: 4, INT64: 8, FLOAT: 4, DOUBLE: 8 };
const MOST_KEPT_NUMBERS = 2 ** 21;

const unpacked = new Room("i32");

/** The data pages of a column chunk, one in memory at a time. */
export async function* readPages(
  source: SizedSource,
  chunk: ColumnMetaData,
  leaf: Leaf,
  room?: ColumnRoom,
  withValues = true,
): AsyncGenerator<Page> {
  const decompress = await loadCodec(chunk.codec, source.name);
  const expand = (bytes: Uint8Array, size: number): DataReader => {
    const page = decompress(bytes, checked(size, MOST_PART_BYTES, "a page's size"));
    if (page.length !== size) throw new Error("a page does not have its stated size");
    return readerOf(bounded(page));
  };
  let dictionary: Values | undefined;
  // The pages of a list are held until it ends.
  const into = leaf.field.list ? undefined : room?.values;
  let left = Number(chunk.num_values);
  if (left === 0) return;
  for await (const [header, bytes] of storedPages(source, chunk, room?.stored)) {
    const { dictionary_page_header: words, data_page_header: first, data_page_header_v2: second } = header;
    const size = header.uncompressed_page_size;
    if (words && withValues) {
      const count = checked(words.num_values, 8 * size, "a dictionary's length");
      dictionary = readValues(expand(bytes, size), "PLAIN", count, leaf, undefined, undefined);
      if (/^[iu]16$/.test(leaf.field.type)) dictionary = narrowed(dictionary as Int32Array, leaf.field.type as "i16");
    }
    const data = first ?? second;
    if (!data) continue;
    const count = checked(data.num_values, Math.min(left, MOST_PAGE_VALUES), "a page's length");
    // Version 2 keeps the levels outside the compressed part, and their lengths in the header.
    const levels = second ? readerOf(bytes) : expand(bytes, size);
    const starts = readStarts(levels, count, leaf, second?.repetition_levels_byte_length);
    const definitions = readLevels(levels, count, leaf.valueLevel, second?.definition_levels_byte_length);
    const present = definitions ? countOf(definitions, leaf.valueLevel) : count;
    const wanted = withValues ? present : 0;
    const rest = bytes.subarray(levels.offset);
    const isPacked = second?.is_compressed !== false && wanted > 0;
    const reader = !second ? levels : isPacked ? expand(rest, size - levels.offset) : readerOf(bounded(rest));
    const values = wanted === 0 ? [] : readValues(reader, data.encoding, present, leaf, dictionary, into);
    yield { count, values, starts, definitions: present < count ? definitions : undefined };
    left -= count;
    if (left === 0) return;
  }
  throw new Error("its pages end early");
}

/** Each page's bytes last until the next. */
async function* storedPages(
  source: SizedSource,
  chunk: ColumnMetaData,
  room = new Room("u8"),
): AsyncGenerator<[PageHeader, Uint8Array]> {
  let position = checked(chunk.dictionary_page_offset || chunk.data_page_offset, source.size, "a column's position");
  const end = checked(position + Number(chunk.total_compressed_size), source.size, "a column's size");
  let held: Uint8Array = new Uint8Array(0);
  const hold = async (length: number): Promise<void> => {
    if (held.length >= Math.min(length, end - position)) return;
    const grown = room.first(Math.min(length + READ_BYTES, end - position));
    grown.set(held);
    const fresh = grown.subarray(held.length);
    if ((await source.read(fresh, position + held.length)) < fresh.length) throw new Error("the file ends within it");
    held = grown;
  };
  while (position < end) {
    await hold(HEADER_BYTES);
    const reader = readerOf(held);
    const header = parquetHeader(reader);
    const length =
      reader.offset + checked(header.compressed_page_size, end - position - reader.offset, "a page's size");
    await hold(length);
    yield [header, held.subarray(reader.offset, length)];
    held = held.subarray(length);
    position += length;
  }
}

/** The library trusts its counts, so a page gets a buffer whose end stops it. */
function bounded(bytes: Uint8Array): Uint8Array {
  return bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice();
}

/** The library would copy numbers that do not start at a multiple of their size into fresh memory. */
function aligned(reader: DataReader, size: number): DataReader {
  const shift = reader.offset % 8;
  if (shift === 0 || reader.offset + size > reader.view.byteLength) return reader;
  bytesOf(reader.view).copyWithin(reader.offset - shift, reader.offset);
  return { view: reader.view, offset: reader.offset - shift };
}

function narrowed(words: Int32Array, type: "i16" | "u16"): DecodedArray {
  const narrow = newArray(type, words.length);
  narrow.set(words);
  return narrow as unknown as DecodedArray;
}

function countOf(levels: Uint8Array, level: number): number {
  let count = 0;
  for (let i = 0; i < levels.length; i++) if (levels[i] === level) count++;
  return count;
}

function readerOf(bytes: Uint8Array): DataReader {
  return { view: viewOf(bytes), offset: 0 };
}

/** Lists have one level, so a repetition of 0 starts one. */
function readStarts(reader: DataReader, count: number, { field }: Leaf, bytes: number | undefined): Int32Array {
  if (!field.list) {
    reader.offset += bytes ?? 0;
    return new Int32Array(0);
  }
  const places = roomFor(count);
  return places.slice(0, findZeros(runsAt(reader, bytes), count, places));
}

function roomFor(count: number): Int32Array {
  return count <= MOST_KEPT_NUMBERS ? unpacked.first(count) : new Int32Array(count);
}

/** Undefined if every level is the highest. */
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
  const runs = runsAt(reader, bytes);
  if (count === 0 || startsWithRun(runs, most, count)) return undefined;
  return new Uint8Array(numbersOf(runs, bitWidth(most), count));
}

/** Takes runs of a known length from a reader, or else those that stand after their length. */
function runsAt(reader: DataReader, bytes?: number): DataReader {
  const { view } = reader;
  const start = reader.offset + (bytes === undefined ? 4 : 0);
  const length = checked(bytes ?? view.getUint32(reader.offset, true), view.byteLength - start, "the size of levels");
  reader.offset = start + length;
  return { view: new DataView(view.buffer, view.byteOffset + start, length), offset: 0 };
}

/** They last until the next call. */
function numbersOf(runs: DataReader, width: number, count: number): Int32Array {
  const numbers = roomFor(count);
  if (width === 0) numbers.fill(0);
  else readRuns(runs, width, numbers);
  return numbers;
}

function readValues(
  reader: DataReader,
  encoding: string,
  count: number,
  { element, field }: Leaf,
  dictionary: Values | undefined,
  room: Room<"u8"> | undefined,
): Values {
  const { type = "BYTE_ARRAY", type_length: size } = element;
  const filled = <T extends DecodedArray>(array: T, fill: (array: T) => void): T => {
    fill(array);
    return array;
  };
  switch (encoding) {
    case "PLAIN":
      if (type === "BYTE_ARRAY" && isBytes(field)) return plainStrings(reader, count);
      return readPlain(aligned(reader, count * (NUMBER_BYTES[type] ?? Infinity)), type, count, size);
    case "RLE":
      return new Uint8Array(numbersOf(runsAt(reader), 1, count));
    case "PLAIN_DICTIONARY":
    case "RLE_DICTIONARY":
      return lookUp(reader, count, dictionary ?? [], room);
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

function lookUp(reader: DataReader, count: number, dictionary: Values, room = new Room("u8")): Values {
  const width = checked(reader.view.getUint8(reader.offset++), 32, "the width of an index");
  const indexes = numbersOf(reader, width, count);
  if ("rows" in dictionary) return pickStrings(dictionary, indexes);
  const type = typeOfArray(dictionary);
  if (!type) return Array.from(indexes, (index) => dictionary[within(index, dictionary.length)] as unknown);
  const words = dictionary as NumericArray;
  const size = words.BYTES_PER_ELEMENT;
  const { buffer } = room.first(count * size);
  // Numbers of any type are copied as integers, so that each loop is compiled for one kind of array.
  const wordsOf = (): Int32Array => new Int32Array(words.buffer, words.byteOffset, words.byteLength / 4);
  if (size === 2) pickHalves(new Int16Array(words.buffer), indexes, new Int16Array(buffer, 0, count));
  else if (size === 4) pickWords(wordsOf(), indexes, new Int32Array(buffer, 0, count));
  else pickPairs(wordsOf(), indexes, new Int32Array(buffer, 0, 2 * count));
  return new (words.constructor as Int32ArrayConstructor)(buffer, 0, count);
}

// Four values to a step, as a step of a loop costs as much as a look-up.

function pickHalves(from: Int16Array, indexes: Int32Array, to: Int16Array): void {
  const { length } = from;
  let i = 0;
  for (const end = indexes.length & ~3; i < end; i += 4) {
    to[i] = from[within(indexes[i], length)];
    to[i + 1] = from[within(indexes[i + 1], length)];
    to[i + 2] = from[within(indexes[i + 2], length)];
    to[i + 3] = from[within(indexes[i + 3], length)];
  }
  for (; i < indexes.length; i++) to[i] = from[within(indexes[i], length)];
}

function pickWords(from: Int32Array, indexes: Int32Array, to: Int32Array): void {
  const { length } = from;
  let i = 0;
  for (const end = indexes.length & ~3; i < end; i += 4) {
    to[i] = from[within(indexes[i], length)];
    to[i + 1] = from[within(indexes[i + 1], length)];
    to[i + 2] = from[within(indexes[i + 2], length)];
    to[i + 3] = from[within(indexes[i + 3], length)];
  }
  for (; i < indexes.length; i++) to[i] = from[within(indexes[i], length)];
}

function pickPairs(from: Int32Array, indexes: Int32Array, to: Int32Array): void {
  for (let i = 0; i < indexes.length; i++) {
    const at = 2 * within(indexes[i], from.length >> 1);
    to[2 * i] = from[at];
    to[2 * i + 1] = from[at + 1];
  }
}
