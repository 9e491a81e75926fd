// A command with {column} in its words.

import { FunError, indexOfColumn, suggest } from "@funtools-ts/core";

/** `${name}` is a variable or a region's number, and `{{name}}` stands for `{name}` itself. */
const FIELD = /\{\{([\w.-]+)\}\}|(?<!\$)\{([^{}]+)\}/g;
const NAME = /^[\w.-]+$/;

/** Whether a command asks for no other column than `file`. */
export function needsOnlyFile(command: readonly string[]): boolean {
  const names = command.flatMap((word) => Array.from(word.matchAll(FIELD), (match) => match.at(2) ?? ""));
  return names.every((name) => !NAME.test(name) || name.toLowerCase() === "file");
}

export function checkCommand(command: readonly string[]): void {
  const refuse = (message: string): never => {
    throw new FunError("BAD_ARGUMENT", message);
  };
  const name = command.at(command[0] === "fun" ? 1 : 0);
  if (name === undefined) refuse("there is no command to run");
  else if (name.includes("{")) refuse("the name of the command cannot come from the manifest");
  else if (name === "batch") refuse("a batch cannot run another batch");
  if (command.some((word) => /^\s*pipe:/i.test(word)))
    refuse("a batch runs no pipe commands, since a manifest's values must not reach a shell");
}

/** Gives a row's words, or the reason why it has none. */
export type Template = (cells: readonly string[]) => string[] | { readonly refused: string };

export function compileTemplate(command: readonly string[], names: readonly string[]): Template {
  const columns = names.map((name) => ({ name, type: "string" as const, repeat: 1 }));
  const used = new Set<number>();
  const words = command.map((word) => {
    const parts: (string | number)[] = [];
    let end = 0;
    for (const match of word.matchAll(FIELD)) {
      const name = match.at(2);
      const column = name === undefined ? -1 : indexOfColumn(columns, name);
      // Other braces are those of a funcalc program.
      if (column < 0 && name !== undefined && NAME.test(name))
        throw new FunError("NO_COLUMN", `the manifest has no column for {${name}}: ${suggest(name, names)}`);
      if (column >= 0) used.add(column);
      parts.push(word.slice(end, match.index), column >= 0 ? column : name === undefined ? `{${match[1]}}` : match[0]);
      end = match.index + match[0].length;
    }
    return [...parts, word.slice(end)];
  });
  if (used.size === 0)
    throw new FunError(
      "BAD_ARGUMENT",
      `the command has no {column}, so all rows would do the same: ${suggest("", names)}`,
    );
  const switchesEnd = command.includes("--") ? command.indexOf("--") : command.length;

  return (cells) => {
    // An empty region would be the whole field, and an empty number would shift the others.
    const empty = [...used].find((column) => cells[column].trim() === "");
    if (empty !== undefined) return { refused: `the manifest has no value for {${names[empty]}}` };
    const filled = words.map((parts) => parts.map((part) => (typeof part === "number" ? cells[part] : part)).join(""));
    // --plugin would run a stranger's code.
    const odd = filled.find((word, i) => i < switchesEnd && command[i].startsWith("{") && /^-[^\d.]/.test(word));
    return odd === undefined ? filled : { refused: `${odd} would be a switch: put -- before the command's operands` };
  };
}
