import { statistics, type Statistics } from "@funtools-ts/analysis";
import { parseNumber } from "@funtools-ts/core";
import { usageError } from "../framework/arguments.js";
import type { Stdout } from "../framework/stdout.js";
import { defineTool } from "../tool.js";

const FIELDS = ["column", "count", "nulls", "min", "max", "sum", "mean", "sd", "median"] as const;

type Cell = Statistics["group"];

export default defineTool({
  usage: ["[switches] TABLE [COLUMNS]", "[switches] IMAGE"],
  details: [
    "COLUMNS is a list such as 'energy pi', 'flux[2]' or '-time'; by default all columns of numbers.",
    "Nulls and NaN are counted apart. sd is that of a sample, and quantiles are exact.",
  ],
  operands: { min: 1 },
  options: {
    by: { value: "COLUMN", help: "give a row for each value of this column, or of $region" },
    quantiles: { value: "LIST", many: true, help: "add these quantiles, as in 0.16,0.84 or 5%,95%" },
  },
  results: true,
  examples: [
    ["Describe every column", "fun stats events.fits"],
    ["The energies in each ring", `fun stats --by '$region' "events.fits[annulus(512,512,0,60,n=3)]" energy`],
    ["The pixels of a section, with quartiles", 'fun stats --quantiles 0.25,0.75 "image.fits[100:155,100:155]"'],
  ],
  async run({ options, operands: [name, ...lists], toolkit, out, task, results }) {
    const { by } = options;
    const quantiles = [...new Set(options.quantiles.flatMap(parseQuantiles))];
    await using input = await toolkit.open(name, { fallback: 1 });
    const found = await statistics(input, { ...task, columns: lists.join(" "), by, quantiles });
    const fields = [...(by === undefined ? [] : ["group"]), ...FIELDS, ...quantiles.map((part) => `q${part}`)];
    const cellsOf = (one: Statistics): Cell[] =>
      [...(by === undefined ? [] : [one.group]), ...FIELDS.map((field) => one[field]), ...one.quantiles].map((value) =>
        Number.isNaN(value) ? null : value,
      );
    if (!results) return printAligned(out, fields, found, (one) => cellsOf(one).map(shown(one, fields)));
    const table = results.table(fields);
    for (const one of found) table.add(cellsOf(one));
    table.end();
  },
});

function parseQuantiles(list: string): number[] {
  return list
    .trim()
    .split(/[\s,]+/)
    .map((word) => {
      const value = parseNumber(word.replace(/%$/, ""));
      const part = word.endsWith("%") ? Number((Number(value) / 100).toPrecision(15)) : Number(value);
      if (part >= 0 && part <= 1) return part;
      throw usageError(`a quantile is from 0 to 1, or from 0% to 100%, and "${word}" is not`);
    });
}

/** Seven digits, and more where the values lie so close together that they would look alike. */
function shown({ mean, sd }: Statistics, fields: readonly string[]): (value: Cell, i: number) => string {
  const digits = Math.min(15, Math.max(7, Math.ceil(Math.log10(Math.abs(mean) / sd)) + 4 || 7));
  return (value, i) => {
    if (value === null) return "-";
    if (typeof value !== "number" || Number.isSafeInteger(value) || fields[i] === "group") return String(value);
    // Zeros in place of whole digits would pass for true ones.
    const whole = Math.abs(value) < 1e16 ? Math.ceil(Math.log10(Math.abs(value))) + 1 : 0;
    return String(Number(value.toPrecision(Math.max(whole, fields[i] === "sd" ? 7 : digits))));
  };
}

function printAligned<T>(out: Stdout, heading: string[], rows: readonly T[], textsOf: (row: T) => string[]): void {
  const widths = heading.map(({ length }) => length);
  for (const row of rows) textsOf(row).forEach(({ length }, i) => (widths[i] = Math.max(widths[i], length)));
  const print = (texts: string[]): void => out.line(texts.map((text, i) => text.padStart(widths[i])).join("  "));
  print(heading);
  print(widths.map((width) => "-".repeat(width)));
  for (const row of rows) print(textsOf(row));
}
