import { type Cells, ESCAPED, EXTREME, INEXACT, PADDED, TEXT } from "../cells/kinds.js";
import { cellText, unescapedLength } from "../cells/words.js";

/** A cell that was the first of its kind in its column. */
interface Witness {
  readonly kind: number;
  readonly line: number;
  readonly text: string;
}

/** What the columns of a table have held so far. */
export class ColumnProfile {
  rows = 0;
  readonly kinds: Int32Array;
  /** The bytes of each column's longest cell. */
  readonly longest: Int32Array;
  /** How many of each column's cells are text. */
  readonly texts: Float64Array;
  /** How many of those are sexagesimal values without a point. */
  readonly angles: Float64Array;
  /** Whether a column has an integer of which a double would lose digits. */
  readonly rounded: boolean[] = [];
  /** The digits of each column's longest integer with leading zeros. */
  readonly digits: Int32Array;
  /** The integers that each column holds, of those that might else stand for null. */
  private readonly extremes: (Set<bigint> | undefined)[] = [];
  private readonly witnesses: Witness[][];

  constructor(private readonly width: number) {
    this.kinds = new Int32Array(width);
    this.longest = new Int32Array(width);
    this.texts = new Float64Array(width);
    this.angles = new Float64Array(width);
    this.digits = new Int32Array(width);
    this.witnesses = Array.from({ length: width }, () => []);
  }

  add(bytes: Uint8Array, cells: Cells, line: number): void {
    for (let column = 0; column < this.width; column++) this.addCell(bytes, cells, column, line);
    this.rows++;
  }

  addCell(bytes: Uint8Array, cells: Cells, column: number, line: number): void {
    const kind = cells.kinds[column];
    let length = cells.ends[column] - cells.starts[column];
    if ((this.kinds[column] & kind) !== kind) this.note(column, { kind, line, text: cellText(bytes, cells, column) });
    if (kind & TEXT) {
      this.texts[column]++;
      if (!Number.isNaN(cells.values[column])) this.angles[column]++;
      if (kind & ESCAPED) length = unescapedLength(bytes, cells.starts[column], cells.ends[column]);
    } else if (kind & (PADDED | EXTREME | INEXACT)) {
      this.addInteger(bytes, cells, column);
    }
    if (length > this.longest[column]) this.longest[column] = length;
  }

  private addInteger(bytes: Uint8Array, cells: Cells, column: number): void {
    const [kind, value, start] = [cells.kinds[column], cells.values[column], cells.starts[column]];
    if (kind & PADDED) {
      const signs = bytes[start] === 0x30 ? 0 : 1;
      this.digits[column] = Math.max(this.digits[column], cells.ends[column] - start - signs);
    }
    if (kind & EXTREME) this.hold(column, BigInt(kind & INEXACT ? cellText(bytes, cells, column).trim() : value));
    if (kind & INEXACT) this.rounded[column] ||= isRounded(cellText(bytes, cells, column), value);
  }

  hold(column: number, extreme: bigint): void {
    (this.extremes[column] ??= new Set()).add(extreme);
  }

  holds(column: number, extreme: bigint): boolean {
    return this.extremes[column]?.has(extreme) ?? false;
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

/** A real that was printed without a point, in full or by its shortest digits, loses nothing. */
function isRounded(text: string, value: number): boolean {
  if (!Number.isFinite(value)) return true;
  const significant = (number: string): string => /[1-9](?:\d*[1-9])?/.exec(number)?.[0] ?? "";
  const forms = [String(BigInt(value)), value.toExponential().replace(".", "")];
  return !forms.some((form) => significant(form) === significant(text));
}

/** Whether a column that holds only numbers has a cell of these kinds. */
export function hasKind(profile: ColumnProfile, wanted: number): boolean {
  return profile.kinds.some((kinds) => (kinds & TEXT) === 0 && (kinds & wanted) !== 0);
}
