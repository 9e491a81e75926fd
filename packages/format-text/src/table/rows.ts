import { type Cells, EMPTY, NUMBER, TEXT } from "../cells/kinds.js";
import type { Splitter } from "../cells/splitter.js";
import type { TextWindow } from "../window.js";
import type { Layout } from "./layout.js";
import { isRule, type LineSorter } from "./lines.js";
import { badLine, counted, type Reading } from "./reading.js";
import { isRuleOf } from "./sample.js";

/** `more`: call the window's `more()` and go on. */
export type Step = "row" | "more" | "end";

/** Says whether a row of words, which has the table's width, is a header and not data. */
export type HeaderTest = (cells: Cells, isAboveDashes: boolean) => boolean;

/** Room for the lines that tell whether a row of words is a header. */
const LOOKAHEAD_BYTES = 2 ** 14;

export const NO_QUOTES = "give TEXT(quotes=false) if quotes are plain text";

/** Steps through the rows of one table, and finds its end. */
export class RowCursor {
  readonly cells: Cells;
  /** The line of the row that is in `cells`. */
  line = 0;
  /** What ended the table, where the file's author may not have meant it to. */
  endedBy: "comment" | "words" | undefined;
  /** The first row that spans lines of which each could be a row by itself. */
  doubtfulQuote: number | undefined;

  private readonly splitter: Splitter;
  private readonly width: number;

  constructor(
    private readonly window: TextWindow,
    private readonly layout: Layout,
    private readonly sorter: LineSorter,
    private readonly reading: Reading,
    private readonly isHeader: HeaderTest,
  ) {
    this.splitter = layout.splitter();
    this.cells = this.splitter.cells;
    this.width = layout.width;
    this.cells.reserve(layout.width);
  }

  next(): Step {
    const { window, cells } = this;
    for (;;) {
      const { at } = window;
      if (at >= window.end) return window.ended ? "end" : "more";
      if (this.sorter.suspects[window.bytes[at]] === 1) {
        const step = this.otherLine();
        if (step === undefined) continue;
        if (step !== "row") return step;
      }
      const next = this.splitter.split(window, at);
      if (next < 0) {
        if (window.ended)
          throw badLine(this.reading, window.line, `a quote opens here and is never closed: ${NO_QUOTES}`);
        return "more";
      }
      const step = cells.count === this.width && (cells.all & NUMBER) !== 0 ? "row" : this.oddRow(next);
      if (step === "end" || step === "more") return step;
      if (cells.lines > 1) this.noteSwallowedRows(at, next);
      this.line = window.line;
      window.line += cells.lines;
      window.at = next;
      if (step) return step;
    }
  }

  private noteSwallowedRows(start: number, end: number): void {
    const { window, layout } = this;
    if (this.doubtfulQuote !== undefined || layout.delimiters.length !== 1) return;
    for (let at = start; at < end; at = window.nextLine(at)) {
      if (window.text(at).split(layout.delimiters).length !== this.width) return;
    }
    this.doubtfulQuote = window.line;
  }

  /** Undefined if the line was passed over. */
  private otherLine(): Step | undefined {
    const { window, sorter } = this;
    const { comeot } = this.reading.options;
    const kind = sorter.kindAt(window, window.at);
    if (kind === "row") return "row";
    if (kind === "unknown") return "more";
    if (kind === "break" || kind === "eot") {
      sorter.skipEnd(window, kind);
      return "end";
    }
    if ((comeot ?? 1) >= (kind === "blank" ? 2 : 1)) {
      if (comeot === undefined) this.endedBy = "comment";
      return "end";
    }
    window.skipLine();
    return undefined;
  }

  /** Judges a row that has no number or the wrong number of cells. Undefined to pass over it. */
  private oddRow(next: number): Step | undefined {
    const { window, cells, width } = this;
    const { ragged, delims = "" } = this.reading.options;
    let used = cells.count;
    while (used > 0 && cells.kinds[used - 1] === EMPTY) used--;
    // Spreadsheets save a blank row as delimiters, but never as bars.
    if (used === 0) return this.layout.delimiters === "|" && cells.count === width ? "row" : undefined;
    const fits = used <= width && (cells.count >= width || ragged);
    if ((cells.all & NUMBER) === 0) {
      if (this.startsLikeRule() && /---|===|\+-/.test(window.text()) && isRuleOf(window.text(), delims))
        return undefined;
      const { endsAt } = this.layout;
      if (endsAt && cells.all & TEXT) {
        if (!window.ended && window.end - next < LOOKAHEAD_BYTES) return "more";
        const { count } = cells;
        const isAboveDashes = this.dashesFollow(next);
        const mayEnd = endsAt === "words" || isAboveDashes;
        if (mayEnd && (fits ? this.isHeader(cells, isAboveDashes) : !this.dataFollow(next))) {
          this.endedBy = "words";
          return "end";
        }
        cells.count = count;
      }
    }
    if (!fits) {
      const counts = `${counted(cells.count, "value")}, but the table has ${counted(width, "column")}`;
      const advice =
        used > width
          ? 'quote a value that holds a delimiter, or give TEXT(delims="...")'
          : "give TEXT(ragged=true) if the last values of a row may be left out";
      throw badLine(this.reading, window.line, `${counts}: ${advice}`);
    }
    for (let cell = cells.count; cell < width; cell++) cells.set(cell, EMPTY, 0, 0);
    return "row";
  }

  private startsLikeRule(): boolean {
    const { cells } = this;
    const byte = this.window.bytes[cells.starts[cells.kinds[0] & EMPTY && cells.count > 1 ? 1 : 0]];
    return byte === 0x2d || byte === 0x3d || byte === 0x2b;
  }

  /** Whether dashes stand at `at`, and more than the close of a frame, so that the row before holds names. */
  private dashesFollow(at: number): boolean {
    const { window } = this;
    if (at >= window.end || window.bytes[at] !== 0x2d || window.bytes[at + 1] !== 0x2d) return false;
    const below = window.nextLine(at);
    return isRule(window.text(at)) && below < window.end && this.sorter.kindAt(window, below) === "row";
  }

  /** Whether the table's rows go on at `at`, so that the row before is a broken one and not a header. */
  private dataFollow(at: number): boolean {
    const { window, cells } = this;
    if (at >= window.end || this.sorter.kindAt(window, at) !== "row" || this.splitter.split(window, at) < 0)
      return false;
    return cells.count === this.width && (cells.all & NUMBER) !== 0;
  }
}
