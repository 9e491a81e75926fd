import type { FormatPlugin } from "@funtools-ts/core";
import { looksLikeText } from "./sniff.js";

export { csvLine } from "./csv-cell.js";

/** Text tables: reads delimited, VizieR and IPAC tables, and writes CSV and TSV. */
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
