import { FunError } from "@funtools-ts/core";

export interface ExtractTableOptions {
  /** Which table, from 1. */
  readonly table?: number | undefined;
  /** Which fields of each line, from 1; all by default. One that a line lacks is empty. */
  readonly columns?: readonly number[] | undefined;
  /** Keep a string with blanks in one field, and drop its quotes. By default every blank divides, as in awk. */
  readonly wholeStrings?: boolean | undefined;
}

/** Some rows of the table, with the fields of its two heading lines. */
export interface ExtractedRows {
  readonly names: readonly string[];
  readonly dashes: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/**
 * Finds a table in the text that a tool printed, as funtbl does: it starts after a line of dashes and ends at an empty
 * line or a form feed. The text may come in pieces. Nothing is yielded if there is no such table.
 */
export async function* extractTable(
  text: string | Iterable<string> | AsyncIterable<string>,
  { table = 1, columns, wholeStrings = false }: ExtractTableOptions = {},
): AsyncGenerator<ExtractedRows> {
  const wrong = columns?.find((column) => !Number.isInteger(column) || column < 1);
  if (wrong !== undefined) throw new FunError("BAD_ARGUMENT", `columns are numbered from 1, so there is no ${wrong}`);
  let hasTabs = false;
  const fieldsOf = (line: string): string[] => {
    const fields = wholeStrings ? cellsOf(line, hasTabs) : (line.match(/[^ \t\r]+/g) ?? []);
    return columns ? columns.map((column) => fields[column - 1] ?? "") : fields;
  };
  let heading: Omit<ExtractedRows, "rows"> | undefined;
  let previous = "";
  let tables = 0;
  let ended = false;
  for await (const lines of linesOf(typeof text === "string" ? [text] : text)) {
    // The rest is still read, so that a program that writes it can finish.
    if (ended) continue;
    const rows: string[][] = [];
    for (const line of lines) {
      if (heading) {
        ended = line === "" || line === "\r" || line.startsWith("\f");
        if (ended) break;
        rows.push(fieldsOf(line));
      } else if (line.includes("-") && /^[-\s]+$/.test(line) && ++tables === table) {
        hasTabs = line.includes("\t");
        heading = { names: fieldsOf(previous), dashes: fieldsOf(line) };
      }
      previous = line;
    }
    if (heading) yield { ...heading, rows };
  }
}

/** An rdb table has tabs between its cells, and any other has quotes around its strings. */
function cellsOf(line: string, hasTabs: boolean): string[] {
  if (hasTabs) return line.split("\t").map((cell) => cell.trim());
  return Array.from(line.matchAll(/'(.*?)'(?=\s|$)|[^ \t\r]+/g), (match) => match.at(1) ?? match[0]);
}

async function* linesOf(pieces: Iterable<string> | AsyncIterable<string>): AsyncGenerator<string[]> {
  let rest = "";
  for await (const piece of pieces) {
    const lines = piece.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    yield lines;
  }
  if (rest !== "") yield [rest];
}
