import {
  type Batch,
  type Column,
  cellReader,
  isBigType,
  isIntegerValued,
  naturalType,
  newArray,
} from "@funtools-ts/core";
import { compareRows, type KeyWords, keyWords } from "../sort/keys.js";
import { RowBuffer } from "../sort/row-buffer.js";

/**
 * A window on one table's rows in the order of their key, which is the last column. Rows are counted from the first
 * that is not yet passed.
 */
export class Side {
  private rows: RowBuffer;
  private spare: RowBuffer;
  private readonly batches: AsyncGenerator<Batch>;
  private readonly key: Column;
  private first = 0;
  private ended = false;
  private text: readonly KeyWords[] = [];
  /** A number is `values + rests`; the rest is what a double loses of a 64-bit integer. Null is NaN. */
  private values = new Float64Array(0);
  private rests = new Float64Array(0);

  constructor(columns: readonly Column[], batches: AsyncGenerator<Batch>) {
    this.rows = new RowBuffer(columns);
    this.spare = new RowBuffer(columns);
    this.batches = batches;
    this.key = columns[columns.length - 1];
  }

  /** Whether `read()` must come before `has(row)`. */
  lacks(row: number): boolean {
    return !this.ended && !this.has(row);
  }

  has(row: number): boolean {
    return this.first + row < this.rows.length;
  }

  pass(count: number): void {
    this.first += count;
  }

  copyTo(target: RowBuffer, row: number): void {
    target.appendRow(this.rows, this.first + row);
  }

  /** The sign orders the two keys, and for numbers the size is their distance. NaN if either is null. */
  minus(row: number, other: Side, otherRow: number): number {
    const i = this.first + row;
    const j = other.first + otherRow;
    if (this.key.type === "string") {
      const order = compareRows(this.text, i, other.text, j);
      return order === 0 && this.text[0].width(i) === 0 ? NaN : order;
    }
    const distance = this.values[i] === other.values[j] ? 0 : this.values[i] - other.values[j];
    return distance + (this.rests[i] - other.rests[j]);
  }

  /** Whether the next row comes before the other's next row. */
  precedes(other: Side): boolean {
    const difference = this.minus(0, other, 0);
    return Number.isNaN(difference) ? this.nullRank() < other.nullRank() : difference < 0;
  }

  /** Where the next row's key is sorted if it is null: a string or a logical first, and a number last. Else 0. */
  private nullRank(): number {
    if (this.key.type === "string") return this.text[0].width(this.first) === 0 ? -1 : 0;
    if (!Number.isNaN(this.values[this.first])) return 0;
    return this.key.type === "bool" ? -1 : 1;
  }

  /** Drops the rows that are passed, and at least doubles the others, so that a long group is copied few times. */
  async read(): Promise<void> {
    const rows = this.spare;
    rows.clear();
    for (let row = 0; this.has(row); row++) this.copyTo(rows, row);
    [this.rows, this.spare, this.first] = [rows, this.rows, 0];
    for (const kept = rows.length; !this.ended && rows.length <= 2 * kept; ) {
      const step = await this.batches.next();
      if (step.done) this.ended = true;
      else rows.append(step.value);
    }
    this.readKeys();
  }

  async close(): Promise<void> {
    await this.batches.return(undefined);
  }

  private readKeys(): void {
    const { rows, key } = this;
    const column = rows.columns.length - 1;
    if (key.type === "string") {
      this.text = keyWords([{ column }], rows);
      return;
    }
    const read = cellReader(key);
    this.values = new Float64Array(rows.length);
    this.rests = new Float64Array(rows.length);
    read(rows.column(column), undefined, rows.length, this.values);
    for (let row = 0; key.type === "bool" && row < rows.length; row++) {
      if (rows.bytes[row * rows.layout.stride + rows.layout.offsets[column]] === 0) this.values[row] = NaN;
    }
    const type = naturalType(key);
    if (!isBigType(type) || !isIntegerValued(key)) return;
    const exact = newArray(type, rows.length);
    read(rows.column(column), undefined, rows.length, exact);
    this.values.forEach((value, row) => {
      if (Math.abs(value) > Number.MAX_SAFE_INTEGER) this.rests[row] = Number(exact[row] - BigInt(value));
    });
  }
}
