import { type JoinInput, joinTables } from "@funtools-ts/analysis";
import { FunError, type Handle, indexOfColumn } from "@funtools-ts/core";
import { usageError } from "../framework/arguments.js";
import { defineTool } from "../tool.js";
import { OpenInputs } from "./shared/inputs.js";
import { createOutput, HISTORY_OPTION, writeOutput } from "./shared/outputs.js";

export default defineTool({
  usage: ["[switches] ifile1 ifile2 ... ifilen ofile"],
  details: ["2 to 32 tables, with any extension and filter; none needs an index"],
  operands: { min: 3 },
  mixed: true,
  options: {
    columns: { short: "a", value: "COLUMNS", numbered: true, help: "the columns to write of all files; -a2 of file 2" },
    blanks: {
      short: "b",
      value: "COL:VALUE,...",
      numbered: true,
      help: "values in place of nulls for a file without a match; -b2 for file 2",
    },
    key: { short: "j", value: "COLUMN", numbered: true, help: "the column to join on in all files; -j2 in file 2" },
    minJoins: { short: "m", value: "N", type: "integer", help: "write only rows with at least N joins (N + 1 files)" },
    maxJoins: { short: "M", value: "N", type: "integer", help: "write only rows with at most N joins" },
    status: { short: "s", help: "add the column JFILES, with a bit for each file in the row" },
    statusColumn: { short: "S", value: "NAME", help: "the same under another name" },
    tolerance: {
      short: "t",
      value: "TOL",
      type: "number",
      help: "join two files where the keys are at most TOL apart",
    },
    ...HISTORY_OPTION,
  },
  examples: [
    ["Keep the rows that both tables have", "funjoin -j id -m 1 stars.fits colours.fits both.fits"],
    ["Pair events within a millisecond", "funjoin -j time -t 0.001 -m 1 -a 'time pi' a.fits b.fits pairs.fits"],
    ["Write 0 for a missing count", "funjoin -j id -b 'counts:0' stars.fits colours.fits all.fits"],
  ],
  async run(context) {
    const { options, operands, toolkit, task } = context;
    const names = operands.slice(0, -1);
    for (const [letter, values] of Object.entries({ a: options.columns, b: options.blanks, j: options.key })) {
      const past = [...values.keys()].find((number) => number > names.length);
      if (past) throw usageError(`-${letter}${past} names no file: there are ${names.length}`);
    }
    await using opened = new OpenInputs();
    const tables = opened.handles;
    const inputs: JoinInput[] = [];
    for (const [i, name] of names.entries()) {
      const key = options.key.get(i + 1) ?? options.key.get(0);
      if (key === undefined) throw usageError(`file ${i + 1} has no join column: give -j COLUMN or -j${i + 1} COLUMN`);
      const table = await opened.add(toolkit.open(name));
      const blanks = [0, i + 1].flatMap((number) => parseBlanks(options.blanks.get(number)));
      inputs.push({ table, key, blanks, columns: columnList(table, options.columns, i + 1) });
    }
    for (const [number, text] of options.blanks) {
      const meant = number === 0 ? tables : [tables[number - 1]];
      for (const [name] of parseBlanks(text)) {
        if (meant.every(({ columns }) => indexOfColumn(columns, name) < 0)) {
          throw new FunError("NO_COLUMN", `no column ${name} for a blank value`);
        }
      }
    }
    const { minJoins, maxJoins, tolerance } = options;
    const status = options.statusColumn?.toUpperCase() ?? (options.status ? "JFILES" : undefined);
    await writeOutput(await createOutput(context, operands[names.length], { inputs: tables }), (output) =>
      joinTables(inputs, output, { ...task, minJoins, maxJoins, tolerance, status }),
    );
  },
});

/** The list for all files may exclude a column that only some of them have. */
function columnList({ columns }: Handle, lists: ReadonlyMap<number, string>, number: number): string | undefined {
  const applies = (word: string): boolean => !/^-[^$]/.test(word) || indexOfColumn(columns, word.slice(1)) >= 0;
  return (
    lists.get(number) ??
    lists
      .get(0)
      ?.split(/[\s,]+/)
      .filter(applies)
      .join(" ")
  );
}

/** Pairs are divided by a comma, or by blanks or a semicolon before the next name. */
function parseBlanks(text = ""): [string, string][] {
  return text
    .split(/,|[\s;]+(?=[A-Za-z_][^\s;:,]*:)/)
    .filter((pair) => pair.trim() !== "")
    .map((pair) => {
      const colon = pair.indexOf(":");
      if (colon < 1) throw usageError(`the blank value "${pair}" must be column:value`);
      return [pair.slice(0, colon).trim(), pair.slice(colon + 1)];
    });
}
