import { FunError } from "@funtools-ts/core";
import type { TextOptions } from "../options.js";
import { CR, isLineEnd, LF, type TextWindow } from "../window.js";
import { Cells, EMPTY, ESCAPED, QUOTED, TEXT } from "./kinds.js";
import { scanNumber } from "./number.js";
import { byteSet, CellParser, isSpreadsheetError } from "./words.js";

/** How the rows of a table are cut into cells. */
export interface Dialect {
  readonly delimiters: string;
  /** Delimiters in a row count as one, so that no cell is empty. */
  readonly squash: boolean;
  /** Every cell is quoted, so that quotes do not make one a string. */
  readonly quotesAll?: boolean | undefined;
  /** A comma right before a tab belongs to it. */
  readonly commaTab?: boolean | undefined;
  /** No quoted value spans lines. */
  readonly oneLine?: boolean | undefined;
}

/** Rows whose cells end at each delimiter outside double quotes, and whose numbers have a decimal point. */
export interface PlainDialect {
  readonly delimiter: number;
  /** The bytes that may start a remark. */
  readonly comments: Uint8Array;
  /** Reads the cell that starts at `at` into `cells`. */
  readCell(window: TextWindow, at: number, cell: number): void;
}

export interface Splitter {
  readonly cells: Cells;
  readonly plain?: PlainDialect | undefined;
  /** Cuts the row at `at` into `cells`, and gives where the next starts, or -1 if it runs past the window's end. */
  split(window: TextWindow, at: number): number;
}

// The classes of bytes. Those from DELIMITER on end a cell.
const ORDINARY = 0;
const PADDING = 1;
const DELIMITER = 2;
const LINE_END = 3;
const NUL = 4;

const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const UNFINISHED = -1;
const NOT_QUOTED = -2;
/** Delimiters at which `scanNumber` does not stop. */
const WITHIN_NUMBERS = /[.\dA-x]/;
const STARTS_FORMULA = byteSet("=+-@\t\r");

/** Cuts delimited rows. Numbers are read on the way, so that most bytes are seen once. */
export class DelimitedSplitter implements Splitter {
  readonly cells = new Cells();
  readonly plain: PlainDialect | undefined;
  private readonly classes = new Uint8Array(256);
  private readonly comments: Uint8Array;
  private readonly reader: CellParser;
  private readonly squash: boolean;
  /** Whether a number ends by itself. If not, its cell's end is found first. */
  private readonly numbersEnd: boolean;
  private readonly quotes: boolean;
  private readonly quotesSpan: boolean;
  private readonly quotesAll: boolean;
  private readonly commaTab: boolean;
  private readonly keepBlanks: boolean;
  private readonly quotedNumbers: boolean;
  private readonly hasMissingWords: boolean;

  constructor(
    dialect: Dialect,
    options: TextOptions,
    private readonly mostCells: number,
  ) {
    for (const blank of " \t\x1a") this.classes[blank.charCodeAt(0)] = PADDING;
    for (const delimiter of dialect.delimiters) this.classes[delimiter.charCodeAt(0)] = DELIMITER;
    for (const end of "\n\r\f\v") this.classes[end.charCodeAt(0)] = LINE_END;
    this.classes[0] = NUL;
    this.comments = byteSet(options.comchars.replace(/\s/g, ""));
    this.reader = new CellParser(this.cells, options, !dialect.delimiters.includes(","));
    this.squash = dialect.squash;
    this.numbersEnd = !WITHIN_NUMBERS.test(dialect.delimiters);
    this.quotes = options.quotes ?? true;
    this.quotesSpan = !dialect.squash && !dialect.oneLine;
    this.quotesAll = dialect.quotesAll ?? false;
    this.commaTab = dialect.commaTab ?? false;
    this.keepBlanks = options.whitespace;
    this.quotedNumbers = options.decimal !== undefined;
    this.hasMissingWords = this.reader.hasMissingWords;
    const isOdd = this.squash || this.commaTab || this.hasMissingWords || !this.quotes || options.decimal === ",";
    if (isOdd || !/^[,;|\t]$/.test(dialect.delimiters)) return;
    this.plain = {
      delimiter: dialect.delimiters.charCodeAt(0),
      comments: this.comments,
      readCell: (window, at, cell) => void this.cell(window, at, this.pastPadding(window.bytes, at), cell),
    };
  }

  split(window: TextWindow, at: number): number {
    const { cells, classes, squash } = this;
    const { bytes } = window;
    let count = 0;
    let all = 0;
    cells.lines = 1;
    for (; ; at++) {
      const from = at;
      let type = classes[bytes[at]];
      while (type === PADDING || (squash && type === DELIMITER)) type = classes[bytes[++at]];
      if (squash && (type === LINE_END || (this.comments[bytes[at]] === 1 && !isSpreadsheetError(bytes, at)))) break;
      if (count === cells.kinds.length) this.grow(count);
      at = this.cell(window, from, at, count);
      if (at < 0) return UNFINISHED;
      all |= cells.kinds[count++];
      if (classes[bytes[at]] !== DELIMITER) break;
    }
    cells.count = count;
    cells.all = all;
    if (this.hasMissingWords) this.reader.markMissing(bytes);
    return bytes[at] === LF ? at + 1 : this.endOfRow(window, at);
  }

  /** Reads the cell at `from`, whose padding ends at `start`, and gives the byte that ends it. */
  private cell(window: TextWindow, from: number, start: number, cell: number): number {
    const { cells, classes, reader } = this;
    const { bytes } = window;
    const mayBeNumber = this.numbersEnd && classes[bytes[start]] === ORDINARY;
    const end = mayBeNumber ? scanNumber(bytes, start, reader.mark, reader.otherMark, cells, cell) : start;
    const after = this.pastPadding(bytes, end);
    if (end === start || classes[bytes[after]] < DELIMITER) return this.otherCell(window, from, start, end, cell);
    cells.starts[cell] = start;
    cells.ends[cell] = end;
    return after;
  }

  private grow(count: number): void {
    if (count > this.mostCells)
      throw new FunError("LIMIT", `a row has more values than the limit of ${this.mostCells} columns`);
    this.cells.reserve(count + 1);
  }

  private endOfRow(window: TextWindow, at: number): number {
    const byte = window.bytes[at];
    if (byte === 0) throw new FunError("BAD_DATA", "a row holds a zero byte: the file is damaged, or is not text");
    if (this.classes[byte] !== LINE_END || byte === CR) return window.nextLine(at);
    // A form feed stays, to end the table.
    this.cells.lines--;
    return at;
  }

  /** Reads a cell that is no plain number, though one may stand up to `numberEnd`. Gives the byte that ends it. */
  private otherCell(window: TextWindow, from: number, start: number, numberEnd: number, cell: number): number {
    const { bytes } = window;
    const { cells, classes } = this;
    if (bytes[start] === DOUBLE_QUOTE || bytes[start] === SINGLE_QUOTE) {
      const opens = this.quotes && classes[bytes[start]] === ORDINARY;
      const after = opens ? this.quotedCell(window, start, cell) : NOT_QUOTED;
      if (after !== NOT_QUOTED) return after;
    }
    let at = this.pastPadding(bytes, numberEnd);
    if (at > numberEnd && numberEnd > start && this.isRemark(bytes, at)) {
      cells.starts[cell] = start;
      cells.ends[cell] = numberEnd;
      return at;
    }
    while (classes[bytes[at]] < DELIMITER) at++;
    const comma = at > start && this.isCommaTab(bytes, at - 1);
    let end = comma ? at - 1 : at;
    while (end > start && classes[bytes[end - 1]] === PADDING) end--;
    if (end === start) cells.set(cell, EMPTY, start, end);
    else if (this.numbersEnd && !comma) this.reader.word(bytes, start, end, cell);
    else this.reader.any(bytes, start, end, cell);
    if (this.keepBlanks) {
      while (classes[bytes[from]] === DELIMITER && from < start) from++;
      cells.starts[cell] = from;
      cells.ends[cell] = comma ? at - 1 : at;
    }
    return at;
  }

  /** A comment character and a blank after a number start a remark, while "3 #2" is a name. */
  private isRemark(bytes: Uint8Array, at: number): boolean {
    return this.comments[bytes[at]] === 1 && this.classes[bytes[at + 1]] === PADDING;
  }

  private isCommaTab(bytes: Uint8Array, at: number): boolean {
    return this.commaTab && bytes[at] === 0x2c && bytes[at + 1] === 0x09;
  }

  private pastPadding(bytes: Uint8Array, at: number): number {
    while (this.classes[bytes[at]] === PADDING) at++;
    return at;
  }

  /** Quotes count only around a whole cell. Only double quotes may span lines. */
  private quotedCell(window: TextWindow, open: number, cell: number): number {
    const { bytes } = window;
    const quote = bytes[open];
    const spans = quote === DOUBLE_QUOTE && this.quotesSpan;
    let kind = TEXT | QUOTED;
    let breaks = 0;
    for (let at = open + 1; at < window.end; at++) {
      const byte = bytes[at];
      if (byte === quote) {
        if (quote === DOUBLE_QUOTE && bytes[at + 1] === quote) {
          kind |= ESCAPED;
          at++;
          continue;
        }
        let after = this.pastPadding(bytes, at + 1);
        if (this.isCommaTab(bytes, after)) after++;
        if (this.classes[bytes[after]] >= DELIMITER) {
          this.cells.lines += breaks;
          this.setQuoted(bytes, open + 1, at, kind, cell);
          return after;
        }
        if (quote === DOUBLE_QUOTE) return NOT_QUOTED;
      } else if (isLineEnd(byte)) {
        if (!spans) return NOT_QUOTED;
        if (byte === LF || bytes[at + 1] !== LF) breaks++;
      }
    }
    return UNFINISHED;
  }

  private setQuoted(bytes: Uint8Array, start: number, end: number, kind: number, cell: number): void {
    const { cells } = this;
    // A leading zero marks an identifier.
    const padded = bytes[start] === 0x30 && bytes[start + 1] >= 0x30 && bytes[start + 1] <= 0x39;
    // Programs that quote their strings write "" for a missing number too.
    if (start === end) return cells.set(cell, this.quotesAll ? EMPTY : EMPTY | QUOTED, start, end);
    if ((this.quotesAll || this.quotedNumbers) && !padded) {
      this.reader.any(bytes, start, end, cell);
      const counts = this.quotesAll || bytes.subarray(start, end).includes(0x2c);
      if (counts && cells.kinds[cell] !== TEXT) {
        cells.kinds[cell] |= QUOTED;
        return;
      }
    }
    let first = start;
    while (first < end && bytes[first] === SINGLE_QUOTE) first++;
    const guarded = first > start && first < end && STARTS_FORMULA[bytes[first]] === 1;
    cells.set(cell, kind, guarded ? start + 1 : start, end);
  }
}
