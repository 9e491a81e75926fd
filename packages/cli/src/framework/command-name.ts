import type { Command } from "../tool.js";

/** The command that a word after `fun` stands for: `cnts` is funcnts. */
export function commandNamed(
  commands: Readonly<Record<string, Command>>,
  word: string | undefined,
): string | undefined {
  return [word, `fun${word}`].find((name) => name !== undefined && Object.hasOwn(commands, name));
}
