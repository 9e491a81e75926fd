import { extractTable } from "@funtools-ts/analysis";
import {
  decodeLatin1,
  decodeString,
  encodeLatin1,
  FunError,
  parseNumber,
  readChunks,
  type Source,
} from "@funtools-ts/core";
import { usageError } from "../framework/arguments.js";
import type { TablePrinter } from "../framework/results.js";
import { defineTool } from "../tool.js";

const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", f: "\f", "\\": "\\", '"': '"' };

export default defineTool({
  usage: ["[switches] [iname]"],
  details: ["iname  the saved output of funcnts, fundisp or funhist (default: stdin)"],
  operands: { min: 0, max: 1 },
  mixed: true,
  results: true,
  options: {
    columns: { short: "c", value: "NUMBERS", help: 'the columns to print, from 1, as in "1 3 5"' },
    heading: { short: "h", help: 'print the names first, after "# "' },
    prefix: { short: "H", value: "TEXT", help: "print the names first, after TEXT" },
    table: { short: "n", value: "N", type: "integer", help: "the table to extract (default: 1)" },
    program: { short: "p", value: "AWK", help: "ignored: no awk is needed" },
    separator: { short: "s", value: "TEXT", help: "the text between columns, where \\t is a tab (default: a blank)" },
    rdb: { short: "T", help: "write an rdb (starbase) table: names, dashes and tabs" },
  },
  examples: [
    ["The net counts of each ring", 'funcnts events.fits "annulus(512,512,0,30,n=3)" | funtbl -c "1 2"'],
    ["A histogram with its names, separated by commas", "funhist events.fits pi 8 | funtbl -h -s ,"],
  ],
  async run({ options, lastOf, operands, toolkit, out, results }) {
    if (results && lastOf("heading", "prefix", "separator", "rdb"))
      throw usageError(`-h, -H, -s and -T shape the plain text: leave them out, or --${results.format}`);
    const separator = lastOf("rdb", "separator") === "rdb" ? "\t" : asBytes(options.separator ?? " ");
    const prefix = lastOf("heading", "prefix") === "heading" ? "# " : options.prefix;
    const print = (text: string): void => {
      out.addBytes(encodeLatin1(`${text}\n`));
      out.flushIfFull();
    };
    const [name = "stdin"] = operands;
    const wanted = { table: options.table, columns: columnNumbers(options.columns), wholeStrings: Boolean(results) };
    const source = await toolkit.host.source(name);
    let table: TablePrinter | undefined;
    let found = false;
    try {
      for await (const { names, dashes, rows } of extractTable(textOf(source), wanted)) {
        if (results) table ??= results.table(names.map(asText));
        else if (!found && options.rdb) print(`${names.join(separator)}\n${dashes.join(separator)}`);
        else if (!found && prefix !== undefined) print(asBytes(prefix) + names.join(separator));
        found = true;
        for (const row of rows) {
          if (table && row.length > names.length) {
            throw new FunError("BAD_DATA", `a row has ${row.length} values for ${names.length} names`, { file: name });
          }
          if (table) table.add(names.map((_, i) => cellOf(row[i])));
          else print(row.join(separator));
        }
      }
    } finally {
      await source.close();
    }
    if (!found) throw new FunError("BAD_ARGUMENT", `there is no table ${options.table ?? 1}`, { file: name });
    table?.end();
  },
});

/** One character for each byte, so that any encoding passes through. */
async function* textOf(source: Source): AsyncGenerator<string> {
  for await (const chunk of readChunks(source)) yield decodeLatin1(chunk);
  await source.verify?.();
}

function asBytes(typed: string): string {
  return decodeLatin1(Buffer.from(typed.replace(/\\(.)/g, (whole, letter: string) => ESCAPES[letter] ?? whole)));
}

function asText(bytes: string): string {
  return decodeString(encodeLatin1(bytes));
}

function cellOf(field = ""): string | number | bigint | null {
  if (/^(?:-?nan)?$/.test(field)) return null;
  // Leading zeros mark an identifier.
  if (/^0\d+$/.test(field)) return field;
  return /^-?\d+$/.test(field) ? BigInt(field) : (parseNumber(field) ?? asText(field));
}

function columnNumbers(list: string | undefined): number[] | undefined {
  return list?.match(/[^\s,]+/g)?.map((word) => {
    if (/^\d+$/.test(word)) return Number(word);
    throw usageError(`-c takes the numbers of columns, as in "1 3", not ${word}`);
  });
}
