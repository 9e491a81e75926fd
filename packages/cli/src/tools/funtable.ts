import { FunError, type Handle, type Output } from "@funtools-ts/core";
import { usageError } from "../framework/arguments.js";
import { type Context, defineTool } from "../tool.js";
import { columnList, isStdout, parseMode } from "./shared/inputs.js";
import { createOutput, HEADER_OPTIONS, isNumbered, numbered, writeOutput } from "./shared/outputs.js";

const OPTIONS = {
  append: { short: "a", help: "append the table to an existing file" },
  individual: { short: "i", help: "from an image, write X and Y once for each count" },
  multiple: { short: "m", help: "write a file for each region, with its number at $n or before the first dot" },
  sort: { short: "s", value: "COLUMNS", help: "sort the rows on these output columns; -NAME is descending" },
  zeros: { short: "z", help: "from an image, write the pixels that are 0 or undefined too" },
  ...HEADER_OPTIONS,
} as const;

type Run = Context<typeof OPTIONS>;

export default defineTool({
  usage: ["[-a] [-i|-z] [-m] [-s cols] iname oname [columns [mask=transparent]]"],
  details: [
    "iname    a table, or an image, whose pixels become rows; EXT+ copies the other extensions too",
    "oname    its suffix picks the format, by default FITS; stdout is the standard output",
    "columns  'x y pha', '-time' for all others, '+ $REGION' for all and the region number; $N is the row",
    "mask=transparent  keep the rows that fail the filter too, as region 0",
  ],
  operands: { min: 2, max: 4 },
  options: OPTIONS,
  examples: [
    ["Keep the soft events of a source", "funtable 'events.fits[circle(512,512,20)&&pi<200]' soft.fits"],
    ["Keep three columns, sorted on two", "funtable -s 'pi time' events.fits sorted.fits 'time pi energy'"],
    ["Write a file for each ring", "funtable -m 'events.fits[annulus(512,512,0,30,n=3)]' ring.fits"],
  ],
  async run(context) {
    await using input = await context.toolkit.open(context.operands[0]);
    await (input.kind === "image" ? fromImage : fromTable)(input, context);
  },
});

async function fromTable(input: Handle, context: Run): Promise<void> {
  const { options, operands, task } = context;
  const [, name, list = ""] = operands;
  const { transparent } = parseMode(operands.slice(3), "table");
  const columns = columnList(list, input);
  const reading = { ...task, columns, transparent };
  const by = options.sort?.split(/[\s,]+/).filter(Boolean);
  if (options.multiple) {
    const { splitByRegion } = await import("@funtools-ts/analysis");
    return splitByRegion(input, (region) => create(regionFile(name, region), input, context), { ...reading, by });
  }
  await writeOutput(await create(name, input, context), async (output) => {
    if (by) await (await import("@funtools-ts/analysis")).sortTable(input, output, { ...reading, by });
    else await output.writeTable(input, reading);
  });
}

async function fromImage(input: Handle, context: Run): Promise<void> {
  const { options, operands, task } = context;
  if (options.multiple) throw usageError(`-m needs a table, and ${input.name} is an image`);
  if (options.sort !== undefined)
    throw usageError(`-s needs a table, and ${input.name} is an image: make the table first`);
  if (operands.slice(2).some((word) => word.trim() !== "")) {
    throw usageError(`a list of columns needs a table, and ${input.name} is an image: make the table first`);
  }
  const { imageToTable } = await import("@funtools-ts/analysis");
  const rows = options.individual ? "events" : options.zeros ? "all" : "values";
  await writeOutput(await create(operands[1], input, context), (output) =>
    imageToTable(input, output, { ...task, rows }),
  );
}

async function create(name: string, reference: Handle, context: Run): Promise<Output> {
  const { toolkit } = context;
  const { append } = context.options;
  const { file } = toolkit.parse(name);
  if (append && !isStdout(file) && !(await toolkit.host.exists(file))) {
    throw new FunError("NOT_FOUND", "there is no such file to append to", { file });
  }
  return createOutput(context, name, { reference, append });
}

/** The name of a region's file: its number stands at `$n`, or else before the first dot of the base name. */
function regionFile(name: string, region: number): string {
  if (isNumbered(name)) return numbered(name, region);
  return name.replace(/^((?:[^[]*\/)?[^.[]*)/, (start) => start + String(region));
}
