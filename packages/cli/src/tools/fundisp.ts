import { distinctNames, type Handle, type ImageOptions } from "@funtools-ts/core";
import { activeColumns, namedAsListed } from "@funtools-ts/core/internal";
import { usageError } from "../framework/arguments.js";
import { type Context, defineTool, type OptionTable } from "../tool.js";
import { DisplayFormats } from "./fundisp/formats.js";
import { shownColumns } from "./fundisp/shown.js";
import { displayTable, type TableStyle } from "./fundisp/table.js";
import { columnList, parseMode } from "./shared/inputs.js";

const OPTIONS = {
  format: { short: "f", value: "FORMATS", help: 'printf formats by column or type, as in "time=%12.3f E=%8.1f"' },
  list: { short: "l", help: "display an image as a list of X, Y and VALUE" },
  noHeading: { short: "n", help: "leave out the names and dashes" },
  separator: { short: "F", value: "CHAR", help: "the character between columns (default: a blank)" },
  rdb: { short: "T", help: "write an rdb (starbase) table: tabs, whole names and no quotes" },
} as const satisfies OptionTable;

export default defineTool({
  usage: ["[switches] iname [columns [mask=transparent]]", "[switches] iname [bitpix=n][,mask=all][,bscale=false]"],
  details: [
    'columns           names in order ("x y"), names to leave out ("-time"), + for all, $N and $REGION',
    "mask=transparent  keep the rows that fail the filter, as region 0",
    "bitpix=n          display an image as 8, 16, 32, 64, -32 or -64",
    "mask=all          display each pixel's region number",
    "bscale=false      display stored pixel values, without BSCALE and BZERO",
  ],
  operands: { min: 1, max: 3 },
  options: OPTIONS,
  results: true,
  examples: [
    ["Three columns of the events in a circle", 'fundisp "events.fits[circle(512,512,5)]" "x y pi"'],
    ["Times with 3 decimals, and each row's number", `fundisp -f "time=%14.3f" "events.fits[pi>1020]" 'time $N'`],
    ["A corner of an image", 'fundisp "image.fits[1:6,1:4]"'],
  ],
  async run(context) {
    const unused = context.results && context.lastOf("format", "noHeading", "separator", "rdb");
    if (unused)
      throw usageError(`-${OPTIONS[unused].short} shapes the plain text: leave it out, or --${context.results.format}`);
    await using input = await context.toolkit.open(context.operands[0]);
    await (input.kind === "table" ? showTable : showImage)(context, input);
  },
});

async function showTable(context: Context<typeof OPTIONS>, input: Handle): Promise<void> {
  const { options, operands, toolkit, task, results } = context;
  const list = columnList(operands.at(1), input);
  // A key of JSON is the name that the column answers to, whichever others are shown.
  const named = namedAsListed(input.columns, results?.format === "json" ? undefined : (list ?? ""));
  const columns = shownColumns(named, activeColumns(input, list));
  const { transparent } = parseMode(operands.slice(2), "table");
  const batches = input.scan({
    ...task,
    columns: columns.map(({ choice }) => choice).filter((choice) => typeof choice === "number"),
    regions: columns.some(({ choice }) => choice === "$region"),
    transparent,
  });
  if (results) return (await import("./fundisp/values.js")).printTableValues(results, columns, batches);
  const names = [...distinctNames(input.columns), ...columns.map(({ column }) => column.name)];
  const text = options.format ?? input.spec.displayFormat ?? toolkit.host.env("FUN_FORMAT") ?? "";
  const formats = new DisplayFormats(text, names, options.format === undefined);
  await displayTable(context.out, columns, batches, formats, styleOf(context));
}

async function showImage(context: Context<typeof OPTIONS>, input: Handle): Promise<void> {
  const { options, operands, out, task, results } = context;
  // A damaged table comes here too, and its own error says more than one about its column list.
  if (input.kind !== "image") input.grid();
  const { type, mask = false, scale, transparent } = parseMode(operands.slice(1), "image");
  if (transparent) throw usageError("mask=transparent is for tables: leave the regions out to see every pixel");
  if (options.format !== undefined)
    throw usageError("-f is for tables: give --csv or --json for the whole values of an image");
  const request: ImageOptions = { ...task, type, mask, unscaled: scale === false };
  const { displayGrid, displayList, printPixelValues } = await import("./fundisp/image.js");
  if (results) await printPixelValues(results, input, request);
  else if (options.list) await displayList(out, input, request, styleOf(context));
  else if (options.rdb) throw usageError("-T is for tables, and for images that are listed with -l");
  else await displayGrid(out, input, request, styleOf(context).separator);
}

function styleOf({ options, lastOf }: Context<typeof OPTIONS>): TableStyle {
  const tabs = lastOf("rdb", "separator") === "rdb";
  const [separator = ""] = tabs ? "\t" : (options.separator ?? " ");
  return { separator, rdb: options.rdb, heading: !options.noHeading };
}
