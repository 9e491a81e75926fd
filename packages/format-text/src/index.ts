import { type FormatPlugin, FunError } from "@funtools-ts/core";
import { looksLikeEcsv, looksLikeText } from "./sniff.js";

export { csvLine } from "./csv-cell.js";

/** Text tables: reads delimited, VizieR, IPAC and machine-readable tables, and writes CSV and TSV. */
export function text(): FormatPlugin {
  return {
    kind: "format",
    name: "text",
    apiVersion: 1,
    words: ["TEXT"],
    suffixes: [".csv", ".tsv"],
    sniff: looksLikeText,
    lastResort: true,
    load: async () => ({
      open: async (source, context) => (await import("./dataset.js")).openText(source, context),
      createWriter: async (sink, context) => (await import("./writer.js")).createTextWriter(sink, context),
    }),
  };
}

/** astropy's ECSV: text whose columns are declared in YAML. */
export function ecsv(): FormatPlugin {
  const check = (argument = ""): void => {
    if (argument.trim()) throw new FunError("BAD_ARGUMENT", `ECSV() takes no settings, but has ${argument.trim()}`);
  };
  return {
    kind: "format",
    name: "ecsv",
    apiVersion: 1,
    words: ["ECSV"],
    suffixes: [".ecsv"],
    sniff: looksLikeEcsv,
    load: async () => ({
      async open(source, context) {
        check(context.spec.format?.argument);
        return (await import("./dataset.js")).openText(source, context);
      },
      async createWriter(sink, context) {
        check(context.spec.format?.argument);
        return (await import("./declared/ecsv-writer.js")).createEcsvWriter(sink, context);
      },
    }),
  };
}
