import { type DataRange, dataRanges } from "@funtools-ts/analysis";
import {
  type Column,
  distinctNames,
  type Handle,
  isFunError,
  isNumericType,
  isScaled,
  selectedCount,
  valueType,
} from "@funtools-ts/core";
import { shortestSingle } from "@funtools-ts/core/printf";
import { alignedLines, printable } from "../framework/messages.js";
import type { Stdout } from "../framework/stdout.js";
import { type Context, defineTool } from "../tool.js";
import { eachExtension } from "./shared/inputs.js";

type Limit = number | bigint | undefined;

interface ColumnSummary {
  readonly name: string;
  readonly type: string;
  readonly unit: string | undefined;
  readonly min: Limit;
  readonly max: Limit;
  readonly data_min: Limit;
  readonly data_max: Limit;
}

interface Summary {
  readonly extension: number;
  readonly name: string | undefined;
  readonly version: number | undefined;
  readonly kind: "table" | "image" | "header" | "other";
  readonly rows?: number;
  /** The rows that pass the filter, if there is one. */
  readonly selected?: number | undefined;
  readonly columns?: readonly ColumnSummary[];
  readonly shape?: readonly number[];
  readonly type?: string;
  readonly unit?: string | undefined;
  readonly reason?: string | undefined;
}

const CSV_COLUMNS = "extension name version kind rows selected shape column type unit min max data_min data_max";
/** A table with up to this many values is read unasked, which takes no time that one would notice. */
const FEW_VALUES = 2 ** 20;

const OPTIONS = {
  brief: { short: "b", help: "list the extensions without their columns" },
  data: { short: "d", help: "find the ranges of the data in large tables too" },
} as const;

type Run = Context<typeof OPTIONS>;

export default defineTool({
  usage: ["[switches] iname"],
  details: ["iname  a file, or one extension of it, with any filter: file[GTI], file[pi>30]"],
  operands: { min: 1, max: 1 },
  mixed: true,
  results: true,
  options: OPTIONS,
  examples: [
    ["What a file holds", "fun info events.fits"],
    ["The columns of one table, for a program", 'fun info --json "events.fits[EVENTS]"'],
  ],
  async run(context) {
    const { options, operands, toolkit, out, results } = context;
    const [name] = operands;
    const { extension, filter, computed, foreign } = toolkit.parse(name);
    const summaries: Summary[] = [];
    if (extension === undefined && filter === undefined && !computed && !foreign?.[0].text) {
      try {
        for await (const input of eachExtension(toolkit, name)) summaries.push(await summaryOf(input, context));
      } catch (error) {
        if (summaries.length === 0) throw error;
        failAtEnd(error, context);
      }
    } else {
      await using input = await toolkit.open(name, { keep: true });
      summaries.push(await summaryOf(input, context));
    }
    if (!results) return printSummaries(out, summaries, options.brief);
    const shown = options.brief ? summaries.map((summary) => ({ ...summary, columns: undefined })) : summaries;
    const rows = shown.flatMap((summary) => {
      const row = { ...summary, shape: summary.shape?.join("x") };
      return summary.columns?.length
        ? summary.columns.map(({ name, ...rest }) => ({ ...row, ...rest, column: name }))
        : row;
    });
    await results.print(CSV_COLUMNS.split(" "), rows, shown);
  },
});

async function summaryOf(input: Handle, context: Run): Promise<Summary> {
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
  const selected = input.spec.filter ? await selectedRows(input, context) : undefined;
  const ranges = await rangesOf(input, rows, context);
  const columns = distinctNames(input.columns).map((name, i) => {
    const column = input.columns[i];
    const [min, max] = [column.min, column.max].map((limit, end) => {
      const stated = header.get(`TLM${end ? "AX" : "IN"}${i + 1}`);
      return typeof stated === "bigint" && Number(stated) === limit ? stated : limit;
    });
    const shortest = (value: number | bigint): Limit =>
      valueType(column) === "f32" ? shortestSingle(Number(value)) : value;
    const [data_min, data_max] = ranges.get(name)?.map(shortest) ?? [];
    return { name, type: typeText(column), unit: column.unit, min, max, data_min, data_max };
  });
  return { ...identity, kind: "table", rows, selected, columns };
}

async function selectedRows(table: Handle, { task }: Run): Promise<number> {
  let count = 0;
  for await (const batch of table.scan({ ...task, columns: [] })) count += selectedCount(batch);
  return count;
}

async function rangesOf(
  table: Handle,
  rows: number,
  context: Run,
): Promise<Map<string, DataRange<number | bigint> | undefined>> {
  const { options, task } = context;
  const values = rows * table.columns.reduce((sum, { repeat }) => sum + repeat, 0);
  const names = distinctNames(table.columns).filter(
    (_, i) => isNumericType(table.columns[i].type) && !table.columns[i].variable,
  );
  if (options.brief || names.length === 0 || (values > FEW_VALUES && !options.data)) return new Map();
  try {
    return new Map((await dataRanges(table, names, { ...task, exact: true })).map((range, i) => [names[i], range]));
  } catch (error) {
    failAtEnd(error, context);
    return new Map();
  }
}

/** What can be read of a damaged file is still worth showing. */
function failAtEnd(error: unknown, { setStatus }: Run): void {
  if (!isFunError(error)) throw error;
  setStatus(1, error.message);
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
    const rows = summary.columns.map(({ name, type, unit = "", min, max, data_min, data_max }) => {
      return [name, type, unit, rangeText(min, max), rangeText(data_min, data_max)];
    });
    const isFilled = (_: string, i: number): boolean => rows.some((row) => row[i] !== "");
    print([["column", "type", "unit", "limits", "data"], ...rows].map((row) => ["", ...row.filter(isFilled)]));
  }
}

function rangeText(min: Limit, max: Limit): string {
  // Past 2^53 a double has no last digits, which must not be shown as zeros.
  const text = (value: Limit): string =>
    typeof value === "number" && Math.abs(value) >= 2 ** 53 ? value.toExponential() : String(value ?? "");
  return min === undefined && max === undefined ? "" : `${text(min)}:${text(max)}`;
}

function contents({ kind, rows = 0, selected, columns = [], shape = [], type, unit, reason }: Summary): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const part = selected === undefined ? "" : `${selected} of `;
  if (kind === "table") return `table, ${part}${counted(rows, "row")}, ${counted(columns.length, "column")}`;
  if (kind === "image") return `image, ${shape.join(" x ")}, ${type}${unit === undefined ? "" : `, in ${unit}`}`;
  return reason ?? "header only";
}
