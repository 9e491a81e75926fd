// An index is a table of N, a row counted from 1, and that row's key, in ascending order of the key. Ours add a seal:
// header cards that name the data they were made from, and hold a checksum for each block of entries.

import { type Card, encodeLatin1, type FilterContext, type Header, makeCard } from "@funtools-ts/core";

const MOST_BLOCKS = 256;
const LEAST_BLOCK_ENTRIES = 1024;
const SUMS_IN_CARD = 8;
const SUM_DIGITS = 8;
const SEED = 0x1dea5eed;

/** The name under which filters look for the index of a file's columns, without a folder. */
export function indexName(file: string, keys: readonly string[]): string {
  const base = file.slice(file.lastIndexOf("/") + 1);
  const dot = base.lastIndexOf(".");
  return `${dot > 0 ? base.slice(0, dot) : base}_${keys.join("_")}.idx`;
}

/** Makes the cards that let a filter trust an index without checking each of its entries. */
export class IndexSeal {
  private readonly source: string;
  private readonly blockEntries: number;
  private readonly sums: Int32Array;
  private count = 0;

  /** For an index of the column at position `column` of a table with `rowCount` rows. */
  constructor(context: FilterContext, column: number, rowCount: number) {
    this.source = sourceOf(context, column);
    this.blockEntries = Math.max(LEAST_BLOCK_ENTRIES, Math.ceil(rowCount / MOST_BLOCKS));
    this.sums = new Int32Array(Math.ceil(rowCount / this.blockEntries)).fill(SEED);
  }

  /** Takes the next entries. */
  add(rows: Float64Array, keys: Float64Array): void {
    for (let start = 0; start < rows.length; ) {
      const block = Math.floor(this.count / this.blockEntries);
      const end = Math.min(rows.length, start + (block + 1) * this.blockEntries - this.count);
      this.sums[block] = checksum(rows.subarray(start, end), keys.subarray(start, end), this.sums[block]);
      this.count += end - start;
      start = end;
    }
  }

  /** The cards for the entries so far. Their number never changes. */
  cards(): Card[] {
    const cards = [
      makeCard("IDXDATA", this.source, "table's time and digest"),
      makeCard("IDXCOUNT", this.count, "entries"),
      makeCard("IDXBLOCK", this.blockEntries, "entries under each checksum"),
    ];
    for (let first = 0; first < this.sums.length; first += SUMS_IN_CARD) {
      const sums = Array.from(this.sums.subarray(first, first + SUMS_IN_CARD), hex);
      cards.push(makeCard(`IDXSUM${first / SUMS_IN_CARD + 1}`, sums.join("")));
    }
    return cards;
  }
}

/** The seal of an index that is being read. */
export interface Seal {
  /** Whether it was made from this column as it is now. */
  readonly current: boolean;
  readonly count: number;
  readonly blockEntries: number;
  /** Whether these are the entries of a block. */
  holds(block: number, rows: Float64Array, keys: Float64Array): boolean;
}

export function readSeal(header: Header, context: FilterContext, column: number): Seal | undefined {
  if (!header.has("IDXDATA")) return undefined;
  return {
    current: header.string("IDXDATA") === sourceOf(context, column),
    count: header.number("IDXCOUNT", -1),
    blockEntries: header.number("IDXBLOCK", -1),
    holds(block, rows, keys) {
      const at = (block % SUMS_IN_CARD) * SUM_DIGITS;
      const sums = header.string(`IDXSUM${Math.floor(block / SUMS_IN_CARD) + 1}`, "");
      return sums.slice(at, at + SUM_DIGITS) === hex(checksum(rows, keys, SEED));
    },
  };
}

/** The place of the data tells apart two extensions whose headers are the same. */
function sourceOf({ modified, header, extension }: FilterContext, column: number): string {
  const text = encodeLatin1(`${column} ${extension.stored?.dataOffset ?? 0} ${header.toString()}`);
  return `${(modified ?? 0).toFixed(3)} ${hex(text.reduce(mix, SEED))}`;
}

function checksum(rows: Float64Array, keys: Float64Array, start: number): number {
  const bits = new DataView(new ArrayBuffer(8));
  let sum = start;
  for (let i = 0; i < rows.length; i++) {
    bits.setFloat64(0, keys[i]);
    sum = mix(mix(mix(sum, rows[i]), bits.getInt32(0)), bits.getInt32(4));
  }
  return sum;
}

/** Each step is one to one, so a change of a single word always changes the result. */
function mix(sum: number, word: number): number {
  const product = Math.imul(sum ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hex(sum: number): string {
  return (sum >>> 0).toString(16).padStart(SUM_DIGITS, "0");
}
