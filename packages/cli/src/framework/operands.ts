// Words that would have no effect where they stand.

import { type Handle, indexOfColumn, redactName } from "@funtools-ts/core";
import type { Command, OptionTable, Tool } from "../tool.js";
import { type Arguments, longName, optionsOf, usageError } from "./arguments.js";

/**
 * Refuses too few operands, too many, and a switch among them. In a list of columns `-n` may mean the column N, so the
 * function that is returned settles that once the input is open.
 */
export function checkOperands(
  name: string,
  { columnLists = [] }: Command,
  tool: Tool,
  { operands, late }: Arguments,
): (input: Handle) => void {
  const table = optionsOf(tool);
  const { min, max = operands.length } = tool.operands;
  const usage = `usage: ${name} ${tool.usage[0]} (--help has more)`;
  const doubtful: string[] = [];
  for (const position of late) {
    const word = operands[position];
    const isList = columnLists.includes(position);
    if (!switchesIn(table, word, !isList)) continue;
    if (!isList) throw lateSwitch(table, word, "if it is an operand, put -- before it");
    if (position === columnLists[0]) doubtful.push(word);
  }
  if (operands.length < min) throw usageError(`too few arguments; ${usage}`);
  // A script may pass an empty variable in quotes.
  const extra = operands.splice(max).find((word) => word.trim() !== "");
  if (extra !== undefined) {
    throw usageError(`too many arguments, from "${redactName(extra)}" on: quote an operand that has blanks; ${usage}`);
  }
  return ({ columns }) => {
    const word = doubtful.pop();
    if (word === undefined || indexOfColumn(columns, word.slice(1)) >= 0) return;
    throw lateSwitch(table, word, `there is no column ${word.slice(1)} to leave out`);
  };
}

/** The keys of the switches that a word would set, if it stood first. `attached` lets a value follow its letter. */
function switchesIn(table: OptionTable, word: string, attached: boolean): string[] | undefined {
  if (!/^-\w+$/.test(word)) return undefined;
  const keys: string[] = [];
  for (const letter of word.slice(1)) {
    const key = Object.keys(table).find((candidate) => table[candidate].short === letter);
    // A lone letter is hardly a file's name, even if the tool has no such switch.
    if (key === undefined) return attached && word.length === 2 ? [] : undefined;
    keys.push(key);
    if (table[key].value !== undefined) return attached || keys.length === word.length - 1 ? keys : undefined;
  }
  return keys;
}

function lateSwitch(table: OptionTable, word: string, otherwise: string): Error {
  const long = switchesIn(table, word, true)?.map(longName).join(" ");
  const advice = `put it before them${long ? `, or write ${long}` : ""}`;
  return usageError(`${word} is no switch after the operands: ${advice}; ${otherwise}`);
}
