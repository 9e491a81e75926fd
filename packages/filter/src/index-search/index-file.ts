import {
  cellReader,
  type FilterContext,
  FunError,
  indexOfColumn,
  type RowRange,
  type TableExtension,
} from "@funtools-ts/core";
import { holdsOneNumber } from "@funtools-ts/core/internal";
import { countBelow } from "../geometry/figure.js";
import { readSeal, type Seal } from "./seal.js";
import type { Stretch } from "./search.js";

/** The row numbers of an index, counted from 0 and ascending. */
function ascendingRows(numbers: Float64Array): Float64Array {
  const rows = new Float64Array(numbers.length);
  let ascending = true;
  for (let i = 0; i < rows.length; i++) {
    rows[i] = numbers[i] - 1;
    if (i > 0 && rows[i] < rows[i - 1]) ascending = false;
  }
  return ascending ? rows : rows.sort();
}

/** The same for numbers that are known to be distinct rows of the table. Where they are many, a bitmap beats a sort. */
function ascendingDistinctRows(numbers: Float64Array, rowCount: number): Float64Array {
  if (rowCount > Math.min(2 ** 31, 1024 * numbers.length)) return ascendingRows(numbers);
  const bitmap = new Int32Array(Math.ceil(rowCount / 32));
  for (let i = 0; i < numbers.length; i++) bitmap[(numbers[i] - 1) >>> 5] |= 1 << ((numbers[i] - 1) & 31);
  const rows = new Float64Array(numbers.length);
  for (let word = 0, count = 0; word < bitmap.length; word++) {
    for (let bits = bitmap[word]; bits !== 0; bits &= bits - 1)
      rows[count++] = 32 * word + 31 - Math.clz32(bits & -bits);
  }
  return rows;
}

/** Ascending rows as ranges, with neighbours joined. */
export function rangesOf(rows: Float64Array): RowRange[] {
  const ranges: RowRange[] = [];
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && rows[end] === rows[end - 1] + 1) end++;
    ranges.push([rows[start], rows[end - 1] + 1]);
  }
  return ranges;
}

/** The rows that two ascending lists share. The first list is overwritten. */
export function sharedRows(rows: Float64Array, others: Float64Array): Float64Array {
  let count = 0;
  for (let i = 0, at = 0; i < rows.length; i++) {
    while (at < others.length && others[at] < rows[i]) at++;
    if (at < others.length && others[at] === rows[i]) rows[count++] = rows[i];
  }
  return rows.subarray(0, count);
}

/** The rows that lie in ascending ranges. The list is overwritten. */
export function rowsWithin(rows: Float64Array, ranges: readonly RowRange[]): Float64Array {
  let count = 0;
  for (let i = 0, at = 0; i < rows.length; i++) {
    while (at < ranges.length && ranges[at][1] <= rows[i]) at++;
    if (at < ranges.length && ranges[at][0] <= rows[i]) rows[count++] = rows[i];
  }
  return rows.subarray(0, count);
}

/** Entries of a sealed index that are compared with the table, in case other data have the same header and time. */
const SAMPLES = 4;
const FIRST_ENTRIES = 256;

interface Entries {
  /** Counted from 1. */
  readonly rows: Float64Array;
  readonly keys: Float64Array;
}

/** An open index of one column. Whatever shows it to be stale or damaged is thrown as a `FunError`. */
export class IndexFile {
  readonly seal: Seal | undefined;
  private readonly index: TableExtension;
  private readonly table: TableExtension;
  private readonly column: number;
  private readonly count: number;

  constructor(index: TableExtension, table: TableExtension, column: number, context: FilterContext) {
    [this.index, this.table, this.column] = [index, table, column];
    this.seal = readSeal(index.header, context, column);
    this.count = index.rowCount ?? -1;
    const { name } = table.columns[column];
    const named = indexOfColumn(index.columns, "N") === 0 && indexOfColumn(index.columns.slice(1), name) === 0;
    if (!named || index.columns.length !== 2 || !index.columns.every(holdsOneNumber)) {
      throw unfit(`its columns are not N and ${name}`);
    }
    if (this.seal && !this.seal.current) throw unfit("it was made from other data, or before they changed");
    if (this.count !== (this.seal?.count ?? table.rowCount)) throw unfit("it has the wrong number of entries");
    if (this.seal && !(Number.isInteger(this.seal.blockEntries) && this.seal.blockEntries > 0)) throw unfit(DAMAGED);
  }

  /** The entries whose keys lie in each stretch, if the index is sound. */
  async locate(stretches: readonly Stretch[]): Promise<RowRange[]> {
    const found: RowRange[] = [];
    for (const [min, max] of stretches) {
      const start = await this.firstEntry(found.at(-1)?.[1] ?? 0, (key) => !(key < min));
      found.push([start, await this.firstEntry(start, (key) => !(key <= max))]);
    }
    return found;
  }

  /** The rows of the entries that `locate` found, ascending and from 0. */
  async rows(found: readonly RowRange[]): Promise<Float64Array> {
    const rows = new Float64Array(found.reduce((sum, [start, end]) => sum + end - start, 0));
    let filled = 0;
    for (const range of found) {
      rows.set(await this.checkedRows(range), filled);
      filled += range[1] - range[0];
    }
    return ascendingDistinctRows(rows, this.table.rowCount ?? 0);
  }

  /**
   * The entry on each side is checked too: if all these are as they were written, no other entry can belong, whatever
   * has become of the rest of the file.
   */
  private async checkedRows([start, end]: RowRange): Promise<Float64Array> {
    const block = this.seal?.blockEntries ?? 1;
    const from = Math.floor(Math.max(0, start - 1) / block) * block;
    const to = Math.min(this.count, Math.ceil((end + 1) / block) * block);
    const entries = await this.read(from, to);
    const { rows, keys } = entries;
    for (let at = 0; this.seal && at < rows.length; at += block) {
      const sound = this.seal.holds((from + at) / block, rows.subarray(at, at + block), keys.subarray(at, at + block));
      if (!sound) throw unfit(DAMAGED);
    }
    if (!this.seal && !keys.every((key, i) => i === 0 || keys[i - 1] <= key)) throw unfit("its keys do not ascend");
    await this.compareWithTable(this.seal ? sampleOf(entries) : entries);
    return rows.subarray(start - from, end - from);
  }

  /** The rows of the first few entries, unchecked, which show how scattered the rows are. */
  async firstRows([start, end]: RowRange): Promise<Float64Array> {
    return ascendingRows((await this.read(start, Math.min(end, start + FIRST_ENTRIES))).rows);
  }

  private async firstEntry(from: number, reached: (key: number) => boolean): Promise<number> {
    let [low, high] = [from, this.count];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (reached((await this.read(middle, middle + 1)).keys[0])) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private async read(start: number, end: number): Promise<Entries> {
    const [rows, keys] = await readRows(this.index, [0, 1], [[start, end]]);
    return { rows, keys };
  }

  private async compareWithTable({ rows, keys }: Entries): Promise<void> {
    const sorted = ascendingRows(rows);
    const rowCount = this.table.rowCount ?? 0;
    if (!sorted.every((row, i) => Number.isInteger(row) && row >= 0 && row < rowCount && row !== sorted[i - 1])) {
      throw unfit(DAMAGED);
    }
    const [values] = await readRows(this.table, [this.column], rangesOf(sorted));
    if (!rows.every((row, i) => values[countBelow(sorted, row - 1)] === keys[i])) {
      throw unfit("its keys are not those of the table");
    }
  }
}

const DAMAGED = "it is damaged";

function unfit(reason: string): FunError {
  return new FunError("BAD_DATA", reason);
}

function sampleOf({ rows, keys }: Entries): Entries {
  const step = Math.max(1, Math.ceil(rows.length / SAMPLES));
  const length = Math.ceil(rows.length / step);
  const sample = (values: Float64Array): Float64Array => Float64Array.from({ length }, (_, i) => values[i * step]);
  return { rows: sample(rows), keys: sample(keys) };
}

/** Some columns' values in exactly the rows of the ranges, although a scan may give more. */
async function readRows(
  table: TableExtension,
  columns: readonly number[],
  rowRanges: readonly RowRange[],
): Promise<Float64Array[]> {
  const total = rowRanges.reduce((sum, [start, end]) => sum + end - start, 0);
  const values = columns.map(() => new Float64Array(total));
  const readers = columns.map((column) => cellReader(table.columns[column], { nulls: "stored" }));
  let [range, filled] = [0, 0];
  for await (const { firstRow, length, columns: data } of table.scan({ columns, rowRanges })) {
    const rows = new Uint32Array(Math.min(length, total - filled));
    let count = 0;
    for (; range < rowRanges.length; range++) {
      const [start, end] = rowRanges[range];
      for (let row = Math.max(0, start - firstRow); row < Math.min(length, end - firstRow); row++) rows[count++] = row;
      if (end > firstRow + length) break;
    }
    columns.forEach((column, i) => {
      readers[i](data[column], rows, count, values[i].subarray(filled));
    });
    filled += count;
    if (filled === total) break;
  }
  if (filled < total) throw unfit(DAMAGED);
  return values;
}
