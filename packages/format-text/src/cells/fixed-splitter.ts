import { FunError } from "@funtools-ts/core";
import type { TextOptions } from "../options.js";
import { isLineEnd, type TextWindow } from "../window.js";
import { Cells, EMPTY, MISSING } from "./kinds.js";
import type { Splitter } from "./splitter.js";
import { CellParser } from "./words.js";

const BLANK = 0x20;

/** Cuts rows at the positions of a header's bars, as in an IPAC table, or of the gaps in its dashes. */
export class FixedSplitter implements Splitter {
  readonly cells = new Cells();
  private readonly reader: CellParser;
  private readonly nulls: readonly Uint8Array[];

  /** `bars` has the position before each column, and `nulls` each column's word for a missing value. */
  constructor(
    private readonly bars: readonly number[],
    nulls: readonly string[],
    options: TextOptions,
  ) {
    this.reader = new CellParser(this.cells, options, false);
    this.nulls = bars.map((_, column) => new TextEncoder().encode(nulls.at(column) ?? "null"));
    this.cells.reserve(bars.length);
  }

  split(window: TextWindow, at: number): number {
    const { cells, bars } = this;
    const { bytes } = window;
    const next = window.nextLine(at);
    let lineEnd = next;
    while (lineEnd > at && isLineEnd(bytes[lineEnd - 1])) lineEnd--;
    cells.count = bars.length;
    cells.all = 0;
    for (let cell = 0, from = at; cell < bars.length; cell++) {
      const to = cell + 1 === bars.length ? lineEnd : boundary(bytes, at + bars[cell + 1], lineEnd);
      let start = from;
      let end = to;
      while (start < end && bytes[start] <= BLANK) start++;
      while (end > start && bytes[end - 1] <= BLANK) end--;
      if (start >= end) cells.set(cell, EMPTY, start, start);
      else if (spells(bytes, start, end, this.nulls[cell])) cells.set(cell, MISSING, start, start);
      else this.reader.any(bytes, start, end, cell);
      cells.all |= cells.kinds[cell];
      from = to;
    }
    if (this.reader.hasMissingWords) this.reader.markMissing(bytes);
    return next;
  }
}

/** A character under a bar goes with the value that it touches. */
function boundary(bytes: Uint8Array, bar: number, lineEnd: number): number {
  if (bar >= lineEnd) return lineEnd;
  if (bytes[bar] <= BLANK || bytes[bar - 1] <= BLANK) return bar;
  if (bytes[bar + 1] <= BLANK) return bar + 1;
  throw new FunError("BAD_DATA", "a value runs across the edge of a column in the header, so its column is not known");
}

function spells(bytes: Uint8Array, start: number, end: number, word: Uint8Array): boolean {
  if (end - start !== word.length) return false;
  for (let i = 0; i < word.length; i++) if (bytes[start + i] !== word[i]) return false;
  return true;
}
