import { decodeLatin1, decodeString, encodeLatin1 } from "@funtools-ts/core";
import type { TextOptions } from "../options.js";
import { LF } from "../window.js";
import { ANGLE, type Cells, ESCAPED, INEXACT, MISSING, REAL, TEXT } from "./kinds.js";
import { scanNumber } from "./number.js";

const SEXAGESIMAL = /^([-+]?)(\d+)[:hd](?:([0-5]?\d)[:m]((?:[0-5]?\d|60)(?:\.\d*)?)|([0-5]?\d(?:\.\d*)?))$/;
const LONGEST = 32;

/** The hours or degrees of a cell such as 12:30:45.5 or -10d20.5, and else NaN. */
function sexagesimalValue(bytes: Uint8Array, start: number, end: number): number {
  let at = start + 1;
  while (at < end && (bytes[at] ^ 0x30) < 10) at++;
  const mayBe = at < end && end - start <= LONGEST && (bytes[at] === 0x3a || bytes[at] === 0x64 || bytes[at] === 0x68);
  const parts = mayBe ? SEXAGESIMAL.exec(decodeLatin1(bytes.subarray(start, end))) : null;
  if (!parts) return NaN;
  const [, sign, whole, minutes, seconds = 0, minutesAlone] = parts as (string | undefined)[];
  const size = Number(whole) + Number(minutes ?? minutesAlone) / 60 + Number(seconds) / 3600;
  return sign === "-" ? -size : size;
}

const DOT = 0x2e;
const COMMA = 0x2c;
const QUOTE = 0x22;

const NO_VALUE = ["nan", "-nan", "+nan", "na", "n/a", "indef", "null", "none", "-", "--", "---", "...", "\\n"];
const SPREADSHEET_ERRORS = ["#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!", "#spill!", "#calc!"];
const LONGEST_WORD = 9;
const WORD_VALUES = new Map<string, number>([
  ...[...NO_VALUE, ...SPREADSHEET_ERRORS].map((word) => [word, NaN] as const),
  ...["inf", "+inf", "infinity", "+infinity"].map((word) => [word, Infinity] as const),
  ...["-inf", "-infinity"].map((word) => [word, -Infinity] as const),
]);
const STARTS_WORD = byteSet("nNiI+-#.\\");

/** Thousands set off by the mark that is not the decimal one, by blanks or by apostrophes. */
const GROUPED = {
  ".": /^[+-]?\d{1,3}(?:[, ']\d{3})+(?:\.\d*)?$/,
  ",": /^[+-]?\d{1,3}(?:[. ']\d{3})+(?:,\d*)?$/,
};
const LONGEST_NUMBER = 48;

export function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const byte of encodeLatin1(characters)) set[byte] = 1;
  return set;
}

/** Whether a value such as `#N/A` stands at `start`, which is no comment though it starts like one. */
export function isSpreadsheetError(bytes: Uint8Array, start: number): boolean {
  if (bytes[start] !== 0x23 || bytes[start + 1] < 0x41) return false;
  const word = /^#[\w/]+[!?]?/.exec(decodeLatin1(bytes.subarray(start, start + LONGEST_WORD)))?.[0];
  return word !== undefined && SPREADSHEET_ERRORS.includes(word.toLowerCase());
}

/** Tells what a cell holds once its bounds are known. */
export class CellParser {
  readonly mark: number;
  readonly otherMark: number;
  private readonly decimal: TextOptions["decimal"];
  private readonly missing: ReadonlySet<string>;

  /** `commaIsFree`: no comma delimits, so that one may be a decimal mark. */
  constructor(
    readonly cells: Cells,
    options: Pick<TextOptions, "decimal" | "missing">,
    commaIsFree: boolean,
  ) {
    this.decimal = options.decimal;
    this.missing = new Set(options.missing);
    this.mark = options.decimal === "," ? (commaIsFree ? COMMA : -1) : DOT;
    this.otherMark = options.decimal === undefined && commaIsFree ? COMMA : this.mark;
  }

  /** Reads a cell as a number if it is one, else as a word. */
  any(bytes: Uint8Array, start: number, end: number, cell: number): void {
    this.cells.set(cell, TEXT, start, end);
    const mark = this.decimal === "," ? COMMA : DOT;
    // The byte after the cell must not continue the number.
    const after = bytes[end];
    bytes[end] = LF;
    const stop = scanNumber(bytes, start, mark, this.otherMark, this.cells, cell);
    bytes[end] = after;
    if (stop !== end) this.word(bytes, start, end, cell);
  }

  /** Reads a cell that is no plain number: text, a word for a missing value, an angle, or a number as typeset. */
  word(bytes: Uint8Array, start: number, end: number, cell: number): void {
    const { cells } = this;
    cells.set(cell, TEXT, start, end);
    if (end - start <= LONGEST_WORD && STARTS_WORD[bytes[start]] === 1) {
      let word = "";
      for (let at = start; at < end; at++) word += String.fromCharCode(bytes[at]);
      const value = WORD_VALUES.get(word.toLowerCase());
      if (value !== undefined) {
        cells.kinds[cell] = Number.isNaN(value) ? MISSING : REAL;
        cells.values[cell] = value;
        return;
      }
    }
    const angle = bytes[start] <= 0x39 ? sexagesimalValue(bytes, start, end) : NaN;
    if (!Number.isNaN(angle)) {
      // As in the C tools, one without a point is text, such as a time of day. A declared type still gets its value.
      if (bytes.subarray(start, end).includes(DOT)) cells.kinds[cell] = REAL | ANGLE;
      cells.values[cell] = angle;
    } else if (end - start <= LONGEST_NUMBER && (bytes[start] <= 0x39 || bytes[start] >= 0xa0))
      this.typeset(bytes, start, end, cell);
  }

  /** Reads a number with a true minus sign, wide digits, unbreakable blanks or thousands set off. */
  private typeset(bytes: Uint8Array, start: number, end: number, cell: number): void {
    const { cells } = this;
    let isPlain = this.decimal === undefined;
    for (let at = start; isPlain && at < end; at++) isPlain = bytes[at] < 0x80;
    if (isPlain) return;
    let text = decodeString(bytes.subarray(start, end))
      .trim()
      .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"))
      .replace(/^[\u2212\u2013]/, "-")
      .replace(/(?<=\d)[\u00a0\u2009\u202f](?=\d{3}(?!\d))/g, "");
    if (this.decimal && GROUPED[this.decimal].test(text))
      text = text.replace(this.decimal === "." ? /[^-\d.]/g : /[^-\d,]/g, "");
    const mark = this.decimal === "," ? COMMA : DOT;
    const plain = new TextEncoder().encode(`${text}\n`);
    const isNumber = text !== "" && scanNumber(plain, 0, mark, this.otherMark, cells, cell) === plain.length - 1;
    // A long integer is later read from the cell's own digits.
    if (!isNumber || cells.kinds[cell] & INEXACT) cells.set(cell, TEXT, start, end);
  }

  /** Marks the cells that hold one of the words of `missing=`. */
  markMissing(bytes: Uint8Array): void {
    const { cells } = this;
    cells.all = 0;
    for (let cell = 0; cell < cells.count; cell++) {
      if (this.missing.has(cellText(bytes, cells, cell).trim()))
        cells.set(cell, MISSING, cells.starts[cell], cells.ends[cell]);
      cells.all |= cells.kinds[cell];
    }
  }

  get hasMissingWords(): boolean {
    return this.missing.size > 0;
  }
}

export function cellText(bytes: Uint8Array, cells: Cells, cell: number): string {
  const text = decodeString(bytes.subarray(cells.starts[cell], cells.ends[cell]));
  return cells.kinds[cell] & ESCAPED ? text.replaceAll('""', '"') : text;
}

/** The bytes of a cell's text, where a doubled quote is one. */
export function unescapedLength(bytes: Uint8Array, start: number, end: number): number {
  let quotes = 0;
  for (let at = start; at < end; at++) if (bytes[at] === QUOTE) quotes++;
  return end - start - quotes / 2;
}
