import {
  type Batch,
  type Column,
  type ColumnBounds,
  type ColumnData,
  cellBytes,
  type Dataset,
  descriptiveCards,
  FunError,
  Header,
  type Host,
  isVariable,
  makeCard,
  type RowRange,
  type ScanRequest,
  type Source,
  type Strided,
  type TableExtension,
  tableHeader,
  throwIfAborted,
} from "@funtools-ts/core";
import { asDamage, type ColumnFile, type SizedSource, withRandomAccess } from "./column-file.js";
import { describeColumns } from "./describe.js";
import { ColumnRoom } from "./room.js";
import { toStored } from "./stored.js";
import type { SchemaColumn, Vector } from "./vector.js";

const BATCH_ROWS = 2 ** 15;
const FEWEST_PLACED_ROWS = 2 ** 10;

/** A file of either format as a dataset of one table. `format` is its name, for messages. */
export async function openDataset(
  input: Source,
  host: Host,
  format: string,
  openFile: (source: SizedSource) => Promise<ColumnFile>,
): Promise<Dataset> {
  const source = await withRandomAccess(input, host);
  try {
    const table = await tableOf(await openFile(source), source.name, host);
    return { first: 1, extension: async (index) => (index <= 1 ? table : undefined), close: () => source.close() };
  } catch (error) {
    await source.close();
    throw asDamage(error, `this ${format} file`, source.name);
  }
}

async function tableOf(file: ColumnFile, name: string, host: Host): Promise<TableExtension> {
  const { limits } = host;
  const within = (count: number, most: number, what: string): void => {
    if (count > most)
      throw new FunError("LIMIT", `the table has ${count} ${what}, and the limit is ${most}`, { file: name });
  };
  within(file.fields.length, limits.columns, "columns");
  const stored = Header.parse(file.headerText?.trimEnd().replace(/END$/, "") ?? "");
  within(stored.cards.length, limits.headerCards, "header cards");
  const columns = await describeColumns(file, stored);
  within(
    columns.reduce((sum, column) => sum + cellBytes(column), 0),
    limits.rowBytes,
    "bytes in a row",
  );
  const rowCount = file.groups.reduce((sum, rows) => sum + rows, 0);
  const foreign = new Header(file.cards);
  if (!foreign.has("EXTNAME")) foreign.add(makeCard("EXTNAME", "EVENTS"));
  const { cards } = descriptiveCards(file.headerText === undefined ? foreign : stored);
  const header = tableHeader(columns, { rowCount, cards });
  return {
    kind: "table",
    header,
    columns,
    rowCount,
    groups: file.groups,
    scan: (request) => scan(file, columns, request, name),
  };
}

async function* scan(
  file: ColumnFile,
  columns: readonly Column[],
  request: ScanRequest,
  name: string,
): AsyncGenerator<Batch> {
  const wanted = request.columns ?? columns.map((_, index) => index);
  const refused = wanted.map((index) => file.fields[index]).find((field) => field.refused);
  if (refused) {
    const message = `column ${refused.name} has the type ${refused.refused}, which cannot be read: choose columns without it`;
    throw new FunError("UNSUPPORTED", message, { file: name });
  }
  const { buffer } = request;
  const rooms = wanted.map(() => new ColumnRoom());
  const ranges: readonly RowRange[] = request.rowRanges ?? [[0, Infinity]];
  let [range, end] = [0, 0];
  for (const [group, rows] of file.groups.entries()) {
    const start = end;
    end += rows;
    while (range < ranges.length && ranges[range][1] <= start) range++;
    if (range === ranges.length) return;
    if (ranges[range][0] >= end || request.bounds?.some((bounds) => excludes(bounds, file, group, columns))) continue;
    const cursors = wanted.map(
      (index, i) => new ColumnCursor(file.read(group, index, rooms[i]), file.fields[index], columns[index], name),
    );
    for (let firstRow = start; firstRow < end; ) {
      throwIfAborted(request.signal);
      let length = Math.min(BATCH_ROWS, end - firstRow);
      for (const cursor of cursors) length = Math.min(length, cursor.ready || (await cursor.advance(end - firstRow)));
      const rowBytes = cursors.reduce((sum, { stride }) => sum + stride, 0);
      const room = buffer && rowBytes <= buffer.length / FEWEST_PLACED_ROWS ? buffer : undefined;
      if (room) length = Math.min(length, Math.floor(room.length / rowBytes));
      const taken = cursors.map((cursor) => cursor.take(length));
      const data: ColumnData[] = [];
      (room ? placed(taken as Strided[], length, room) : taken).forEach((cells, i) => (data[wanted[i]] = cells));
      yield { firstRow, length, columns: data };
      firstRow += length;
    }
  }
}

/** Copies columns into the caller's memory, where its compiled loops can work on them. */
function placed(columns: readonly Strided[], rows: number, bytes: Uint8Array): Strided[] {
  let free = 0;
  return columns.map((data) => {
    const [offset, size] = [free, rows * data.stride];
    bytes.set(data.bytes.subarray(data.offset, data.offset + size), offset);
    free += size;
    return { ...data, bytes, offset };
  });
}

/** Whether a group's statistics show that none of its rows lies within the bounds. */
function excludes(
  { column, min, max }: ColumnBounds,
  file: ColumnFile,
  group: number,
  columns: readonly Column[],
): boolean {
  if (file.fields[column].list) return false;
  const stated = file.statistics(group, column);
  const { null: blank, scale = 1, zero = 0 } = columns[column];
  // `==` with the integer that stands for null selects the nulls.
  const blankValue = blank === undefined || stated.nulls === 0 ? NaN : Number(blank) * scale + zero;
  if (blankValue >= min && blankValue <= max) return false;
  return Number(stated.max) < min || Number(stated.min) > max;
}

/** Deals out the rows of one column of a group, whose pages need not end where those of the others do. */
class ColumnCursor {
  /** The rows that can be taken. */
  ready = 0;
  private taken = 0;
  private data: ColumnData = { bytes: new Uint8Array(0), offset: 0, stride: 0, littleEndian: true };
  private readonly vectors;

  constructor(
    vectors: AsyncIterable<Vector>,
    private readonly field: SchemaColumn,
    private readonly column: Column,
    private readonly fileName: string,
  ) {
    this.vectors = vectors[Symbol.asyncIterator]();
  }

  /** The bytes of each row that is ready, or Infinity if that varies. */
  get stride(): number {
    return isVariable(this.data) ? Infinity : this.data.stride;
  }

  async advance(rowsLeft: number): Promise<number> {
    try {
      while (this.ready === 0) {
        const next = await this.vectors.next();
        if (next.done || next.value.rows > rowsLeft) throw new Error("its length is not that of the table");
        [this.data, this.ready, this.taken] = [toStored(this.column, this.field, next.value), next.value.rows, 0];
      }
      return this.ready;
    } catch (error) {
      throw asDamage(error, `column ${this.column.name}`, this.fileName);
    }
  }

  take(rows: number): ColumnData {
    const { data, taken } = this;
    this.taken += rows;
    this.ready -= rows;
    if (!isVariable(data)) return { ...data, offset: taken * data.stride };
    return {
      ...data,
      starts: data.starts.subarray(taken, taken + rows),
      counts: data.counts.subarray(taken, taken + rows),
    };
  }
}
