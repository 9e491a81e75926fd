import { type Cells, ESCAPED, PADDED, TEXT } from "../cells/kinds.js";
import { cellText, unescapedLength } from "../cells/words.js";

/** A cell that was the first of its kind in its column. */
export interface Witness {
  readonly kind: number;
  readonly line: number;
  readonly text: string;
}

/** What the columns of a table have held so far. */
export class Tally {
  rows = 0;
  readonly kinds: Int32Array;
  /** The bytes of each column's longest cell. */
  readonly longest: Int32Array;
  /** How many of each column's cells are text. */
  readonly texts: Float64Array;
  /** The digits of each column's longest integer with leading zeros. */
  readonly digits: Int32Array;
  private readonly witnesses: Witness[][];

  constructor(private readonly width: number) {
    this.kinds = new Int32Array(width);
    this.longest = new Int32Array(width);
    this.texts = new Float64Array(width);
    this.digits = new Int32Array(width);
    this.witnesses = Array.from({ length: width }, () => []);
  }

  add(bytes: Uint8Array, cells: Cells, line: number): void {
    const { kinds, longest, width } = this;
    for (let column = 0; column < width; column++) {
      const kind = cells.kinds[column];
      let length = cells.ends[column] - cells.starts[column];
      if ((kinds[column] & kind) !== kind) this.note(column, { kind, line, text: cellText(bytes, cells, column) });
      if (kind & TEXT) {
        this.texts[column]++;
        if (kind & ESCAPED) length = unescapedLength(bytes, cells.starts[column], cells.ends[column]);
      } else if (kind & PADDED) {
        const signs = bytes[cells.starts[column]] === 0x30 ? 0 : 1;
        this.digits[column] = Math.max(this.digits[column], length - signs);
      }
      if (length > longest[column]) longest[column] = length;
    }
    this.rows++;
  }

  note(column: number, witness: Witness): void {
    if ((this.kinds[column] & witness.kind) !== witness.kind) this.witnesses[column].push(witness);
    this.kinds[column] |= witness.kind;
  }

  /** The first cell of a column that has one of the kinds. */
  first(column: number, kinds: number): Witness | undefined {
    return this.witnesses[column].find(({ kind }) => kind & kinds);
  }
}

/** Whether a column that holds only numbers has a cell of these kinds. */
export function hasKind(tally: Tally, wanted: number): boolean {
  return tally.kinds.some((kinds) => (kinds & TEXT) === 0 && (kinds & wanted) !== 0);
}
