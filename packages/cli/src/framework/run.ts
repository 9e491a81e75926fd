// Runs one command: its words are checked, and it gets its toolkit.

import {
  createToolkit,
  type Handle,
  indexOfColumn,
  redactName,
  type Toolkit,
  type ToolkitOptions,
} from "@funtools-ts/core";
import { reportLevel, type ThreadOptions } from "@funtools-ts/core/internal";
import { defaultPlugins } from "funtools-ts";
import { COMMANDS } from "../commands.js";
import type { Command, Context, OptionTable, Tool } from "../tool.js";
import { type Arguments, longName, optionsOf, parseArguments, usageError } from "./arguments.js";
import { forShell, warningText } from "./messages.js";
import type { ImportModule, PluginModule } from "./plugins.js";
import type { ProgressBar } from "./progress.js";
import { KeptText, type Stdout, writeStderr } from "./stdout.js";

/**
 * Refuses too few operands, too many, and a switch among them. In a list of columns `-n` may mean the column N, so the
 * function that is returned settles that once the input is open.
 */
function checkOperands(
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

declare const FUNTOOLS_VERSION: string;
export const VERSION = FUNTOOLS_VERSION;

/** One run of one command. */
export interface Run {
  /** The name for messages: `fundisp`, `fun info`. */
  name: string;
  readonly out: Stdout;
  readonly progress: ProgressBar;
  readonly importModule: ImportModule;
  /** A worker that was started beside the program. */
  readonly started?: object | undefined;
  status: number;
  reason?: string | undefined;
  /** Whether an output other than printed text was begun. */
  hasOutputs: boolean;
  /** The modules of --plugin and FUN_PLUGINS. */
  plugins: readonly PluginModule[];
  /** For a row of a batch, which may reach less than a typed command, and whose files are noted. */
  readonly access?: Pick<ToolkitOptions, "allow" | "onFile">;
}

export async function runCommand(run: Run, command: string, words: readonly string[]): Promise<void> {
  const { out, progress } = run;
  const name = (run.name = command.startsWith("fun") ? command : `fun ${command}`);
  const { summary, idle, load } = COMMANDS[command];
  const tool = (await load()).default;
  const parsed = parseArguments(optionsOf(tool), words, tool.mixed, idle);
  const { options, given, operands } = parsed;
  if (options.help) return out.addText((await import("./help.js")).toolHelp(name, summary, tool));
  if (options.version) return out.line(`${name} (funtools-ts) ${VERSION}`);
  const checkInput = checkOperands(name, COMMANDS[command], tool, parsed);
  if (options.json && options.csv) throw usageError("give --json or --csv, not both");

  const warn = (message: string): void => {
    progress.clear();
    if (reportLevel(process.env.GWARNING) > 0) writeStderr(warningText(name, message));
  };

  const threads = { ...threadOptions(options.threads as number | undefined), started: run.started };
  run.plugins = await pluginModules(options.plugin as string[], run.importModule);
  const extras = run.plugins.flatMap(({ plugins }) => plugins);
  const toolkit = createToolkit([...extras, ...defaultPlugins()], {
    allow: "all",
    ...run.access,
    onWarning: warn,
    // A worker has only the built-in plugins, and might read a file in another way.
    threads: extras.length === 0 ? threads : undefined,
  });
  const format = options.json ? "json" : options.csv ? "csv" : undefined;
  await tool.run({
    options: options as Context["options"],
    lastOf: (...keys) => given.map((word) => keys.find((key) => key === word)).findLast(Boolean),
    operands,
    get commandLine() {
      return [name, ...words.map((word) => forShell(redactName(word)))].join(" ");
    },
    version: VERSION,
    commands: COMMANDS,
    async outputOf(other, its) {
      const kept = new KeptText(() => undefined);
      const inherited = (options.plugin as string[]).map((plugin) => `--plugin=${plugin}`);
      await runCommand({ ...run, out: kept }, other, [...inherited, ...its]);
      return Buffer.from(kept.view()).toString();
    },
    toolkit: watched(toolkit, run, checkInput),
    out,
    task: { onProgress: progress.update },
    results: format && (await import("./results.js")).resultsTo(out, format),
    warn: (message) => toolkit.host.warn(message),
    setStatus(status, reason) {
      run.status = status;
      run.reason = reason;
    },
  });
}

function threadOptions(given: number | undefined): ThreadOptions {
  if (given !== undefined && given < 1) throw usageError(`--threads needs a number from 1, not ${given}`);
  return {
    worker: `${__dirname}/worker.cjs`,
    count: given ?? countInEnvironment("FUN_THREADS", 1),
    minimumBytes: countInEnvironment("FUN_THREAD_BYTES", 0),
  };
}

function countInEnvironment(name: string, least: number): number | undefined {
  const text = process.env[name]?.trim();
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw usageError(`${name} must be a whole number from ${least}, not "${text}"`);
}

export async function pluginModules(named: readonly string[], importModule: ImportModule): Promise<PluginModule[]> {
  const listed = process.env.FUN_PLUGINS;
  const names = [...named, ...(listed ? listed.split(process.platform === "win32" ? /[;,]/ : /[:,]/) : [])];
  const modules = names.map((name) => name.trim()).filter((name) => name !== "");
  return modules.length === 0 ? [] : (await import("./plugins.js")).loadPlugins(modules, importModule);
}

/** The toolkit, telling the run how far an open is and whether an output has begun. */
function watched(toolkit: Toolkit, run: Run, checkInput: (input: Handle) => void): Toolkit {
  return {
    ...toolkit,
    async open(input, options) {
      const handle = await toolkit.open(input, { onProgress: run.progress.opening, ...options });
      checkInput(handle);
      return handle;
    },
    create(target, options) {
      run.hasOutputs = true;
      return toolkit.create(target, options);
    },
    sink(name, options) {
      run.hasOutputs = true;
      return toolkit.sink(name, options);
    },
  };
}
