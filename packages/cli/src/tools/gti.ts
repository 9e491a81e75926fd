import { goodTimes } from "@funtools-ts/products";
import { usageError } from "../framework/arguments.js";
import { writeStderr } from "../framework/stdout.js";
import { defineTool } from "../tool.js";
import { isStdout, OpenInputs } from "./shared/inputs.js";
import { productFiles } from "./shared/products.js";

export default defineTool({
  usage: ["[switches] TABLE OUTPUT", "--intersect | --unite TABLE TABLE... OUTPUT"],
  details: [
    "A TABLE is a light curve, of which the bins that pass its filter are good, a GTI table, or an event list.",
    'Apply the result with a filter: events.fits[gti("OUTPUT")].',
  ],
  operands: { min: 2 },
  mixed: true,
  options: {
    clip: {
      value: "SIGMA",
      type: "number",
      help: "drop the bins whose rate is this far above the median, until none is",
    },
    intersect: { help: "keep the time that is good in all tables" },
    unite: { help: "keep the time that is good in any" },
    bin: { value: "SECONDS", type: "number", help: "the width of a bin, in place of TIMEDEL" },
  },
  results: true,
  examples: [
    ["Leave out the flares", "fun gti --clip 3 all.lc quiet.gti"],
    ["Keep the bins below a rate", 'fun gti "all.lc[rate<5.4]" low.gti'],
    ["The time that both keep", "fun gti --intersect quiet.gti low.gti both.gti"],
  ],
  async run(context) {
    const { options, operands, toolkit, task, results } = context;
    const [names, target] = [operands.slice(0, -1), operands[operands.length - 1]];
    if (options.intersect && options.unite) throw usageError("give --intersect or --unite, not both");
    const combine = options.unite ? "unite" : options.intersect ? "intersect" : undefined;
    if (names.length > 1 && !combine) throw usageError("several tables need --intersect or --unite");
    // Else a forgotten output would replace the last table.
    if (names.length === 1 && combine) throw usageError(`--${combine} needs two tables or more, and then the output`);
    if (results && isStdout(target)) throw usageError("the report and the table cannot both go to stdout");
    await using opened = new OpenInputs();
    for (const name of names) await opened.add(toolkit.open(name, { fallback: 1 }));
    const times = await goodTimes(opened.handles, { clip: options.clip, bin: options.bin, combine, ...task });
    await using files = productFiles(context, opened.handles);
    await files.addGoodTimes(target, times);
    await files.close();

    const row = { kept: times.kept, lost: times.lost, intervals: times.intervals.length / 2 };
    if (results) return results.print(Object.keys(row), [row], row);
    const [kept, lost] = [row.kept, row.lost].map((seconds) => Number(seconds.toFixed(6)));
    const share = ((100 * row.lost) / (row.kept + row.lost)).toFixed(1);
    const report = `kept ${kept} s in ${row.intervals} interval${row.intervals === 1 ? "" : "s"}, lost ${lost} s (${share}%)`;
    writeStderr(`${report}\n`);
  },
});
