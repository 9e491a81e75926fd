import { commandNamed } from "../../framework/command-name.js";
import type { Context } from "../../tool.js";

/** Takes `funcnts ...`, `fun cnts ...` and `spectrum ...` alike. */
export function commandOf(
  commands: Context["commands"],
  command: readonly string[],
): { name: string | undefined; words: string[] } {
  const [first, ...words] = command.slice(command[0] === "fun" ? 1 : 0);
  return { name: commandNamed(commands, first), words };
}
