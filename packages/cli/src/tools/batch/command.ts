import { commandNamed } from "../../commands.js";

/** Takes `funcnts ...`, `fun cnts ...` and `spectrum ...` alike. */
export function commandOf(command: readonly string[]): { name: string | undefined; words: string[] } {
  const [first, ...words] = command.slice(command[0] === "fun" ? 1 : 0);
  return { name: commandNamed(first), words };
}
