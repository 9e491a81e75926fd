import { indexName, type IndexOptions, writeIndex } from "@funtools-ts/analysis";
import { filterText, redactName } from "@funtools-ts/core";
import { usageError } from "../framework/arguments.js";
import { defineTool } from "../tool.js";
import { isStdout } from "./shared/inputs.js";
import { writeOutput } from "./shared/outputs.js";

export default defineTool({
  usage: ["[switches] iname 'key ...' [oname]"],
  details: ["oname  by default ROOT_KEY.idx, where filters look for it; they use no index that a switch has changed"],
  operands: { min: 2, max: 3 },
  options: {
    ascii: { short: "a", help: "write text, and ignore -c" },
    compress: { short: "c", help: "compress with gzip, and add .gz to the name" },
    fits: { short: "f", help: "write a FITS table (the default)" },
    long: { short: "l", help: "write the keys beside the row numbers (the default)" },
    short: { short: "s", help: "write the row numbers alone" },
  },
  examples: [
    ["Index a column, as events_x.idx", "funindex events.fits x"],
    ["See whether a filter uses it", "fundisp 'events.fits[idx_debug=1,x=300:300.5]'"],
  ],
  async run({ options: { compress }, operands, lastOf, toolkit, out, task }) {
    const keys = operands[1].split(/[\s,]+/).filter(Boolean);
    const options: IndexOptions = { ...task, keys, rowsOnly: lastOf("short", "long") === "short" };
    const ascii = lastOf("ascii", "fits") === "ascii";
    await using input = await toolkit.open(operands[0]);
    if (input.spec.filter && operands.length < 3) {
      throw usageError(
        `an index must cover every row: drop the filter ${filterText(input.spec.filter)}, or name the output`,
      );
    }
    if (operands.length < 3 && redactName(input.spec.file) !== input.spec.file) {
      throw usageError("an index of a pipe, or of a URL with a query, needs a name: give it as the third argument");
    }
    const plain = operands.at(2) ?? indexName(input.spec.file, keys);
    const name = compress && !ascii && !plain.endsWith(".gz") ? `${plain}.gz` : plain;
    if (ascii) {
      await (await import("./funindex/text.js")).writeTextIndex(input, name, toolkit, options);
    } else {
      const output = await toolkit.create(name, operands.length < 3 ? { format: "fits", literal: true } : {});
      await writeOutput(output, () => writeIndex(input, output, options));
    }
    if (!isStdout(name)) out.line(`Index file ${redactName(name)} created for data file ${input.name}`);
  },
});
