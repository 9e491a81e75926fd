/** A blank stands for any run of blanks and tabs. */
export const DELIMITERS = ["\t", "|", ",", ";", " "] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** The cells of a line. A quote counts only around a whole cell, as filters hold quotes of their own. */
export function splitCells(line: string, delimiter: Delimiter, onOpenQuote?: () => void): string[] {
  const text = delimiter === " " ? line.trim() : line;
  const isDelimiter = (at: number): boolean => text[at] === delimiter || (delimiter === " " && text[at] === "\t");
  const skipPadding = (from: number): number => {
    let at = from;
    while (at < text.length && /\s/.test(text[at]) && (delimiter === " " || !isDelimiter(at))) at++;
    return at;
  };
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    const start = skipPadding(at);
    const close = closingQuote(text, start);
    if (close < 0 && text[start] === '"') onOpenQuote?.();
    at = delimiter === " " ? close + 1 : skipPadding(close + 1);
    if (close > 0 && (at === text.length || isDelimiter(at))) {
      cells.push(
        text
          .slice(start + 1, close)
          .replaceAll(text[start].repeat(2), text[start])
          .trim(),
      );
    } else {
      for (at = start; at < text.length && !isDelimiter(at); ) at++;
      cells.push(text.slice(start, at).trim());
    }
  }
  return cells;
}

/** -1 unless a quote opens at `start` and closes later. A doubled quote does not close. */
function closingQuote(text: string, start: number): number {
  const quote = text[start];
  if (quote !== '"' && quote !== "'") return -1;
  let at = text.indexOf(quote, start + 1);
  while (at > 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
  return at;
}

/** A line that the C tools split in the same way whichever of their parsers they try. */
export function joinCells(cells: readonly string[], delimiter: Delimiter): string {
  return cells.map(quoteCell).join(delimiter);
}

function quoteCell(cell: string): string {
  if (/^[A-Za-z][\w./]*$/.test(cell)) return cell;
  return cell.includes('"') && !cell.includes("'") ? `'${cell}'` : `"${cell.replaceAll('"', '""')}"`;
}
