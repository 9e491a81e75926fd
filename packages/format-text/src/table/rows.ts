import { type Cells, EMPTY, NUMBER, TEXT } from "../cells/kinds.js";
import type { PlainDialect, Splitter } from "../cells/splitter.js";
import type { TextWindow } from "../window.js";
import type { Layout } from "./layout.js";
import { badLine, counted, isNullRow, isRule, type LineSorter, type Reading } from "./lines.js";
import { type HeadingTest, repeatsNames } from "./next-heading.js";
import { isRuleOf, sampleCells } from "./sample.js";

/** `more`: call the window's `more()` and go on. */
export type Step = "row" | "more" | "end";

/** Room for the lines that tell whether a row of words is a header. */
const LOOKAHEAD_BYTES = 2 ** 14;

const NO_QUOTES = "give TEXT(quotes=false) if quotes are plain text";
/** A comment that gives a table its name or its columns. */
const HEADING_COMMENT = /^\s*(?:extname\b|Column\t)/i;

/** Steps through the rows of one table, and finds its end. */
export class RowCursor {
  readonly cells: Cells;
  readonly width: number;
  readonly plain: PlainDialect | undefined;
  /** The line of the row that is in `cells`. */
  line = 0;
  /** What ended the table, where the file's author may not have meant it to. */
  endedBy: "words" | "doubt" | "width" | undefined;

  private readonly splitter: Splitter;
  private readonly mayRepeatNames: boolean;
  /** The last run of comments and blank lines: the number of the line after it, and its comments. */
  private gapEnd = 0;
  private comments: string[] = [];
  /** Rows of bare delimiters that were passed. They count once a row follows, as spreadsheets pad a table with them. */
  private nullRows = 0;
  private rowFollows = false;

  constructor(
    private readonly window: TextWindow,
    private readonly layout: Layout,
    readonly sorter: LineSorter,
    private readonly reading: Reading,
    private readonly testHeading: HeadingTest,
  ) {
    this.splitter = layout.splitter();
    this.cells = this.splitter.cells;
    this.width = layout.width;
    this.plain = this.splitter.plain;
    this.mayRepeatNames = /^[,;\t]$/.test(layout.delimiters) && layout.sample.some(({ all }) => all & NUMBER);
    this.cells.reserve(layout.width);
  }

  /** The comments right above the line at which the cursor stands. */
  get lastComments(): readonly string[] {
    return this.gapEnd === this.window.line ? this.comments : [];
  }

  /** Whether no row is held back, so that others may take the rows from the window. */
  get isAtRest(): boolean {
    return this.nullRows === 0;
  }

  next(): Step {
    const { window, cells } = this;
    if (this.rowFollows) return this.nullRow();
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
      if (this.nullRows > 0 && step) return this.nullRow();
      if (cells.lines > 1) this.refuseSwallowedRows(at, next);
      this.line = window.line;
      window.line += cells.lines;
      window.at = next;
      if (step) return step;
    }
  }

  private nullRow(): Step {
    const { cells, width } = this;
    for (let cell = 0; cell < width; cell++) cells.set(cell, EMPTY, 0, 0);
    cells.all = EMPTY;
    this.rowFollows = --this.nullRows > 0;
    return "row";
  }

  /** Two ditto marks would make one value of the rows between them. */
  private refuseSwallowedRows(start: number, end: number): void {
    const { window, layout, cells, reading } = this;
    if (reading.options.quotes || layout.delimiters.length !== 1) return;
    const hasNumbers = (cells.all & NUMBER) !== 0;
    for (let at = start; at < end; at = window.nextLine(at)) {
      const parts = window.text(at).split(layout.delimiters);
      if (parts.length !== this.width) return;
      if (parts.some((part, cell) => cells.kinds[cell] & NUMBER && !/^\s*[-+.]*\d[-+.,\deE]*\s*$/.test(part))) return;
      if (!hasNumbers && parts.every((part) => part.trim() !== '"') && (at === start || window.nextLine(at) >= end))
        return;
    }
    const advice = `${NO_QUOTES}, or TEXT(quotes=true) if it is one value`;
    throw badLine(reading, window.line, `quotes make one value of lines that look like rows: ${advice}`);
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
    // Tabs alone are a row of empty cells.
    if (kind === "blank" && isNullRow(window.text(), this.layout.delimiters, this.width)) return "row";
    if ((comeot ?? 0) >= (kind === "blank" ? 2 : 1)) return "end";
    if (this.gapEnd !== window.line) this.comments = [];
    this.gapEnd = window.line;
    if (kind === "comment") {
      const comment = window.text().trim().slice(1);
      if (comeot === undefined && HEADING_COMMENT.test(comment)) return "end";
      // The limit on the comments above a table is enforced if one follows.
      if (this.comments.length <= this.reading.host.limits.headerCards) this.comments.push(comment);
    }
    window.skipLine();
    this.gapEnd = window.line;
    return undefined;
  }

  /** Judges a row that has no number or the wrong number of cells. Undefined to pass over it. */
  private oddRow(next: number): Step | undefined {
    const { window, cells, width } = this;
    const { ragged, delims = "" } = this.reading.options;
    let used = cells.count;
    while (used > 0 && cells.kinds[used - 1] === EMPTY) used--;
    if (used === 0) {
      if (cells.count !== width) return undefined;
      if (this.layout.delimiters === "|" || window.text().includes('"')) return "row";
      this.nullRows++;
      return undefined;
    }
    const fits = used <= width && (cells.count >= width || ragged);
    if ((cells.all & NUMBER) === 0) {
      if (this.startsLikeRule() && /---|===|\+-/.test(window.text()) && isRuleOf(window.text(), delims))
        return undefined;
      if (this.layout.endsAt && cells.all & TEXT) {
        if (!window.ended && window.end - next < LOOKAHEAD_BYTES) return "more";
        if (fits && this.isRepeatedHeading(next)) return undefined;
        const heading = this.headingAt(next, fits);
        if (heading === "likely") this.endedBy = "words";
        if (heading === "doubtful") this.endedBy = "doubt";
        if (heading) return "end";
      }
    }
    if (!fits && this.lastComments.length > 0 && this.reading.options.comeot === undefined) {
      if (!window.ended && window.end - next < LOOKAHEAD_BYTES) return "more";
      if (!this.dataFollow(next)) {
        this.endedBy = "width";
        return "end";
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
    if (cells.count < width) cells.all |= EMPTY;
    return "row";
  }

  /** CSV files that were joined with `cat` are one table. */
  private isRepeatedHeading(next: number): boolean {
    const { window, cells, layout } = this;
    if (!this.mayRepeatNames || this.lastComments.length > 0 || this.dashesFollow(next)) return false;
    return repeatsNames(sampleCells(window.bytes, cells), layout);
  }

  /** Whether the row of words that ends at `next` heads another table. */
  private headingAt(next: number, fits: boolean): ReturnType<HeadingTest> {
    const { window, cells, layout } = this;
    const aboveDashes = this.dashesFollow(next);
    const belowComment = this.lastComments.length > 0;
    if (layout.endsAt === "dashes" && !aboveDashes && !belowComment) return undefined;
    const isLast = (): boolean => this.rowAfter(next) === undefined;
    if (fits) {
      const around = { aboveDashes, belowComment, belowBlank: this.gapEnd === window.line, isLast };
      return this.testHeading(() => sampleCells(window.bytes, cells), around);
    }
    if (aboveDashes) return "sure";
    // Between delimiters, a last row of a few words has more likely lost its numbers.
    const isCutShort =
      isLast() && /^[,;|\t]$/.test(layout.delimiters) && (layout.sample.at(0)?.cells[0].kind ?? 0) & TEXT;
    if (isCutShort || this.dataFollow(next)) return undefined;
    return belowComment && !isLast() ? "sure" : "likely";
  }

  /** Where the next row starts, past comments and blank lines, unless the table or the window ends first. */
  private rowAfter(start: number): number | undefined {
    const { window } = this;
    for (let at = start; at < window.end && at - start < LOOKAHEAD_BYTES; at = window.nextLine(at)) {
      const kind = this.sorter.kindAt(window, at);
      if (kind === "row") return at;
      if (kind !== "blank" && kind !== "comment") break;
    }
    return undefined;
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

  /** Whether the table's rows go on below `start`, so that the row before is a broken one and not a header. */
  private dataFollow(start: number): boolean {
    const splitter = this.layout.splitter();
    const { cells } = splitter;
    for (let at = this.rowAfter(start); at !== undefined && at - start < LOOKAHEAD_BYTES; ) {
      const next = splitter.split(this.window, at);
      if (next < 0 || cells.count === this.width || cells.all & NUMBER)
        return next >= 0 && cells.count === this.width && (cells.all & NUMBER) !== 0;
      at = this.rowAfter(next);
    }
    return false;
  }
}
