import {
  type Dataset,
  type FormatContext,
  FunError,
  type Host,
  readExactly,
  type Source,
  viewOf,
} from "@funtools-ts/core";
import type { DataType } from "@uwdata/flechette";
import { createTable } from "@uwdata/flechette/src/decode/table-from-ipc.js";
import { loadCodec } from "../codecs.js";
import { type ColumnFile, checked, HEADER_KEY, MOST_PART_BYTES, type SizedSource } from "../column-file.js";
import { openDataset } from "../table.js";
import { type BatchIndex, type DictionaryIndex, readContents } from "./messages.js";
import { Type } from "./types.js";
import { fieldOfArrow, vectorOfBatch } from "./vectors.js";

/** Values stay as they are stored. */
const EXACT = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };

export function openArrow(source: Source, { host }: FormatContext): Promise<Dataset> {
  return openDataset(source, host, "Arrow", (sized) => arrowFile(sized, host));
}

async function arrowFile(source: SizedSource, host: Host): Promise<ColumnFile> {
  const { schema, dictionaries, batches, isOurs } = await readContents(source, host);
  if (schema.endianness)
    throw new FunError("UNSUPPORTED", "a big-endian Arrow file cannot be read", { file: source.name });
  const fields = schema.fields.map(fieldOfArrow);
  const parts = batches.map((batch) =>
    splitByField(
      batch,
      schema.fields.map(({ type }) => type),
    ),
  );
  const loaded = new Map<DictionaryIndex, object>();
  return {
    fields,
    headerText: schema.metadata?.get(HEADER_KEY),
    isOurs,
    groups: batches.map(({ length }) => length),
    statistics: (group, field) => ({
      nulls: schema.fields[field].type.typeId === Type.Dictionary ? undefined : parts[group][field].nodes[0].nullCount,
    }),
    async *read(group, field) {
      const own = schema.fields[field];
      const id = dictionaryId(own.type);
      const earlier =
        id === undefined ? [] : dictionaries.slice(0, batches[group].dictionaries).filter((entry) => entry.id === id);
      const current = earlier.slice(earlier.findLastIndex(({ isDelta }) => !isDelta));
      for (const entry of current) {
        if (loaded.has(entry)) continue;
        const data = await load(source, entry.data);
        checked(data.nodes[0].length, 8 * data.body.length, "a dictionary's length");
        loaded.set(entry, { ...entry, data, body: data.body });
      }
      const data = {
        schema: { ...schema, fields: [own] },
        dictionaries: current.flatMap((entry) => loaded.get(entry) ?? []),
        records: [await load(source, parts[group][field])],
      };
      for (const batch of createTable(data, EXACT).getChildAt(0).data) yield vectorOfBatch(batch, fields[field]);
    },
  };
}

function childrenOf(type: DataType): DataType[] {
  return "children" in type ? type.children.map((child) => child.type) : [];
}

function dictionaryId(type: DataType): number | undefined {
  return type.typeId === Type.Dictionary ? type.id : childrenOf(type).map(dictionaryId).at(0);
}

/** A batch lists the nodes and the buffers of all its fields end to end, each field before its children. */
function splitByField(batch: BatchIndex, types: readonly DataType[]): BatchIndex[] {
  let [node, region, variadic] = [0, 0, 0];
  const pass = (type: DataType): void => {
    node++;
    region += bufferCount(type);
    if (type.typeId === Type.Utf8View || type.typeId === Type.BinaryView) region += batch.variadic[variadic++];
    childrenOf(type).forEach(pass);
  };
  const parts = types.map((type) => {
    const first = { node, region, variadic };
    pass(type);
    return {
      ...batch,
      nodes: batch.nodes.slice(first.node, node),
      regions: batch.regions.slice(first.region, region),
      variadic: batch.variadic.slice(first.variadic, variadic),
    };
  });
  if (
    node !== batch.nodes.length ||
    region !== batch.regions.length ||
    parts.some(({ nodes }) => nodes[0].length !== batch.length)
  ) {
    throw new Error("a batch does not match the schema");
  }
  return parts;
}

function bufferCount(type: DataType): number {
  switch (type.typeId) {
    case Type.Null:
    case Type.RunEndEncoded:
      return 0;
    case Type.Struct:
    case Type.FixedSizeList:
      return 1;
    case Type.Union:
      return 1 + type.mode;
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Binary:
    case Type.LargeBinary:
    case Type.ListView:
    case Type.LargeListView:
      return 3;
    default:
      return 2;
  }
}

/** Reads a batch's buffers, and expands them into a body of their own. */
async function load(source: SizedSource, batch: BatchIndex): Promise<BatchIndex & { body: Uint8Array }> {
  const filled = batch.regions.filter(({ length }) => length > 0);
  const start = filled.reduce((least, { offset }) => Math.min(least, offset), source.size);
  const end = filled.reduce((most, { offset, length }) => Math.max(most, offset + length), start);
  const stored = await readExactly(source, start, end - start, "a batch");
  const regions = batch.regions.map(({ offset, length }) => ({ offset: length > 0 ? offset - start : 0, length }));
  if (batch.codec === undefined) return { ...batch, regions, body: stored };

  const decompress = await loadCodec(batch.codec, source.name);
  const buffers = regions.map(({ offset, length }) => {
    const packed = stored.subarray(offset + 8, offset + length);
    const size = length > 0 ? viewOf(stored).getBigInt64(offset, true) : -1n;
    if (size === -1n) return packed;
    const buffer = decompress(packed, checked(size, MOST_PART_BYTES, "a buffer's size"));
    if (buffer.length !== Number(size)) throw new Error("a buffer does not expand to its stated size");
    return buffer;
  });
  const body = new Uint8Array(buffers.reduce((sum, { length }) => sum + length + 8, 0));
  let offset = 0;
  const placed = buffers.map((buffer) => {
    const region = { offset, length: buffer.length };
    body.set(buffer, offset);
    offset += 8 * Math.ceil(buffer.length / 8);
    return region;
  });
  return { ...batch, regions: placed, body };
}
