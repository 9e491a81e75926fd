import { batchStatus, type BatchStatus, runBatch } from "@funtools-ts/batch";
import { suggest } from "@funtools-ts/core";
import { optionsOf, parseArguments, usageError } from "../framework/arguments.js";
import { printable } from "../framework/messages.js";
import { writeStderr } from "../framework/stdout.js";
import { type Context, defineTool } from "../tool.js";
import { commandOf } from "./batch/command.js";

const OPTIONS = {
  gather: { value: "FILE", help: "join the CSV that the rows print into one table, of any format" },
  jobs: {
    short: "j",
    value: "N",
    type: "integer",
    help: "workers (default: one for each core, or each core of a task)",
  },
  timeout: { value: "SECONDS", type: "number", help: "stop a row that takes longer" },
  slurm: { help: "run the rows in a job array of Slurm" },
  sbatch: { value: "OPTIONS", many: true, help: 'pass options to sbatch, as in "--time=30 --mem=1G"' },
  chunk: { value: "N", type: "integer", help: "rows in a task (default: the square root of their number)" },
  detach: { help: "return once the jobs are submitted" },
  status: { help: "say what is done, running and failed in FOLDER" },
} as const;

type Run = Context<typeof OPTIONS>;

export default defineTool({
  usage: ["[switches] MANIFEST FOLDER -- COMMAND...", "--status FOLDER"],
  details: [
    "MANIFEST  a table, with a filter if wanted, or a list of names, which is the column file",
    "FOLDER    keeps what is done, and failures.csv; the same command again does only what is left",
    "COMMAND   one of ours, in which {column} takes the row's value",
  ],
  operands: { min: 1 },
  mixed: true,
  options: OPTIONS,
  results: true,
  examples: [
    [
      "Count a source in each observation",
      "fun batch targets.csv work --gather counts.parquet -- funcnts --csv '{file}' 'fk5;circle({ra},{dec},0.01)'",
    ],
    [
      "Extract spectra on a cluster",
      "fun batch --slurm targets.csv work -- fun spectrum '{file}' '@{region}' '{obsid}.pha'",
    ],
    ["See how far it is", "fun batch --status work"],
  ],
  run: (context) => (context.options.status ? showStatus(context) : runRows(context)),
});

async function showStatus({ operands, out, results }: Run): Promise<void> {
  if (operands.length > 1) throw usageError("--status takes only the folder");
  const status = await batchStatus(operands[0]);
  if (results) return results.print(["rows", "done", "running", "failed", "waiting"], [status], status);
  const { rows, done, running, failed, waiting, active, jobs, failures } = status;
  out.line(`${rows} rows: ${done} done, ${running} running, ${failed} failed, ${waiting} waiting`);
  if (jobs.length > 0) out.line(`Slurm jobs: ${jobs.join(" ")}`);
  if (!active && waiting > 0) out.line("nothing is at work: give the command again to go on");
  for (const { row, cause } of failures) out.line(`row ${row}: ${printable(cause)}`);
  if (failed > failures.length) out.line(`and ${failed - failures.length} more`);
}

async function runRows(context: Run): Promise<void> {
  const { options, operands, toolkit, task, out } = context;
  const [manifest, folder, ...command] = operands;
  if (command.length === 0) throw usageError("give a manifest, a folder, and the command after --");
  if (context.results) throw usageError("--csv and --json are for --status here: put -- before the command");
  const stray = context.lastOf("sbatch", "chunk", "detach");
  if (stray && !options.slurm) throw usageError(`--${stray} needs --slurm`);
  await checkCommand(context, command);

  const stop = new AbortController();
  // Only Ctrl-C cancels the jobs: they outlive a lost connection.
  process.prependOnceListener("SIGINT", () => stop.abort());
  const result = await runBatch({
    ...{ manifest, folder, command, toolkit, ...task },
    ...{ gather: options.gather, jobs: options.jobs, timeout: options.timeout },
    slurm: options.slurm && { sbatch: options.sbatch.join(" "), chunk: options.chunk, detach: options.detach },
    program: `${__dirname}/fun.cjs`,
    plugins: (options as { plugin?: readonly string[] }).plugin,
    signal: stop.signal,
    onWarning: (message) => context.warn(message.replace(": warning: ", ": ")),
    onOutput(bytes) {
      out.addBytes(bytes);
      out.flushIfFull();
    },
  });
  if (result.active && options.detach)
    writeStderr(`submitted job ${result.jobs.join(" and ")}: follow it with fun batch --status ${folder}\n`);
  if (result.failed > 0) context.setStatus(1, failureText(result, folder));
}

/** What would fail every row is said once, before any work. */
async function checkCommand({ commands, options }: Run, command: readonly string[]): Promise<void> {
  const { name, words } = commandOf(commands, command);
  if (name === undefined)
    throw usageError(
      `a batch runs our commands, and ${command[0]} is none: ${suggest(command[command[0] === "fun" ? 1 : 0] ?? "", Object.keys(commands))}`,
    );
  const tool = (await commands[name].load()).default;
  // A value that is still to be filled in has no type yet.
  const table = Object.entries(optionsOf(tool)).map(
    ([key, { type: _type, choices: _choices, ...rest }]) => [key, rest] as const,
  );
  const given = parseArguments(Object.fromEntries(table), words, tool.mixed, commands[name].idle).options;
  if (options.gather !== undefined && tool.results && !given.csv)
    throw usageError(`--gather joins CSV: give ${name} --csv`);
}

function failureText({ rows, failed, failures: [first] }: BatchStatus, folder: string): string {
  const list = `${folder.replace(/\/+$/, "")}/failures.csv`;
  return `${failed} of ${rows} rows failed, as ${list} lists; row ${first.row}: ${first.cause}`;
}
