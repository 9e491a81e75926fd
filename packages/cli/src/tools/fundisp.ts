import {
  chooseColumns,
  FunError,
  type Handle,
  type ImageOptions,
  typeOfBitpix,
  withBinColumns,
} from "@funtools-ts/core";
import { usageError } from "../framework/arguments.js";
import { type Context, defineTool, type OptionTable } from "../tool.js";
import { columnList } from "./column-list.js";
import { DisplayFormats } from "./fundisp/formats.js";
import { shownColumns } from "./fundisp/shown.js";
import { displayTable, type TableStyle } from "./fundisp/table.js";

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
    const input = await context.toolkit.open(context.operands[0]);
    try {
      if (input.kind === "table") await showTable(context, input);
      else await showImage(context, input);
    } finally {
      await input.close();
    }
  },
});

async function showTable(context: Context<typeof OPTIONS>, input: Handle): Promise<void> {
  const { options, operands, toolkit, task, results, warn } = context;
  const list = columnList(operands.at(1), input);
  const columns = shownColumns(
    input.columns,
    chooseColumns(input.columns, list && withBinColumns(list, input), input.spec.file, warn),
  );
  const { mask } = parameters(operands.at(2), { mask: ["transparent"] }, warn);
  const batches = input.scan({
    ...task,
    columns: columns.map(({ choice }) => choice).filter((choice) => typeof choice === "number"),
    regions: columns.some(({ choice }) => choice === "$region"),
    transparent: mask !== undefined,
  });
  if (results) return (await import("./fundisp/values.js")).printTableValues(results, columns, batches);
  const names = [...input.columns, ...columns.map(({ column }) => column)].map(({ name }) => name);
  const text = options.format ?? input.spec.displayFormat ?? toolkit.host.env("FUN_FORMAT") ?? "";
  await displayTable(context.out, columns, batches, new DisplayFormats(text, names, warn), styleOf(context));
}

async function showImage(context: Context<typeof OPTIONS>, input: Handle): Promise<void> {
  const { options, operands, out, task, results, warn } = context;
  const known = { bitpix: undefined, mask: ["all", "transparent"], bscale: ["true", "false"] };
  const { bitpix, mask, bscale } = parameters(operands.at(1), known, warn);
  if (operands.length > 2) warn(`${operands[2]} is ignored: join an image's parameters with commas`);
  const type = bitpix === undefined ? undefined : typeOfBitpix(Number(bitpix));
  if (bitpix !== undefined && type === undefined) {
    throw new FunError("BAD_ARGUMENT", `bitpix=${bitpix} is not one of 8, 16, -16, 32, 64, -32 and -64`);
  }
  const request: ImageOptions = { ...task, type, mask: mask === "all", unscaled: bscale === "false" };
  const { displayGrid, displayList, printPixelValues } = await import("./fundisp/image.js");
  if (results) await printPixelValues(results, input, request);
  else if (options.list) await displayList(out, input, request, styleOf(context));
  else if (options.rdb) throw usageError("-T is for tables, and for images that are listed with -l");
  else await displayGrid(out, input, request, styleOf(context).separator);
}

function styleOf({ options, given }: Context<typeof OPTIONS>): TableStyle {
  const tabs = given.lastIndexOf("rdb") > given.lastIndexOf("separator");
  const [separator = ""] = tabs ? "\t" : (options.separator ?? " ");
  return { separator, rdb: options.rdb, heading: !options.noHeading };
}

/** Reads `key=value,...`. `known` has the values that each key may take, if they are few. */
function parameters<K extends string>(
  text: string | undefined,
  known: Readonly<Record<K, readonly string[] | undefined>>,
  warn: (message: string) => void,
): Partial<Record<K, string>> {
  const found: Partial<Record<K, string>> = {};
  for (const word of text?.replace(/\s*=\s*/g, "=").match(/[^\s,]+/g) ?? []) {
    const [key, value = ""] = word.toLowerCase().split("=") as [K, string?];
    if (Object.hasOwn(known, key) && (known[key]?.includes(value) ?? true)) found[key] = value;
    else warn(`${word} is ignored: the parameters here are ${Object.keys(known).join("=, ")}=`);
  }
  return found;
}
