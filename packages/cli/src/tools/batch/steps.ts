// `fun batch-step`: the processes that `fun batch` starts, which no user types.

import { fileURLToPath } from "node:url";
import { gatherJob, serveRows, taskJob } from "@funtools-ts/batch/internal";
import { createToolkit } from "@funtools-ts/core";
import { defaultPlugins } from "funtools-ts";
import { COMMANDS } from "../../commands.js";
import { usageError } from "../../framework/arguments.js";
import { blamed, errorText } from "../../framework/messages.js";
import { pluginModules, type Run, runCommand } from "../../framework/run.js";
import { writeStderr } from "../../framework/stdout.js";
import { commandOf } from "./command.js";

export async function runStep(run: Run, [step, folder, number, ...plugins]: readonly string[]): Promise<void> {
  const warn = (message: string): void => writeStderr(`${message}\n`);
  if (step === "worker") return work(run);
  if (step === "task") return taskJob(folder, Number(number), warn);
  if (step !== "gather") throw usageError("batch-step is started by fun batch");
  const modules = await pluginModules(
    plugins.map((word) => word.replace("--plugin=", "")),
    run.importModule,
  );
  const all = [...modules.flatMap((module) => module.plugins), ...defaultPlugins()];
  const { failed } = await gatherJob(folder, Number(number), createToolkit(all, { allow: "all", onWarning: warn }));
  if (failed > 0) Object.assign(run, { status: 1, reason: `${failed} rows failed` });
}

function work(worker: Run): Promise<void> {
  return serveRows(async (command, access) => {
    const { name, words } = commandOf(COMMANDS, command);
    if (name === undefined) return `${command[0]} is no command of ours`;
    const run: Run = { ...worker, access };
    const cause = (error: unknown): string => errorText(run.name, error).split("\n")[0];
    try {
      await runCommand(run, name, words);
      run.out.flush();
      for (const { url } of run.plugins) access.onFile?.(fileURLToPath(url), "read");
      return run.status === 0 ? undefined : cause(run.reason ?? `it ended with status ${run.status}`);
    } catch (error) {
      run.out.length = 0;
      return cause(blamed(error, run.plugins));
    }
  });
}
