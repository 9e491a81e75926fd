import { type Handle, redactName } from "@funtools-ts/core";
import { usageError } from "../framework/arguments.js";
import { defineTool } from "../tool.js";
import { listHeader, printHeader, storedHeader } from "./funhead/show.js";
import { eachExtension } from "./shared/inputs.js";

export default defineTool({
  usage: ["[switches] iname", "iname oname edits"],
  details: [
    "oname  the edited copy of the whole file, which may be iname itself",
    "edits  a file, or - for stdin, with a command on each line:",
    "         KEY = value / comment    set     -KEY    delete",
    "         KEY value                set     ?KEY    show",
  ],
  operands: { min: 1, max: 3 },
  results: true,
  options: {
    all: { short: "a", help: "display the header of every extension" },
    short: { short: "s", help: "display 79 characters of each card, not 80" },
    types: { short: "t", help: "start each line with a letter for its type" },
    list: { short: "L", help: "write an rdb (starbase) list: keyword, tab, value" },
    history: { help: "record the version and this command in the edited header" },
  },
  examples: [
    ["The header of the event table", "funhead events.fits"],
    ["The name of each extension", "funhead -a events.fits | grep EXTNAME"],
    ["Change a card in a copy", `echo "OBJECT = 'M 31' / target" | funhead events.fits named.fits -`],
  ],
  async run(context) {
    const { options, operands, toolkit, out, results } = context;
    const [name, output, edits] = operands;
    if (operands.length === 2)
      throw usageError(`editing into ${redactName(output)} needs a third argument: a file of edits, or -`);
    if (operands.length === 3) {
      if (results) throw usageError(`--${results.format} is for displaying a header, not for editing one`);
      if (options.all) throw usageError("-a is for displaying: an edit changes one header, which the brackets choose");
      return (await import("./funhead/edit.js")).editFile(context, name, output, edits);
    }
    if (options.history) throw usageError("--history is for an edit: funhead iname oname edits");
    const table = results?.table(["extension", "key", "type", "value", "comment"]);
    const show = (input: Handle): void => {
      const header = storedHeader(input);
      if (table)
        for (const card of header.cards) table.add([input.index, card.key, card.type, card.value, card.comment]);
      else if (options.list) listHeader(out, header, redactName(name));
      else printHeader(out, header, options);
    };
    if (options.all) {
      for await (const input of eachExtension(toolkit, name)) show(input);
    } else {
      await using input = await toolkit.open(name, { fallback: 0 });
      show(input);
    }
    table?.end();
  },
});
