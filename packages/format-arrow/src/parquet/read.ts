import {
  type Dataset,
  decodeLatin1,
  type FormatContext,
  FunError,
  isNumericType,
  readExactly,
  type Source,
  viewOf,
} from "@funtools-ts/core";
import { type ColumnMetaData, type FileMetaData, parquetMetadata, parquetSchema } from "hyparquet";
import { checked, type ColumnFile, HEADER_KEY, type SizedSource, type Statistics, WRITER } from "../column-file.js";
import type { ColumnRoom } from "../room.js";
import { openDataset } from "../table.js";
import type { Vector } from "../vector.js";
import { withAstropy } from "./astropy.js";
import { type Page, readPages } from "./pages.js";
import { decimalScale, type Leaf, leavesOf } from "./schema.js";
import { flatVector, listOffsets, listVector, MOST_NANOSECONDS } from "./vectors.js";

/** Statistics of times stay the integers that we read their values as. */
const AS_STORED = Object.fromEntries(
  ["dateFromDays", "timestampFromMilliseconds", "timestampFromMicroseconds", "timestampFromNanoseconds"].map(
    (parser) => [parser, (value: unknown) => value],
  ),
);

export function openParquet(source: Source, { host }: FormatContext): Promise<Dataset> {
  return openDataset(source, host, "Parquet", parquetFile);
}

async function parquetFile(source: SizedSource): Promise<ColumnFile> {
  const metadata = await readFooter(source);
  const leaves = leavesOf(parquetSchema(metadata));
  const groups = metadata.row_groups.map((group) =>
    checked(group.num_rows, Number.MAX_SAFE_INTEGER, "a group's length"),
  );
  if (groups.reduce((sum, rows) => sum + rows, 0) !== Number(metadata.num_rows)) {
    throw new Error("its row groups do not add up to its rows");
  }
  const chunkOf = (group: number, field: number): ColumnMetaData => {
    const { meta_data: chunk, file_path: elsewhere } = metadata.row_groups[group].columns[leaves[field].chunk];
    if (elsewhere) throw new FunError("UNSUPPORTED", "its columns stand in other files", { file: source.name });
    if (!chunk || chunk.type !== leaves[field].element.type) throw new Error("a column does not match the schema");
    return chunk;
  };
  const statistics = groups.map((_, group) =>
    leaves.map((leaf, field) => (leaf.field.refused ? {} : statisticsOf(chunkOf(group, field), leaf))),
  );
  const stated = (wanted: string): string | undefined =>
    metadata.key_value_metadata?.find(({ key }) => key === wanted)?.value;
  const file: ColumnFile = {
    fields: leaves.map(({ field }) => field),
    headerText: stated(HEADER_KEY),
    isOurs: metadata.created_by === WRITER,
    groups,
    statistics: (group, field) => statistics[group][field],
    read: (group, field, room) => readChunk(source, chunkOf(group, field), leaves[field], room),
    listOffsets: (group, field) => readOffsets(source, chunkOf(group, field), leaves[field]),
  };
  const yaml = stated("table_meta_yaml");
  return yaml === undefined ? file : withAstropy(file, yaml);
}

async function readFooter(source: SizedSource): Promise<FileMetaData> {
  const file = source.name;
  const start = decodeLatin1(await readExactly(source, 0, Math.min(4, source.size), "its first bytes"));
  if (start === "PARE") throw new FunError("UNSUPPORTED", "an encrypted Parquet file cannot be read", { file });
  if (start !== "PAR1") throw new FunError("UNKNOWN_FORMAT", "this is not a Parquet file", { file });
  const tail = await readExactly(source, Math.max(4, source.size - 8), 8, "its footer");
  if (decodeLatin1(tail.subarray(4)) !== "PAR1") {
    throw new FunError("TRUNCATED", "the file is truncated: it lacks the footer of a Parquet file", { file });
  }
  const size = checked(viewOf(tail).getUint32(0, true) + 8, source.size, "the footer's length");
  const footer = await readExactly(source, source.size - size, size, "its footer");
  return parquetMetadata(footer, { parsers: AS_STORED, geoparquet: false });
}

function statisticsOf({ statistics }: ColumnMetaData, { field, element }: Leaf): Statistics {
  const nulls = field.nullable ? statistics?.null_count : 0;
  // These spare the search for a null, so that a time which does not fit stops only those who read it.
  if (element.type === "INT96") return { nulls: Number(nulls ?? 1), min: -MOST_NANOSECONDS, max: MOST_NANOSECONDS };
  // The older min and max are left alone: they order unsigned values wrongly. The library rounds those of decimals.
  const isExact = isNumericType(field.type) && decimalScale(element) === undefined;
  const [min, max] = [statistics?.min_value, statistics?.max_value].map((value) =>
    isExact && (typeof value === "number" || typeof value === "bigint") ? value : undefined,
  );
  return { nulls: nulls === undefined ? undefined : Number(nulls), min, max };
}

async function* readChunk(
  source: SizedSource,
  chunk: ColumnMetaData,
  leaf: Leaf,
  room?: ColumnRoom,
): AsyncGenerator<Vector> {
  const pages = readPages(source, chunk, leaf, room);
  if (leaf.field.list) for await (const lists of wholeLists(pages)) yield listVector(lists, leaf);
  else for await (const page of pages) yield flatVector(page, leaf);
}

async function* readOffsets(source: SizedSource, chunk: ColumnMetaData, leaf: Leaf): AsyncGenerator<Uint32Array> {
  for await (const lists of wholeLists(readPages(source, chunk, leaf, undefined, false)))
    yield listOffsets(lists, leaf);
}

/** A list may run on into the next page. */
async function* wholeLists(pages: AsyncIterable<Page>): AsyncGenerator<Page[]> {
  const held: Page[] = [];
  for await (const page of pages) {
    if (held.length > 0 && page.starts[0] === 0) yield held.splice(0);
    held.push(page);
  }
  if (held.length > 0) yield held;
}
