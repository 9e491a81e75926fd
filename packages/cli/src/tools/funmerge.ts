import { mergeTables } from "@funtools-ts/analysis";
import { FunError, isFunError, type Toolkit } from "@funtools-ts/core";
import { usageError } from "../framework/arguments.js";
import { defineTool } from "../tool.js";
import { isStdin, OpenInputs } from "./shared/inputs.js";
import { createOutput, HEADER_OPTIONS } from "./shared/outputs.js";

export default defineTool({
  usage: ["[switches] iname1 iname2 ... oname"],
  details: ["@FILE stands for the names in a file, one a line, and @stdin for those on standard input."],
  operands: { min: 2 },
  options: {
    fileColumn: { short: "f", value: "NAME", help: "add a column with the number of each row's file" },
    reproject: { short: "w", help: "move positions onto the WCS of the first file" },
    keepOld: { short: "x", help: "as -w, and keep the old positions in OLD_X and OLD_Y" },
    force: { help: "merge other pointings as they are, and replace a file that no merge wrote" },
    ...HEADER_OPTIONS,
  },
  examples: [
    ["Merge two tables, and note where each row came from", "funmerge -f FILE a.fits b.fits all.fits"],
    ["Align the observations that a file lists", "funmerge -w @observations.txt all.fits"],
  ],
  async run(context) {
    const { options, operands, toolkit, task } = context;
    const names = await expand(toolkit, operands.slice(0, -1), 0);
    const piped = names.findLastIndex(({ name }) => isStdin(name));
    if (piped >= 0 && operands.includes("@stdin")) throw usageError("stdin can be read only once");
    if (piped > 0) throw usageError("only the first input can be stdin");
    const target = operands[operands.length - 1];
    await using opened = new OpenInputs();
    const inputs = opened.handles;
    // The host's open runs no command, which a list must not be able to do.
    for (const { name, typed } of names) await opened.add((typed ? toolkit : toolkit.host).open(name));
    await using output = await createOutput(context, target, { reference: inputs.at(0) }, inputs);
    if (!options.force && output.replaces()) await requireMerged(toolkit, target);
    await mergeTables(inputs, output, { ...task, ...options });
    await output.close();
  },
});

/** With its output forgotten, `funmerge *.evt` would overwrite the last observation. */
async function requireMerged(toolkit: Toolkit, target: string): Promise<void> {
  const { file, format } = toolkit.parse(target);
  try {
    await using old = await toolkit.host.open({ file, format, settings: {} }, { fallback: 0, resolve: false });
    for await (const { header } of old.extensions()) if (header.has("MIF1")) return;
  } catch (error) {
    if (!isFunError(error)) throw error;
  }
  throw new FunError("BAD_ARGUMENT", "no merge wrote this file: name a new output, or replace it with --force", {
    file,
  });
}

interface InputName {
  readonly name: string;
  /** It stood on the command line, and not in a list. */
  readonly typed: boolean;
}

async function expand(toolkit: Toolkit, words: readonly string[], depth: number): Promise<InputName[]> {
  const names: InputName[] = [];
  for (const word of words) {
    if (!word.startsWith("@")) {
      names.push({ name: word, typed: depth === 0 });
      continue;
    }
    const file = word.slice(1);
    if (depth >= toolkit.host.limits.nesting)
      throw new FunError("LIMIT", "lists of files are nested too deeply", { file });
    const lines = (await toolkit.host.readText(file)).split(/[\r\n]+/).map((line) => line.trim());
    const listed = lines.filter((line) => line !== "" && !line.startsWith("#"));
    for (const name of await expand(toolkit, listed, depth + 1)) names.push(name);
  }
  return names;
}
