// What a cell holds, as bits, so that a row or a column is summed up by OR.

export const EMPTY = 1;
/** An integer of 32 bits. */
export const INTEGER = 1 << 1;
/** A longer integer that a double holds exactly. */
export const LONG = 1 << 2;
/** An integer of 64 bits that a double may not hold. */
export const HUGE = 1 << 3;
/** An integer that only an unsigned 64-bit type holds. */
export const UNSIGNED = 1 << 4;
/** An integer that no type holds. */
export const OVERSIZE = 1 << 5;
export const REAL = 1 << 6;
export const HEX = 1 << 7;
/** NaN, or a word such as NA or null. */
export const MISSING = 1 << 8;
export const TEXT = 1 << 9;

/** An integer below zero. */
export const NEGATIVE = 1 << 10;
export const QUOTED = 1 << 11;
/** The cell's bytes are not its text: it has doubled quotes. */
export const ESCAPED = 1 << 12;
/** A decimal mark that might as well set off thousands, as in 1.234. */
export const DOUBTFUL_POINT = 1 << 13;
export const POINT = 1 << 14;
export const DOUBTFUL_COMMA = 1 << 15;
export const COMMA = 1 << 16;
/** An integer with leading zeros. */
export const PADDED = 1 << 17;
/** An integer at or near the value that stands for null in a type of 32 or 64 bits. */
export const EXTREME = 1 << 18;
/** A real that is written in sixtieths. */
export const ANGLE = 1 << 19;

export const GAP = EMPTY | MISSING;
export const INEXACT = HUGE | UNSIGNED | OVERSIZE;
export const NUMBER = INTEGER | LONG | INEXACT | REAL | HEX;
export const ANY_POINT = POINT | DOUBTFUL_POINT;
export const ANY_COMMA = COMMA | DOUBTFUL_COMMA;

/** The cells of one row. The arrays are reused for every row. */
export class Cells {
  count = 0;
  /** The kinds of all cells together. */
  all = 0;
  /** Lines that the row takes. */
  lines = 1;
  kinds = new Int32Array(64);
  /** NaN for a cell that is no number. */
  values = new Float64Array(64);
  starts = new Int32Array(64);
  ends = new Int32Array(64);

  /** Makes room for `count` cells, and keeps those that there are. */
  reserve(count: number): void {
    if (count <= this.kinds.length) return;
    const grown = <T extends Int32Array | Float64Array>(old: T, array: T): T => {
      array.set(old);
      return array;
    };
    this.kinds = grown(this.kinds, new Int32Array(2 * count));
    this.values = grown(this.values, new Float64Array(2 * count));
    this.starts = grown(this.starts, new Int32Array(2 * count));
    this.ends = grown(this.ends, new Int32Array(2 * count));
  }

  set(cell: number, kind: number, start: number, end: number): void {
    this.kinds[cell] = kind;
    this.values[cell] = NaN;
    this.starts[cell] = start;
    this.ends[cell] = end;
  }
}
