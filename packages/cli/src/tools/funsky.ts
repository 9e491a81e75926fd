import { type SkyBatch, skyPositions, type SkyPositions } from "@funtools-ts/analysis";
import { compileDefaultFormat, sprintf } from "@funtools-ts/core/printf";
import { usageError } from "../framework/arguments.js";
import type { Stdout } from "../framework/stdout.js";
import { defineTool } from "../tool.js";
import { type ColumnWord, letterOfUnit, parseColumnWord } from "./shared/angles.js";
import { isStdin } from "./shared/inputs.js";

/** A column of the output. */
interface ReportColumn {
  readonly heading: string;
  readonly key: keyof SkyBatch;
  readonly format: string;
  /** What a value is divided by. */
  readonly unit: number;
  /** A value below this is the round-off of a conversion, and prints as zero. */
  readonly noise: number;
}

const DEGREES: Readonly<Record<string, number>> = { deg: 1, hour: 15, rad: 180 / Math.PI };

export default defineTool({
  usage: ["[switches] iname [list] [column1[:hdr] column2[:hdr]]"],
  details: [
    "iname gives the WCS. The positions come from the list, or from standard input.",
    "A letter gives the unit of sky positions: d for degrees, h for hours, r for radians.",
    "Without one they are read in the column's own unit, a sexagesimal RA in hours, and else in degrees.",
  ],
  operands: { min: 1, max: 4 },
  results: true,
  options: {
    reverse: { short: "r", help: "convert pixels to the sky, and not the sky to pixels" },
    verbose: { short: "v", help: "print the input before the result" },
    offset: { short: "o", help: "add the distance from RA_TARG and DEC_TARG, in arcseconds" },
    ds9: { short: "d", help: "count float columns as ds9 does, half a pixel lower" },
    rdb: { short: "T", help: "print a table with a heading and tabs" },
    table: { short: "t", help: "print a table with a heading and blanks" },
  },
  examples: [
    ["The pixel of a position", "echo 150.01 2.02 | funsky events.fits"],
    ["The sky positions of a list's X and Y, with RA in hours", "funsky -r -v image.fits sources.txt :h :d"],
  ],
  async run({ options, operands, toolkit, out, results, task }) {
    const { reverse, verbose } = options;
    const listName = operands.length % 2 === 0 ? operands[1] : "stdin";
    if (isStdin(operands[0]) && isStdin(listName)) throw usageError("the WCS and the list cannot both be stdin");
    const words = (operands.length > 2 ? operands.slice(-2) : ["", ""]).map((word) => parseColumnWord(word, "dhr"));
    await using input = await toolkit.open(operands[0]);
    await using list = await toolkit.open(listName);
    const positions = await skyPositions(input, list, {
      ...task,
      from: reverse ? "pixels" : "sky",
      columns: [words[0].name || undefined, words[1].name || undefined],
      units: [words[0].unit, words[1].unit],
      ds9: options.ds9,
      offsets: options.offset && !reverse,
    });
    const fields = fieldsOf(positions, words, reverse);
    const { batches } = positions;
    const keys = fields.map(({ key }) => key);
    if (results) return await results.print(keys, objects(batches, fields));

    const letters = words.map(({ unit = "deg" }, i) => letterOfUnit(positions.units?.[i] ?? unit));
    const headed = options.rdb || options.table;
    const separator = options.rdb ? "\t" : " ";
    const shown = verbose ? fields : fields.slice(2);
    if (headed && verbose) printParameters(out, input.name, fields, letters, reverse);
    if (headed) {
      out.line(shown.map(({ heading }) => sprintf("%12.12s", heading)).join(separator));
      out.line(shown.map(() => "-".repeat(12)).join(separator));
    }
    const print = printer(out, shown, separator);
    if (verbose && positions.target) print(positions.target);
    for await (const batch of batches) print(batch);
  },
});

/** The two inputs, and then the results. Sky positions that were read are repeated in degrees. */
function fieldsOf({ columns, target }: SkyPositions, words: readonly ColumnWord[], reverse: boolean): ReportColumn[] {
  const sky = (["lon", "lat"] as const).map((key, i) => ({
    key,
    heading: reverse ? ["RA", "DEC"][i] : columns[i],
    format: "%12.6f",
    noise: 1e-10,
    unit: reverse ? DEGREES[words[i].unit ?? "deg"] : 1,
  }));
  const pixels = (["x", "y"] as const).map((key, i) => ({
    key,
    heading: reverse ? columns[i] : key.toUpperCase(),
    format: "%12.2f",
    noise: 1e-6,
    unit: 1,
  }));
  const offset: ReportColumn[] = target
    ? [{ key: "offset", heading: "OFF_AXIS", format: "%10.3f", unit: 1, noise: 1e-6 }]
    : [];
  return reverse ? [...pixels, ...sky] : [...sky, ...pixels, ...offset];
}

function printParameters(out: Stdout, file: string, fields: ReportColumn[], letters: string[], reverse: boolean): void {
  const pair = (name: string, values: string[]): string[] => values.map((value, i) => `${name}${i + 1} = ${value}`);
  const headings = fields.map(({ heading }) => heading);
  const lines = [
    `IFILE = ${file}`,
    ...pair("ICOL", headings.slice(0, 2)),
    ...pair("IUNITS", reverse ? [] : letters),
    ...pair("OCOL", headings.slice(2, 4)),
    ...pair("OUNITS", reverse ? letters : []),
    ...headings.slice(4).map((heading) => `OFF_AXIS = ${heading}`),
  ];
  for (const line of lines) out.line(`# ${line}`);
  out.line();
}

function printer(out: Stdout, fields: readonly ReportColumn[], separator: string): (batch: SkyBatch) => void {
  const format = compileDefaultFormat(`${fields.map((field) => field.format).join(separator)}\n`);
  const values = fields.map(() => 0);
  return (batch) => {
    const arrays = fields.map(({ key }) => batch[key] ?? []);
    for (let row = 0; row < batch.x.length; row++) {
      for (let k = 0; k < fields.length; k++) {
        const value = arrays[k][row];
        values[k] = Math.abs(value) < fields[k].noise ? 0 * value : value / fields[k].unit;
      }
      format.print(out, values);
      out.flushIfFull();
    }
  };
}

async function* objects(batches: AsyncIterable<SkyBatch>, fields: readonly ReportColumn[]): AsyncGenerator<object> {
  for await (const batch of batches) {
    for (let row = 0; row < batch.x.length; row++) {
      yield Object.fromEntries(fields.map(({ key, unit }) => [key, (batch[key]?.[row] ?? Number.NaN) / unit]));
    }
  }
}
