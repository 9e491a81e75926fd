import {
  bytesOf,
  type Column,
  type ColumnData,
  isBigType,
  layoutOf,
  newArray,
  type NumericArray,
  stridedOf,
  viewOf,
} from "@funtools-ts/core";
import { type Cells, ESCAPED, GAP, INEXACT, NEGATIVE } from "../cells/kinds.js";
import { putInteger } from "../cells/number.js";
import { cellText } from "../cells/words.js";
import { isInteger, isTrue, storedNull } from "./declared.js";

/** A block ends once its strings have this many bytes. */
const MOST_STRING_BYTES = 2 ** 22;

/** The rows in a block: enough to make its overhead vanish, and few enough to stay in the processor's cache. */
export function blockRows(columns: number): number {
  return Math.max(64, Math.min(2 ** 14, Math.floor(2 ** 17 / Math.max(1, columns))));
}

/** Gathers one column, other than of plain numbers. */
interface Gatherer {
  /** Gives the bytes that the cell takes beyond its fixed room. */
  add(bytes: Uint8Array, cells: Cells, row: number): number;
  take(rows: number): ColumnData;
}

/** Gathers rows of cells as columns of their types. */
export class BlockBuilder {
  length = 0;
  private stringBytes = 0;
  /** The kinds of the block's cells together. */
  private kinds = 0;
  /** The columns of plain numbers, and their values, one column after the other. */
  private readonly plain: Int32Array;
  private readonly numbers: Float64Array;
  private readonly narrowed: (NumericArray | undefined)[];
  private readonly others: Gatherer[];
  private readonly otherColumns: number[];
  /** By cell: where its values start in `numbers`, or its gatherer. */
  private readonly targets: (number | Gatherer | undefined)[];

  /** `columns` is by cell, and has gaps for cells that are not wanted. `cuts` says whether strings are cut to their width. */
  constructor(
    private readonly columns: readonly (Column | undefined)[],
    private readonly capacity: number,
    cuts: (cell: number) => boolean,
  ) {
    const wanted = columns.flatMap((column, cell) => (column ? [{ column, cell }] : []));
    const isPlain = ({ type }: Column): boolean => type !== "string" && type !== "bool" && !isBigType(type);
    const plain = wanted.filter(({ column }) => isPlain(column));
    const others = wanted.filter(({ column }) => !isPlain(column));
    this.plain = Int32Array.from(plain, ({ cell }) => cell);
    this.numbers = new Float64Array(plain.length * capacity);
    this.narrowed = plain.map(({ column }) =>
      column.type === "f64" ? undefined : newArray(layoutOf(column).type, capacity),
    );
    this.otherColumns = others.map(({ cell }) => cell);
    this.others = others.map(({ column, cell }) => {
      if (column.type === "string") return new Strings(cell, capacity, cuts(cell) ? column.repeat : Infinity);
      return column.type === "bool" ? new Logicals(cell, capacity) : new Longs(cell, capacity, storedNull(column));
    });
    this.targets = columns.map(() => undefined);
    plain.forEach(({ cell }, i) => (this.targets[cell] = i * capacity));
    others.forEach(({ cell }, i) => (this.targets[cell] = this.others[i]));
  }

  /** The rows that may still be added. */
  get room(): number {
    return this.stringBytes > MOST_STRING_BYTES ? 0 : this.capacity - this.length;
  }

  wants(cell: number): boolean {
    return this.targets[cell] !== undefined;
  }

  /** Puts one column's values past the last row, and says whether it is one of plain numbers. */
  putNumbers(cell: number, values: Float64Array): boolean {
    const target = this.targets[cell];
    if (typeof target === "number") this.numbers.set(values, target + this.length);
    return typeof target === "number";
  }

  /** Puts one cell so many rows past the last. */
  putCell(bytes: Uint8Array, cells: Cells, cell: number, row: number): void {
    const target = this.targets[cell];
    this.kinds |= cells.kinds[cell];
    if (typeof target === "number") this.numbers[target + this.length + row] = cells.values[cell];
    else if (target) this.stringBytes += target.add(bytes, cells, this.length + row);
  }

  /** Takes in the rows that were put. */
  grow(rows: number): void {
    this.length += rows;
  }

  /** Says whether the block is full. */
  add(bytes: Uint8Array, cells: Cells): boolean {
    const { plain, numbers, capacity, others } = this;
    const { values } = cells;
    const row = this.length++;
    this.kinds |= cells.all;
    for (let i = 0, at = row; i < plain.length; i++, at += capacity) numbers[at] = values[plain[i]];
    for (let i = 0; i < others.length; i++) this.stringBytes += others[i].add(bytes, cells, row);
    return this.room === 0;
  }

  /** The columns by cell, which last until the next `add`. The block is then empty. */
  take(): ColumnData[] {
    const { length, capacity } = this;
    const data: ColumnData[] = [];
    this.plain.forEach((cell, i) => {
      const values = this.numbers.subarray(i * capacity, i * capacity + length);
      const column = this.columns[cell];
      if (this.kinds & GAP && column && isInteger(column)) {
        const blank = Number(storedNull(column));
        for (let row = 0; row < length; row++) if (Number.isNaN(values[row])) values[row] = blank;
      }
      const narrowed = this.narrowed[i]?.subarray(0, length) as Float64Array | undefined;
      narrowed?.set(values);
      data[cell] = column?.type === "bits" && narrowed ? highByteFirst(narrowed) : stridedOf(narrowed ?? values);
    });
    this.others.forEach((gatherer, i) => (data[this.otherColumns[i]] = gatherer.take(length)));
    this.length = 0;
    this.stringBytes = 0;
    this.kinds = 0;
    return data;
  }
}

function highByteFirst(values: NumericArray): ColumnData {
  const data = stridedOf(values);
  for (let at = 0; data.littleEndian && at < data.bytes.length; at += data.stride) {
    for (let low = at, high = at + data.stride - 1; low < high; low++, high--) {
      const byte = data.bytes[low];
      data.bytes[low] = data.bytes[high];
      data.bytes[high] = byte;
    }
  }
  return { ...data, littleEndian: false };
}

class Strings implements Gatherer {
  private bytes = new Uint8Array(256);
  private size = 0;
  private readonly starts: Uint32Array;
  private readonly counts: Uint32Array;

  constructor(
    private readonly cell: number,
    capacity: number,
    private readonly width: number,
  ) {
    this.starts = new Uint32Array(capacity);
    this.counts = new Uint32Array(capacity);
  }

  add(from: Uint8Array, cells: Cells, row: number): number {
    const start = cells.starts[this.cell];
    const end = cells.ends[this.cell];
    const escaped = (cells.kinds[this.cell] & ESCAPED) !== 0;
    if (this.size + end - start > this.bytes.length) {
      const grown = new Uint8Array(2 * (this.size + end - start));
      grown.set(this.bytes);
      this.bytes = grown;
    }
    const { bytes, size } = this;
    let count = 0;
    for (let at = start; at < end; at++) {
      bytes[size + count++] = from[at];
      if (escaped && from[at] === 0x22) at++;
    }
    if (count > this.width) {
      count = this.width;
      // A letter of several bytes is not cut in two.
      while (count > 0 && (bytes[size + count] & 0xc0) === 0x80) count--;
    }
    this.starts[row] = size;
    this.counts[row] = count;
    this.size += count;
    return count;
  }

  take(rows: number): ColumnData {
    const bytes = this.bytes.subarray(0, this.size);
    this.size = 0;
    return { bytes, starts: this.starts.subarray(0, rows), counts: this.counts.subarray(0, rows), littleEndian: true };
  }
}

class Longs implements Gatherer {
  private readonly view: DataView;

  constructor(
    private readonly cell: number,
    capacity: number,
    private readonly missing: bigint,
  ) {
    this.view = viewOf(new Uint8Array(8 * capacity));
  }

  add(bytes: Uint8Array, cells: Cells, row: number): number {
    const { cell, view } = this;
    const kind = cells.kinds[cell];
    if (kind & INEXACT) {
      putInteger(bytes, cells.starts[cell], cells.ends[cell], (kind & NEGATIVE) !== 0, view, 8 * row);
    } else if (kind & GAP) {
      view.setBigInt64(8 * row, this.missing, true);
    } else {
      const value = Math.trunc(cells.values[cell]);
      view.setInt32(8 * row, value, true);
      view.setInt32(8 * row + 4, Math.floor(value / 2 ** 32), true);
    }
    return 0;
  }

  take(rows: number): ColumnData {
    return { bytes: bytesOf(this.view).subarray(0, 8 * rows), offset: 0, stride: 8, littleEndian: true };
  }
}

class Logicals implements Gatherer {
  private readonly letters: Uint8Array;

  constructor(
    private readonly cell: number,
    capacity: number,
  ) {
    this.letters = new Uint8Array(capacity);
  }

  add(bytes: Uint8Array, cells: Cells, row: number): number {
    const unknown = cells.kinds[this.cell] & GAP;
    this.letters[row] = unknown ? 0 : isTrue(cellText(bytes, cells, this.cell)) ? 0x54 : 0x46;
    return 0;
  }

  take(rows: number): ColumnData {
    return stridedOf(this.letters.subarray(0, rows));
  }
}
