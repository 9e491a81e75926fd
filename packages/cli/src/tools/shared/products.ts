// What the tools that write products share.

import { type Handle, parseNumber } from "@funtools-ts/core";
import { type Product, ProductFiles } from "@funtools-ts/products";
import { usageError } from "../../framework/arguments.js";
import type { Context, OptionTable } from "../../tool.js";
import { historyCard, isNumbered } from "./outputs.js";
import { checkPlotOptions, PLOT_OPTIONS } from "./plot.js";

export const REGION_OPTIONS = {
  background: { value: "REGIONS", help: "one background for each source, or one for all" },
  keepSources: { help: "do not cut the sources out of the backgrounds" },
  fov: { value: "REGIONS", help: "the detector, in place of the outline of each chip's events" },
  ...PLOT_OPTIONS,
} as const satisfies OptionTable;

export const GROUP_OPTIONS = {
  groupCounts: { value: "N", type: "number", help: "group the channels to at least N counts" },
  groupSnr: { value: "S", type: "number", help: "group them until the net counts are S times their error" },
} as const satisfies OptionTable;

export const REGION_DETAILS = [
  'REGIONS are as for funcnts, or "" for all events. With $n in OUTPUT each region gets its own file,',
  "with all its events; quote the name for the shell. Without it the regions are pooled.",
];

export function checkPlot(options: Parameters<typeof checkPlotOptions>[0], output: string): void {
  checkPlotOptions(options);
  if (options.plot !== undefined && isNumbered(output) !== isNumbered(options.plot))
    throw usageError("the names of the output and of the plot need a $n each, or neither");
}

/** Numbers parted by colons or commas, of which the first `least` are needed. */
export function numberList(option: string, text: string, form: string, least: number): number[] {
  const numbers = text.split(/[:,]/).map((word) => parseNumber(word.trim()));
  if (numbers.length >= least && numbers.length <= form.split(/[:,]/).length && !numbers.includes(undefined))
    return numbers as number[];
  throw usageError(`${option} takes ${form}, not ${text}`);
}

/** A tool's products, each with the command in its header. */
export function productFiles(
  context: Pick<Context, "toolkit" | "version" | "commandLine">,
  inputs: readonly Handle[],
): ProductFiles {
  return new ProductFiles(context.toolkit, { inputs, cards: [historyCard(context)] });
}

export function plotTitle({ name }: Handle, { region, number }: Product): string {
  return `${name}: ${region.length <= 60 ? region : number === undefined ? "pooled regions" : `region ${number}`}`;
}
