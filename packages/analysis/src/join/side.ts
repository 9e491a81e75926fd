import {
  type Batch,
  cellReader,
  type Column,
  isBigType,
  isIntegerValued,
  naturalType,
  newArray,
} from "@funtools-ts/core";
import { compareRows, keyWords, type KeyWords } from "../sort/keys.js";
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

/** Takes the rows that matching finds. */
export interface Matches {
  /** Whether a row that this many tables share is wanted. */
  wants(tables: number): boolean;
  /** Adds a row made of one row of each side, where -1 is none. Gives true when `flush()` is due. */
  add(rows: Int32Array): boolean;
  flush(): Promise<void>;
}

/** The position of the side whose next key is least, the first of equals; -1 when all rows are passed. */
function leastOf(sides: readonly Side[]): number {
  let least = -1;
  for (let i = 0; i < sides.length; i++) {
    if (sides[i].has(0) && (least < 0 || sides[i].precedes(sides[least]))) least = i;
  }
  return least;
}

/** For each key in ascending order, every combination of the rows that have it. The last side changes fastest. */
export async function matchEqual(sides: readonly Side[], matches: Matches): Promise<void> {
  const counts = new Int32Array(sides.length);
  const rows = new Int32Array(sides.length);
  for (;;) {
    for (const side of sides) if (side.lacks(0)) await side.read();
    const least = leastOf(sides);
    if (least < 0) return;
    let tables = 0;
    for (let i = 0; i < sides.length; i++) {
      const side = sides[i];
      // The first side with the key goes a row at a time, so its group is never held.
      let count = i === least ? 1 : 0;
      for (; i > least; count++) {
        if (side.lacks(count)) await side.read();
        if (!side.has(count) || side.minus(count, sides[least], 0) !== 0) break;
      }
      counts[i] = count;
      rows[i] = count > 0 ? 0 : -1;
      if (count > 0) tables++;
    }
    const leader = sides[least];
    for (let same = true; same; leader.pass(1)) {
      for (let more = matches.wants(tables); more; more = nextCombination(rows, counts)) {
        if (matches.add(rows)) await matches.flush();
      }
      if (leader.lacks(1)) await leader.read();
      same = leader.has(1) && leader.minus(1, leader, 0) === 0;
    }
    for (let i = least + 1; i < sides.length; i++) sides[i].pass(counts[i]);
  }
}

/** Counts on like an odometer. After the last combination it gives false, and is back at the first. */
function nextCombination(rows: Int32Array, counts: Int32Array): boolean {
  for (let i = rows.length - 1; i >= 0; i--) {
    if (counts[i] === 0) continue;
    if (++rows[i] < counts[i]) return true;
    rows[i] = 0;
  }
  return false;
}

/**
 * Every pair of rows whose keys are at most `tolerance` apart, and alone each row that has no partner. Rows take turns
 * in the order of their keys, and each pairs with the other side's rows that have not had their turn.
 */
export async function matchNear(sides: readonly Side[], tolerance: number, matches: Matches): Promise<void> {
  const rows = new Int32Array(2);
  // How many of each side's next rows have had a partner.
  const paired = [0, 0];
  for (;;) {
    for (const side of sides) if (side.lacks(0)) await side.read();
    const own = leastOf(sides);
    if (own < 0) return;
    const [side, other] = [sides[own], sides[1 - own]];
    rows[own] = 0;
    // Keys ascend, so a row that an earlier key reached is within reach of this one too.
    let partners = matches.wants(2) ? 0 : paired[1 - own];
    for (; ; partners++) {
      if (other.lacks(partners)) await other.read();
      if (!other.has(partners) || !(other.minus(partners, side, 0) <= tolerance)) break;
      rows[1 - own] = partners;
      if (matches.wants(2) && matches.add(rows)) await matches.flush();
    }
    paired[1 - own] = partners;
    rows[1 - own] = -1;
    if (partners === 0 && paired[own] === 0 && matches.wants(1) && matches.add(rows)) await matches.flush();
    paired[own] = Math.max(0, paired[own] - 1);
    side.pass(1);
  }
}
