import { type Cells, EMPTY, MISSING, NUMBER, TEXT } from "../cells/kinds.js";
import type { Splitter } from "../cells/splitter.js";
import { cellText } from "../cells/words.js";
import type { TextWindow } from "../window.js";
import { atLine, isRule, type LineSorter, type Reading } from "./lines.js";

/** The rows from which delimiters and the header are judged. */
export const SAMPLE_ROWS = 64;

export interface SampleCell {
  readonly kind: number;
  readonly text: string;
}

export interface SampleRow {
  readonly cells: readonly SampleCell[];
  /** The cells up to the last that is not empty. */
  readonly used: number;
  /** The kinds of all cells together. */
  readonly all: number;
  readonly isRule: boolean;
  /** Whether a blank line stands before it. */
  readonly apart: boolean;
  readonly belowComment: boolean;
  readonly line: number;
  /** Where it and the next line start in the window. */
  readonly at: number;
  readonly next: number;
  readonly nextLine: number;
}

/** Whether a row could be column names: text, and no number. */
export function isWords({ all }: SampleRow): boolean {
  return (all & NUMBER) === 0 && (all & TEXT) !== 0;
}

export function filledCells({ cells }: SampleRow): number {
  return cells.filter(({ kind }) => (kind & EMPTY) === 0).length;
}

/** Cuts the first rows of a table, and consumes nothing. It may run on into the next table. */
export function takeSample(window: TextWindow, splitter: Splitter, sorter: LineSorter, reading: Reading): SampleRow[] {
  const rows: SampleRow[] = [];
  const { comeot = 1, delims = "" } = reading.options;
  let { at, line } = window;
  let apart = false;
  let belowComment = false;
  let numeric = 0;
  while (at < window.end && rows.length < SAMPLE_ROWS) {
    const kind = sorter.kindAt(window, at);
    if (kind === "blank" || kind === "comment") {
      if (comeot >= (kind === "blank" ? 2 : 1) && hasData(rows)) break;
      apart ||= kind === "blank";
      belowComment ||= kind === "comment";
      at = window.nextLine(at);
      line++;
      continue;
    }
    const row =
      kind === "row" ? cutRow(window, splitter, { at, line, apart, belowComment }, reading, delims) : undefined;
    if (!row) break;
    apart = row.used === 0 && !row.isRule;
    belowComment &&= apart;
    if (!apart) rows.push(row);
    if (numeric >= 8 && row.all === TEXT) break;
    if (row.all & NUMBER) numeric++;
    [at, line] = [row.next, row.nextLine];
  }
  return rows;
}

function hasData(rows: readonly SampleRow[]): boolean {
  const [last, previous] = [rows.at(-1), rows.at(-2)];
  if (!last || last.isRule) return false;
  if (!previous) return (last.all & TEXT) === 0;
  return previous.isRule || (last.all & (NUMBER | MISSING)) !== 0 || filledCells(previous) === filledCells(last);
}

function cutRow(
  window: TextWindow,
  splitter: Splitter,
  place: Pick<SampleRow, "at" | "line" | "apart" | "belowComment">,
  reading: Reading,
  delims: string,
): SampleRow | undefined {
  let next: number;
  try {
    next = splitter.split(window, place.at);
  } catch (error) {
    throw atLine(error, reading, place.line);
  }
  if (next < 0) return undefined;
  const { all, lines } = splitter.cells;
  const cells = sampleCells(window.bytes, splitter.cells);
  const used = cells.findLastIndex(({ kind }) => kind !== EMPTY) + 1;
  const rule = (all & NUMBER) === 0 && isRuleOf(window.text(place.at), delims);
  return { ...place, cells, used, all, isRule: rule, next, nextLine: place.line + lines };
}

export function sampleCells(bytes: Uint8Array, cells: Cells): SampleCell[] {
  return Array.from({ length: cells.count }, (_, cell) => ({
    kind: cells.kinds[cell],
    text: cellText(bytes, cells, cell),
  }));
}

export function isRuleOf(line: string, delims: string): boolean {
  let rest = line;
  for (const delimiter of delims) rest = rest.replaceAll(delimiter, " ");
  return isRule(rest);
}
