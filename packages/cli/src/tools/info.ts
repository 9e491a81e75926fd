import { type Column, type Handle, isScaled, valueType } from "@funtools-ts/core";
import { eachExtension } from "../framework/extensions.js";
import { alignedLines } from "../framework/layout.js";
import { printable } from "../framework/messages.js";
import type { Stdout } from "../framework/stdout.js";
import { defineTool } from "../tool.js";

interface ColumnSummary {
  readonly name: string;
  readonly type: string;
  readonly unit: string | undefined;
  readonly min: number | undefined;
  readonly max: number | undefined;
}

interface Summary {
  readonly extension: number;
  readonly name: string | undefined;
  readonly version: number | undefined;
  readonly kind: "table" | "image" | "header" | "other";
  readonly rows?: number;
  readonly columns?: readonly ColumnSummary[];
  readonly shape?: readonly number[];
  readonly type?: string;
  readonly unit?: string | undefined;
  readonly reason?: string | undefined;
}

const CSV_COLUMNS = ["extension", "name", "version", "kind", "rows", "shape", "column", "type", "unit", "min", "max"];

export default defineTool({
  usage: ["[switches] iname"],
  details: ["iname  a file, or one extension of it: file[GTI]"],
  operands: { min: 1, max: 1 },
  mixed: true,
  results: true,
  options: { brief: { short: "b", help: "list the extensions without their columns" } },
  examples: [
    ["what a file holds", "fun info events.fits"],
    ["the columns of one table, for a program", 'fun info --json "events.fits[EVENTS]"'],
  ],
  async run({ options, operands: [name], toolkit, out, results }) {
    const summaries: Summary[] = [];
    if (toolkit.parse(name).extension === undefined) {
      for await (const input of eachExtension(toolkit, name)) summaries.push(await summaryOf(input));
    } else {
      const input = await toolkit.open(name);
      summaries.push(await summaryOf(input));
      await input.close();
    }
    if (!results) return printSummaries(out, summaries, options.brief);
    const shown = options.brief ? summaries.map((summary) => ({ ...summary, columns: undefined })) : summaries;
    const rows = shown.flatMap((summary) => {
      const row = { ...summary, shape: summary.shape?.join("x") };
      return summary.columns?.length
        ? summary.columns.map(({ name, ...rest }) => ({ ...row, ...rest, column: name }))
        : row;
    });
    await results.print(CSV_COLUMNS, rows, shown);
  },
});

async function summaryOf(input: Handle): Promise<Summary> {
  const { extension, header } = input;
  const identity = { extension: input.index, name: header.string("EXTNAME"), version: header.number("EXTVER") };
  if (extension.kind === "other")
    return { ...identity, kind: extension.reason ? "other" : "header", reason: extension.reason };
  if (extension.kind === "image") {
    const unit = header.string("BUNIT")?.trim() || undefined;
    return { ...identity, kind: "image", shape: extension.shape, type: typeText(extension.pixel), unit };
  }
  let rows = extension.rowCount;
  if (rows === undefined) {
    rows = 0;
    for await (const batch of extension.scan({ columns: [] })) rows += batch.length;
  }
  const columns = input.columns.map((column) => {
    const { name, unit, min, max } = column;
    return { name, type: typeText(column), unit, min, max };
  });
  return { ...identity, kind: "table", rows, columns };
}

function typeText(column: Column): string {
  const { type, repeat, shape, variable } = column;
  const size = variable ? "[]" : repeat === 1 && type !== "string" ? "" : `[${(shape ?? [repeat]).join(",")}]`;
  const isPlain = !isScaled(column) || valueType(column) !== "f64";
  return isPlain ? valueType(column) + size : `scaled ${type}${size}`;
}

function printSummaries(out: Stdout, summaries: readonly Summary[], brief: boolean): void {
  const print = (rows: readonly (readonly string[])[]): void => {
    for (const line of alignedLines(rows.map((row) => row.map(printable)))) out.line(line);
  };
  const several = new Set(summaries.filter(({ version = 1 }) => version !== 1).map(({ name }) => name));
  const label = ({ extension, name, version = 1 }: Summary): string =>
    name === undefined ? (extension === 0 ? "(primary)" : "") : several.has(name) ? `${name},${version}` : name;
  print(summaries.map((summary) => [`[${summary.extension}]`, label(summary), contents(summary)]));
  for (const summary of brief ? [] : summaries) {
    if (!summary.columns?.length) continue;
    out.line();
    print([[`[${summary.extension}] ${label(summary)}`]]);
    const rows = summary.columns.map(({ name, type, unit = "", min, max }) => {
      return ["", name, type, unit, min === undefined && max === undefined ? "" : `${min ?? ""}:${max ?? ""}`];
    });
    print([["", "column", "type", "unit", "range"], ...rows]);
  }
}

function contents({ kind, rows = 0, columns = [], shape = [], type, unit, reason }: Summary): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  if (kind === "table") return `table, ${counted(rows, "row")}, ${counted(columns.length, "column")}`;
  if (kind === "image") return `image, ${shape.join(" x ")}, ${type}${unit === undefined ? "" : `, in ${unit}`}`;
  return reason ?? "header only";
}
