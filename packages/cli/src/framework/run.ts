import { createToolkit, type Handle, redactName, type Toolkit } from "@funtools-ts/core";
import { reportLevel, type ThreadOptions } from "@funtools-ts/core/internal";
import { defaultPlugins } from "funtools-ts";
import { COMMANDS } from "../commands.js";
import type { Context } from "../tool.js";
import { optionsOf, parseArguments, usageError } from "./arguments.js";
import { warningText } from "./messages.js";
import { checkOperands } from "./operands.js";
import type { ImportModule, PluginModule } from "./plugins.js";
import type { ProgressBar } from "./progress.js";
import { KeptText, type Stdout, writeStderr } from "./stdout.js";

declare const FUNTOOLS_VERSION: string;
export const VERSION = FUNTOOLS_VERSION;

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
  /** The modules of --plugin and FUN_PLUGINS. */
  plugins: readonly PluginModule[];
}

export async function runCommand(run: Run, command: string, words: readonly string[]): Promise<void> {
  const { name, out, progress } = run;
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

  const threads = threadOptions(options.threads as number | undefined);
  run.plugins = await pluginModules(options.plugin as string[], run.importModule);
  const extras = run.plugins.flatMap(({ plugins }) => plugins);
  const toolkit = createToolkit([...extras, ...defaultPlugins()], {
    allow: "all",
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
      return [name, ...words.map((word) => quoted(redactName(word)))].join(" ");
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

async function pluginModules(named: readonly string[], importModule: ImportModule): Promise<PluginModule[]> {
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

function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
