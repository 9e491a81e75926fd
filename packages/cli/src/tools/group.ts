import { groupSpectrum } from "@funtools-ts/products";
import { usageError } from "../framework/arguments.js";
import { defineTool } from "../tool.js";
import { historyCard } from "./shared/outputs.js";
import { GROUP_OPTIONS } from "./shared/products.js";

export default defineTool({
  usage: ["--group-counts N | --group-snr S  SPECTRUM OUTPUT"],
  details: ["All else in the file stays. Channels that are flagged bad stay so, and do not count."],
  operands: { min: 2, max: 2 },
  mixed: true,
  options: {
    ...GROUP_OPTIONS,
    backgroundFile: { value: "FILE", help: "the background's spectrum, in place of the one that BACKFILE names" },
  },
  examples: [["At least 50 counts in a group", "fun group --group-counts 50 source.pha grouped.pha"]],
  async run(context) {
    const { options, operands, toolkit } = context;
    if ((options.groupCounts ?? options.groupSnr) === undefined) throw usageError("give --group-counts or --group-snr");
    await using spectrum = await toolkit.open(operands[0], { copyOthers: true, fallback: 1 });
    await using background =
      options.backgroundFile === undefined ? undefined : await toolkit.open(options.backgroundFile, { fallback: 1 });
    await using output = await toolkit.create(operands[1], { reference: spectrum });
    output.header.add(historyCard(context));
    await groupSpectrum(spectrum, output, { ...options, background });
    await output.close();
  },
});
