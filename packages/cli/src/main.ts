// The entry point of every program: it picks the command, and turns its end into an exit status.

import { isFunError, redactName, serveScans, suggest } from "@funtools-ts/core";
import { reportLevel } from "@funtools-ts/core/internal";
import { defaultPlugins } from "funtools-ts";
import { COMMANDS } from "./commands.js";
import { commandNamed } from "./framework/command-name.js";
import { usageError } from "./framework/arguments.js";
import { blamed, errorText } from "./framework/messages.js";
import type { ImportModule } from "./framework/plugins.js";
import { ProgressBar } from "./framework/progress.js";
import { type Run, runCommand, VERSION } from "./framework/run.js";
import { cleanUpOnSignals } from "./framework/signals.js";
import { ReaderLeft, Stdout, writeStderr } from "./framework/stdout.js";

/** What a shell reports for a program that SIGPIPE ended. */
const BROKEN_PIPE_STATUS = 141;

export function main(program: string, importModule: ImportModule, started?: object): void {
  const progress = new ProgressBar(program);
  const run: Run = {
    name: program,
    out: new Stdout(progress.clearForStdout),
    progress,
    importModule,
    started,
    status: 0,
    hasOutputs: false,
    plugins: [],
  };
  cleanUpOnSignals(progress.clear);
  const words = process.argv.slice(2);
  const fail = (error: unknown): void => process.exit(report(run, error));
  process.on("uncaughtException", fail);
  // Node would exit with 0 if the work waited for something that can no longer happen.
  process.on("beforeExit", () => fail(new Error("the work stopped before it was done")));
  (program === "fun" ? runFun(run, words) : runCommand(run, program, words))
    .then(() => {
      progress.clear();
      run.out.flush();
      if (run.reason !== undefined) complain(run, run.reason);
      process.exit(run.status);
    })
    .catch(fail);
}

/** The entry point of a worker thread. */
export function work(): Promise<void> {
  return serveScans(defaultPlugins());
}

async function runFun(run: Run, [first, ...words]: readonly (string | undefined)[]): Promise<void> {
  const command = commandNamed(COMMANDS, first);
  if (command !== undefined) return runCommand(run, command, words as string[]);
  if (first === "batch-step") return (await import("./tools/batch/steps.js")).runStep(run, words as string[]);
  const { overview, shortName } = await import("./framework/help.js");
  if (first === "--version") return run.out.line(`fun (funtools-ts) ${VERSION}`);
  if (first === "help" && words.length > 0) return runFun(run, [words[0], "--help"]);
  if (first === "help" || first === "--help" || first === "-h") return run.out.addText(overview(COMMANDS));
  if (first !== undefined) {
    throw usageError(`unknown command ${first}: ${suggest(shortName(first), Object.keys(COMMANDS).map(shortName))}`);
  }
  writeStderr(overview(COMMANDS));
  run.status = 1;
}

function complain(run: Run, error: unknown): void {
  if (reportLevel(process.env.GERROR) > 0) writeStderr(errorText(run.name, error));
}

function report(run: Run, error: unknown): number {
  run.progress.clear();
  // A reader that leaves has lost nothing that it wanted, but an output that is cut short is a failure.
  if (error instanceof ReaderLeft && !run.hasOutputs) return run.status;
  if (isFunError(error, "BROKEN_PIPE")) return BROKEN_PIPE_STATUS;
  try {
    run.out.flush();
  } catch {
    // The first error is the one to report.
  }
  complain(run, blamed(error, run.plugins));
  const stack = process.env.FUN_DEBUG && error instanceof Error ? error.stack : undefined;
  if (stack) writeStderr(`${isFunError(error) ? stack : stack.split("\n").map(redactName).join("\n")}\n`);
  return 1;
}
