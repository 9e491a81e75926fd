import { histogram, type Histogram, type HistogramOptions } from "@funtools-ts/analysis";
import { FunError, type Handle, parseNumber } from "@funtools-ts/core";
import { compileDefaultFormat, compileFormat, sprintf, sprintfDefault } from "@funtools-ts/core/printf";
import { usageError } from "../framework/arguments.js";
import type { Results } from "../framework/results.js";
import type { Stdout } from "../framework/stdout.js";
import { defineTool } from "../tool.js";
import { saveFile } from "./shared/outputs.js";
import { checkPlotOptions, PLOT_OPTIONS } from "./shared/plot.js";

export default defineTool({
  usage: ["[switches] TABLE COLUMN [[LO:HI:]BINS | LO:HI]", "[switches] IMAGE [x | y | xy] [[LO:HI:]BINS | LO:HI]"],
  details: [
    "For an image, x or y sums the pixels along the other axis; otherwise the pixel values are counted.",
    "The limits are by default those of the header, else those of the data. Whole numbers get a bin",
    "each by default, and other values 128 bins.",
  ],
  operands: { min: 1, max: 3 },
  options: {
    normalize: { short: "n", help: "divide each count by the width of its bin" },
    width: { short: "w", help: "BINS is the width of a bin, not their number; the last takes the rest" },
    logBins: { help: "make the bins equally wide in the logarithm; -w then takes decades" },
    tabs: { short: "T", help: "separate the columns with tabs (rdb)" },
    rate: { help: "divide each bin of the time column by its good time, and give errors" },
    ...PLOT_OPTIONS,
  },
  results: true,
  examples: [
    ["The spectrum of a source", 'funhist "events.fits[circle(512,512,20)]" pi 1:1024:64'],
    ["A light curve in bins of 100 seconds, with a picture", "funhist --rate -w --plot curve.svg events.fits time 100"],
    ["The pixel values of an image", "funhist image.fits xy 20"],
  ],
  async run({ options, operands: [name, ...words], toolkit, out, task, results }) {
    checkPlotOptions(options);
    if (options.rate && options.normalize) throw usageError("give -n or --rate, not both");
    await using input = await toolkit.open(name);
    const per = options.rate ? "good-time" : options.normalize ? "width" : undefined;
    const result = await histogram(input, {
      ...requestOf(input, words, options.width),
      per,
      logarithmic: options.logBins,
      ...task,
    });
    if (options.plot !== undefined) {
      const { plotHistogram } = await import("@funtools-ts/analysis/plot");
      await saveFile(toolkit, options.plot, plotHistogram(result, { title: input.name, log: options.log }));
    }
    if (results) return printResults(results, input.name, result);
    printHeading(out, input.name, result, options.width);
    printTable(out, result, options.tabs ? "\t" : " ");
  },
});

function requestOf(handle: Handle, words: readonly string[], isWidth: boolean): HistogramOptions {
  const lacksColumn = handle.kind === "image" && words.length === 1 && /^[-+.\d]/.test(words[0]);
  const [column, text = ""] = (lacksColumn ? [undefined, words[0]] : words) as (string | undefined)[];
  const numbers = Array.from(text.matchAll(/[^:,\s]+/g), ({ 0: word, index }) => {
    const number = /^0x[\da-f]+$/i.test(word) ? Number(word) : parseNumber(word);
    if (number !== undefined) return number;
    throw new FunError("SYNTAX", `the bins are [LO:HI:]BINS or LO:HI, and ${word} is no number`, {
      place: { text, offset: index },
    });
  });
  if (numbers.length > 3 || /^\s*:|:\s*:./.test(text)) {
    throw new FunError("SYNTAX", `the bins are [LO:HI:]BINS or LO:HI, not ${text}`);
  }
  const [min, max] = numbers.length > 1 ? numbers : [];
  // As in the C tools, 0 asks for the usual number.
  const size = (numbers.length === 2 ? 0 : numbers.at(-1)) || undefined;
  if (!isWidth) return { column, min, max, bins: size };
  if (size === undefined) throw usageError("-w needs the width of a bin: [LO:HI:]WIDTH");
  return { column, min, max, width: size };
}

interface ReportColumn {
  readonly name: string;
  readonly values: Float64Array;
}

function fieldsOf({ kind, low, high, values, errors, counts, goodTime }: Histogram): ReportColumn[] {
  const suffix = { column: "edge", pixels: "val", projection: "bin" }[kind];
  const rateFields = goodTime && [
    { name: "error", values: errors },
    { name: "counts", values: counts },
    { name: "good_time", values: goodTime },
  ];
  return [
    { name: "value", values },
    { name: `lo_${suffix}`, values: low },
    { name: `hi_${suffix}`, values: high },
    ...(rateFields ?? []),
  ];
}

function printHeading(out: Stdout, name: string, result: Histogram, isWidth: boolean): void {
  out.line(`# data file:\t\t${name}`);
  if (result.column !== undefined) out.line(`# column:\t\t${result.column}`);
  if (result.weight !== undefined) out.line(`# value column:\t\t${result.weight}`);
  out.line(sprintf("# min,max,bins:\t\t%g %g %d", result.min, result.max, result.values.length));
  if (result.logarithmic) {
    out.line(sprintfDefault("# logarithmic bins, decades in each: %.8f", result.width));
    if (result.per === "width") out.line("# each count is divided by the width of its bin");
  } else if (isWidth) out.line(sprintfDefault("# user-specified width: %.8f", result.width));
  // An image's bins of width 1 are as they were, and the C tool prints no line for them.
  const isNormalized =
    !result.logarithmic && result.per === "width" && (result.kind === "column" || result.width !== 1);
  if (isNormalized) out.line(sprintfDefault("# width normalization applied: %.8f", result.width));
  if (result.per === "good-time") out.line(`# rate in counts/${result.unit ?? "s"} of good time`);
  out.line();
}

function printTable(out: Stdout, result: Histogram, separator: string): void {
  const fields = fieldsOf(result);
  const isWhole = fields.map(
    ({ name }) =>
      result.weight === undefined &&
      (name === "counts" || (name === "value" && result.kind === "column" && !result.per)),
  );
  const widths = isWhole.map((whole) => (whole ? 9 : 21));
  out.line(["   bin", ...fields.map(({ name }, i) => name.padStart(widths[i]))].join(separator));
  out.line([6, ...widths].map((width) => "-".repeat(width)).join(separator));
  const number = compileFormat("%6d");
  const formats = isWhole.map((whole) => compileDefaultFormat(separator + (whole ? "%9d" : "%21.8f")));
  // An edge that only rounding keeps from 0 prints as 0.
  const noise = fields.map(({ name }) => (/^(lo|hi)_/.test(name) && !result.logarithmic ? result.width * 1e-8 : 0));
  const zeros = compileFormat(`${separator}%21.8f`);
  for (let bin = 0; bin < result.values.length; bin++) {
    number.printOne(out, bin + 1);
    for (let i = 0; i < fields.length; i++) {
      const value = fields[i].values[bin];
      (Math.abs(value) < noise[i] ? zeros : formats[i]).printOne(out, value);
    }
    out.line();
  }
}

function printResults(results: Results, file: string, result: Histogram): Promise<void> {
  const fields = fieldsOf(result);
  if (!result.goodTime) fields.push({ name: "error", values: result.errors });
  const rowAt = (bin: number): object => ({
    bin: bin + 1,
    ...Object.fromEntries(fields.map(({ name, values }) => [name, values[bin]] as const)),
  });
  function* rows(): Iterable<object> {
    for (let bin = 0; bin < result.values.length; bin++) yield rowAt(bin);
  }
  const { kind, column, weight, unit, min, max, width, logarithmic, per } = result;
  const json =
    results.format === "json"
      ? { file, kind, column, weight, unit, min, max, width, logarithmic, per, bins: [...rows()] }
      : undefined;
  return results.print(["bin", ...fields.map(({ name }) => name)], rows(), json);
}
