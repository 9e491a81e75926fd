import { FixedSplitter } from "../cells/fixed-splitter.js";
import type { TextOptions } from "../options.js";
import type { TextWindow } from "../window.js";
import type { FixedHeader } from "./ipac.js";
import type { LineSorter } from "./lines.js";
import { SAMPLE_ROWS } from "./sample.js";

const RULE = /^[-=]+(?: +[-=]+)+ *$/;

/**
 * Consumes the header of a table that is padded to the widths of its dashes, so that a value may be blank or hold
 * blanks. Undefined for other tables, and for one that blanks alone cut rightly.
 */
export function readAlignedHeader(
  window: TextWindow,
  sorter: LineSorter,
  options: TextOptions,
): FixedHeader | undefined {
  const lines: string[] = [];
  for (let at = window.at; at < window.end && lines.length < SAMPLE_ROWS; at = window.nextLine(at)) {
    if (sorter.kindAt(window, at) !== "row") break;
    lines.push(window.text(at));
  }
  const top = RULE.test(lines.at(0) ?? "") ? 1 : 0;
  const ruleAt = lines.slice(0, top + 3).findIndex((line, i) => i > top && RULE.test(line));
  if (ruleAt < 0) return undefined;
  const rule = lines[ruleAt];
  const spans = [...rule.matchAll(/\S+/g)].map(({ index, 0: dashes }) => [index, index + dashes.length]);
  // Places count bytes, and quotes are the other way to keep a value's blanks.
  const isPadded = (line: string): boolean =>
    line.length === rule.length && /^[ !#-&(-~]*$/.test(line) && spans.every(([, end]) => (line[end] ?? " ") === " ");
  if (!lines.every(isPadded)) return undefined;
  const bars = spans.map((_, column) => (column === 0 ? 0 : spans[column - 1][1]));
  const fieldOf = (line: string, column: number): string => line.slice(bars[column], bars.at(column + 1)).trim();
  const needsPlaces = (line: string): boolean => spans.some((_, column) => /^$| /.test(fieldOf(line, column)));
  const hasNames = spans.every((_, column) => fieldOf(lines[top], column) !== "");
  if (!hasNames || !lines.slice(ruleAt + 1).some(needsPlaces)) return undefined;

  for (let left = ruleAt; left >= 0; left--) window.skipLine();
  return {
    columns: spans.map((_, column) => ({
      name: fieldOf(lines[top], column),
      unit: (ruleAt > top + 1 && fieldOf(lines[top + 1], column)) || undefined,
    })),
    splitter: () => new FixedSplitter(bars, [], options),
  };
}
