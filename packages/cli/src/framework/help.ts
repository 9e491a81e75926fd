import type { Command, Option, Tool } from "../tool.js";
import { longName, optionsOf } from "./arguments.js";
import { alignedLines } from "./messages.js";

export function toolHelp(name: string, summary: string, tool: Tool): string {
  const switches = Object.entries(optionsOf(tool)).map(([key, option]) => [label(key, option), describe(option)]);
  return paragraphs([
    [`${name}: ${summary}`],
    tool.usage.map((form, i) => `${i === 0 ? "usage:" : "      "} ${name} ${form}`),
    tool.details ?? [],
    ["switches:", ...twoColumns(switches)],
    ["examples:", ...tool.examples.flatMap(([purpose, command]) => [`  # ${purpose}`, `  ${command}`])],
  ]);
}

export function overview(commands: Readonly<Record<string, Command>>): string {
  return paragraphs([
    ["fun: filter, bin and count astronomical tables and images"],
    ["usage: fun COMMAND [switches] [operands]", "       fun COMMAND --help"],
    ["commands:", ...twoColumns(Object.entries(commands).map(([name, { summary }]) => [shortName(name), summary]))],
    ["examples:", '  fun disp "events.fits[circle(512,512,10)]" "x y pi"', "  fun info events.fits"],
    ["The classic tools are also programs of their own: `fun disp` is `fundisp`."],
  ]);
}

export function shortName(command: string): string {
  return command.startsWith("fun") ? command.slice(3) : command;
}

function label(key: string, { short, value, numbered }: Option): string {
  const letter = short === undefined ? "    " : `-${short}${numbered ? "[N]" : ""}, `;
  return letter + longName(key) + (value === undefined ? "" : ` ${value}`);
}

function describe({ help, choices }: Option): string {
  return choices && !help.includes(choices[0]) ? `${help} (${choices.join(", ")})` : help;
}

function twoColumns(rows: readonly (readonly string[])[]): string[] {
  return alignedLines(rows.map((row) => ["", ...row]));
}

function paragraphs(blocks: readonly (readonly string[])[]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
