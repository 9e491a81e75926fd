import { createToolkit, type Plugin, type ThreadOptions, type Toolkit } from "@funtools-ts/core";
import { defaultPlugins } from "funtools-ts";
import { COMMANDS } from "../commands.js";
import type { Context } from "../tool.js";
import { optionsOf, parseArguments, usageError } from "./arguments.js";
import { warningText } from "./messages.js";
import type { ImportModule } from "./plugins.js";
import type { ProgressBar } from "./progress.js";
import { type Stdout, writeStderr } from "./stdout.js";

declare const FUNTOOLS_VERSION: string;
export const VERSION = FUNTOOLS_VERSION;

const MOST_REMEMBERED = 1000;

/** One run of one command. */
export interface Run {
  /** The name for messages: `fundisp`, `fun info`. */
  name: string;
  readonly out: Stdout;
  readonly progress: ProgressBar;
  readonly importModule: ImportModule;
  status: number;
  reason?: string | undefined;
  /** Whether an output other than printed text was begun. */
  hasOutputs: boolean;
}

export async function runCommand(run: Run, command: string, words: readonly string[]): Promise<void> {
  const { name, out, progress } = run;
  const { summary, load } = COMMANDS[command];
  const tool = (await load()).default;
  const { options, given, operands } = parseArguments(optionsOf(tool), words, tool.mixed);
  if (options.help) return out.addText((await import("./help.js")).toolHelp(name, summary, tool));
  if (options.version) return out.line(`${name} (funtools-ts) ${VERSION}`);
  if (operands.length < tool.operands.min) {
    throw usageError(`too few arguments; usage: ${name} ${tool.usage[0]} (--help has more)`);
  }
  if (options.json && options.csv) throw usageError("give --json or --csv, not both");

  // A filter may be compiled more than once, and each time finds the same.
  const said = new Set<string>();
  const warn = (message: string): void => {
    if (said.has(message)) return;
    if (said.size < MOST_REMEMBERED) said.add(message);
    progress.clear();
    writeStderr(warningText(name, message));
  };
  const extra = operands.splice(tool.operands.max ?? operands.length);
  const hint = extra.some((word) => word.startsWith("-")) ? "; switches go before the operands" : "";
  if (extra.length > 0) warn(`too many arguments: ${extra.map(quoted).join(" ")} ignored${hint}`);

  const threads = threadOptions(options.threads as number | undefined);
  const extras = await extraPlugins(options.plugin as string[], run.importModule);
  const toolkit = createToolkit([...extras, ...defaultPlugins()], {
    allow: "all",
    onWarning: warn,
    // A worker has only the built-in plugins, and might read a file in another way.
    threads: extras.length === 0 ? threads : undefined,
  });
  const format = options.json ? "json" : options.csv ? "csv" : undefined;
  await tool.run({
    options: options as Context["options"],
    given,
    operands,
    get commandLine() {
      return [name, ...words.map(quoted)].join(" ");
    },
    version: VERSION,
    commands: COMMANDS,
    toolkit: notingOutputs(toolkit, run),
    out,
    task: { onProgress: progress.update },
    results: format && (await import("./results.js")).resultsTo(out, format),
    warn,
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

async function extraPlugins(named: readonly string[], importModule: ImportModule): Promise<Plugin[]> {
  const listed = process.env.FUN_PLUGINS;
  const names = [...named, ...(listed ? listed.split(process.platform === "win32" ? /[;,]/ : /[:,]/) : [])];
  const modules = names.map((name) => name.trim()).filter((name) => name !== "");
  return modules.length === 0 ? [] : (await import("./plugins.js")).loadPlugins(modules, importModule);
}

function notingOutputs(toolkit: Toolkit, run: Run): Toolkit {
  return {
    ...toolkit,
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

function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
