import { filterText, FunError, redactName, type Spec, type Toolkit } from "@funtools-ts/core";
import {
  addView,
  explainView,
  findViewDatabase,
  parseViews,
  removeView,
  type ViewValue,
} from "@funtools-ts/views/database";
import { usageError } from "../framework/arguments.js";
import { alignedLines } from "../framework/messages.js";
import { type Context, defineTool } from "../tool.js";
import { writeOutput } from "./shared/outputs.js";

const options = {
  database: { value: "FILE", help: "the database to use, in place of the search for one" },
  file: { value: "FILE", help: "add: the file, or a template of files, for a view with or without a name" },
  filter: { value: "FILTER", help: "add: the rows to select" },
  columns: { value: "LIST", help: "add: the columns to show" },
  format: { value: "FORMAT", help: "add: the display formats for fundisp" },
  replace: { help: "add: take the place of a view of the same name" },
} as const;

type ViewContext = Context<typeof options>;
type Row = Record<string, string | number | null>;

const ATTRIBUTES = ["view", "file", "filter", "columns", "format"] as const;
const ADD_ONLY = ["file", "filter", "columns", "format", "replace"] as const;

/** Each action with the least and the most operands that follow it. */
const ACTIONS = new Map([
  ["list", { run: list, min: 0, max: 0 }],
  ["add", { run: add, min: 0, max: 2 }],
  ["remove", { run: remove, min: 1, max: Infinity }],
  ["explain", { run: explain, min: 1, max: 1 }],
]);

export default defineTool({
  usage: ["list", "add [NAME [FILE]] [switches]", "remove NAME...", "explain v:NAME"],
  details: [
    "The database is the first that exists of $FUN_VIEWFILE, $FUN_VIEWNAME, ./.funtools.vu and ~/.funtools.vu.",
    "add creates it if need be. remove takes an unnamed view by its file or template.",
  ],
  operands: { min: 1 },
  words: ["list", "add", "remove", "explain"],
  options,
  mixed: true,
  results: true,
  examples: [
    ["Name the soft events of a file", 'fun view add soft events.fits --filter "pi=30:200" --columns "x y pi"'],
    ["Give all event files default columns", 'fun view add --file "*.fits" --columns "time x y"'],
    ["See what a name opens, and why", "fun view explain v:soft"],
  ],
  async run(context) {
    const [name, ...rest] = context.operands;
    const action = ACTIONS.get(name);
    if (!action) throw usageError(`unknown action ${name}: there are ${[...ACTIONS.keys()].join(", ")}`);
    if (rest.length < action.min) throw usageError(`${name} needs the name of a view`);
    if (rest.length > action.max) throw usageError(`${name} cannot take the operand ${rest[action.max]}`);
    const misplaced = name === "add" ? undefined : context.lastOf(...ADD_ONLY);
    if (misplaced) throw usageError(`--${misplaced} goes only with add`);
    if (context.results && (name === "add" || name === "remove")) {
      throw usageError(`--${context.results.format} goes only with list and explain`);
    }
    await action.run(context, rest);
  },
});

async function list(context: ViewContext): Promise<void> {
  const { host } = context.toolkit;
  const database = context.options.database ?? (await findViewDatabase(host));
  const views = database === undefined ? [] : parseViews(await host.readText(database), database);
  const rows = views.map((view) => ({
    line: view.line ?? null,
    ...Object.fromEntries(ATTRIBUTES.map((key) => [key, view[key] ?? null])),
  }));
  await print(context, database, ["line", ...ATTRIBUTES], rows);
}

async function add({ toolkit, options }: ViewContext, operands: readonly string[]): Promise<void> {
  const { host } = toolkit;
  if (operands.length > 1 && options.file !== undefined) throw usageError("give the file only once");
  const named = options.database ?? [host.env("FUN_VIEWFILE"), host.env("FUN_VIEWNAME")].find(Boolean);
  const database = named ?? (await findViewDatabase(host)) ?? ".funtools.vu";
  const { filter, columns, format, replace } = options;
  const row = {
    view: operands.at(0)?.replace(/^v:/, ""),
    file: operands.at(1) ?? options.file,
    filter,
    columns,
    format,
  };
  await edit(toolkit, database, async () => {
    const text = (await host.exists(database)) ? await textToEdit(toolkit, database) : "";
    return addView(text, row, { database, replace });
  });
}

async function remove({ toolkit, options }: ViewContext, names: readonly string[]): Promise<void> {
  const database = options.database ?? (await findViewDatabase(toolkit.host));
  if (database === undefined) throw new FunError("NOT_FOUND", `no view ${names[0]}: there is no view database`);
  await edit(toolkit, database, async () => {
    let text = await textToEdit(toolkit, database);
    for (const name of names) text = removeView(text, name.replace(/^v:/, ""), { database });
    return text;
  });
}

/** One edit at a time, as the later of two would otherwise undo the earlier. */
async function edit(toolkit: Toolkit, database: string, newText: () => Promise<string>): Promise<void> {
  const sink = await toolkit.sink(database, { lock: true });
  await writeOutput(sink, async () => sink.write(Buffer.from(await newText())));
}

async function explain(context: ViewContext, [name]: readonly string[]): Promise<void> {
  const { database, match, spec, filterTyped } = await explainView(name, context.toolkit, {
    database: context.options.database,
  });
  const row = (part: string, value: string | undefined, from: ViewValue | undefined, otherwise?: string): Row => {
    const origin = from ? `${from.rule} ${from.rule.startsWith("file") ? from.row.file : from.row.view}` : otherwise;
    const source = value === undefined ? undefined : origin;
    return { part, value: value ?? null, line: (source && from?.row.line) ?? null, from: source ?? null };
  };
  const rows = [
    row("file", fileOf(spec), match.file, "the name"),
    filterTyped
      ? row("filter", spec.filter && filterText(spec.filter), undefined, "the name")
      : row("filter", spec.filter && filterText(spec.filter), match.filter ?? match.file),
    row("columns", spec.columns, match.columns ?? match.file),
    row("format", spec.displayFormat, match.format ?? match.file),
  ];
  await print(context, database, ["part", "value", "line", "from"], rows);
}

/** The file with what picks a table in it. */
function fileOf({ file, extension, format }: Spec): string {
  const id = typeof extension === "object" ? [extension.name, extension.version] : [extension];
  const parts = [...id, format && `${format.word}(${format.argument})`].filter((part) => part !== undefined);
  return parts.length > 0 ? `${file}[${parts.join(",")}]` : file;
}

async function print(
  { out, results }: ViewContext,
  database: string | undefined,
  columns: readonly string[],
  rows: readonly Row[],
): Promise<void> {
  const hide = (value: Row[string]): Row[string] => (typeof value === "string" ? redactName(value) : value);
  const shown = rows.map((row) => Object.fromEntries(columns.map((name) => [name, hide(row[name])])));
  if (results) return results.print(columns, shown);
  out.line(`# database: ${redactName(database ?? "none")}`);
  const cells = shown.map((row) => columns.map((name) => String(row[name] ?? "")));
  const widths = columns.map((name, i) => cells.reduce((most, line) => Math.max(most, line[i].length), name.length));
  for (const line of alignedLines([columns, widths.map((width) => "-".repeat(width)), ...cells])) out.line(line);
}

/** A byte that is no character would be lost when the file is written again. */
async function textToEdit({ host }: Toolkit, database: string): Promise<string> {
  const text = await host.readText(database);
  if (!text.includes("\ufffd")) return text;
  throw new FunError("BAD_DATA", "the view database is not UTF-8: save it as that first", { file: database });
}
