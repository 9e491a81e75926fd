import { calculate } from "@funtools-ts/analysis";
import { FunError, type Handle, type Output } from "@funtools-ts/core";
import { usageError } from "../framework/arguments.js";
import { writeStderr } from "../framework/stdout.js";
import { type Context, defineTool } from "../tool.js";
import { columnList, isStdin, isStdout } from "./shared/inputs.js";
import { createOutput, HEADER_OPTIONS } from "./shared/outputs.js";

const OPTIONS = {
  args: { short: "a", value: "WORDS", help: "the words that the program gets from ARGC and ARGV(n)" },
  expression: { short: "e", value: "PROGRAM", help: "the program; without -e or -f it is read from stdin" },
  file: { short: "f", value: "FILE", help: "read the program from a file" },
  link: { short: "l", value: "LIBS", help: "refused: it needs a C compiler" },
  check: { short: "n", help: "check the program and print it, without running it" },
  program: { short: "p", value: "NAME", help: "refused: it needs a C compiler" },
  strict: { short: "u", help: "refuse undeclared variables, in place of making them doubles" },
  ...HEADER_OPTIONS,
} as const;

type Run = Context<typeof OPTIONS>;

export default defineTool({
  usage: ["[-n] [-u] [-a words] [-e program | -f file] iname [oname [columns]]"],
  details: [
    "iname    a table; EXT+ copies the other extensions too",
    "oname    where the rows go, unless the program only prints; stdout is the standard output",
    "columns  those to write: 'x y r', or '-time' for all others",
    "The program is C statements for each row. cur->x, prev->x and next->x are columns; cur->r:E makes a new one.",
  ],
  operands: { min: 1, max: 3 },
  options: OPTIONS,
  examples: [
    ["Add a column", "funcalc -e 'cur->r:E = hypot(cur->x - 512, cur->y - 512)' events.fits radius.fits"],
    ["Print the gaps between events", `funcalc -e 'printf("%.3f\\n", cur->time - prev->time)' 'events.fits[pi<5]'`],
    ["Keep a random tenth of the rows", "funcalc -e 'if (drand48() > 0.1) continue' events.fits tenth.fits"],
  ],
  async run(context) {
    const { options, toolkit, operands } = context;
    if (options.link !== undefined) {
      throw new FunError(
        "UNSUPPORTED",
        "-l needs a C compiler, and none is used: define the functions in a global section",
      );
    }
    if (options.program !== undefined) {
      throw new FunError("UNSUPPORTED", "-p needs a C compiler, and none is used: keep the program in a file for -f");
    }
    const [text, name] = await programOf(context);
    await using input = await toolkit.open(operands[0]);
    await runProgram(input, text, name, context);
  },
});

async function programOf({ options, lastOf, operands, toolkit }: Run): Promise<[text: string, name: string]> {
  const usesFile = lastOf("file", "expression") === "file";
  if (!usesFile && options.expression !== undefined) return [options.expression, "-e"];
  const { file = "stdin" } = options;
  if (!isStdin(file)) return [await toolkit.host.readText(file), file];
  if (isStdin(operands[0])) {
    throw usageError("the table and the program cannot both come from stdin: give -e or -f");
  }
  return [await toolkit.host.readText("stdin"), "stdin"];
}

async function runProgram(input: Handle, text: string, name: string, context: Run): Promise<void> {
  const { options, operands, out, task, setStatus } = context;
  const target = operands.at(1);
  const settings = {
    ...task,
    name,
    args: wordsOf(options.args ?? ""),
    strict: options.strict,
    columns: columnList(operands.at(2), input),
  };
  if (options.check) {
    await calculate(input, text, { ...settings, checkOnly: true });
    return out.line(text.trimEnd());
  }
  // Text must not end up inside a table.
  const isStdoutTaken = target !== undefined && isStdout(target);
  const onText = (bytes: Uint8Array, stream: string): void => {
    if (stream === "stderr" || isStdoutTaken) return writeStderr(bytes);
    out.addBytes(bytes);
    out.flush();
  };
  let output: Output | undefined;
  // A named file needs a handler of signals to remove it, and a program that stalls would never let that run.
  const create = async (nameless: boolean): Promise<Output> =>
    (output = await createOutput(context, operands[1], { reference: input, nameless }));
  try {
    const { status } = await calculate(input, text, {
      ...settings,
      output: target === undefined ? undefined : create,
      onText,
    });
    if (status === 0) await output?.close();
    else setStatus(status);
  } finally {
    await output?.[Symbol.asyncDispose]();
  }
}

/** Blanks divide words, except between quotes. */
function wordsOf(text: string): string[] {
  return Array.from(
    text.matchAll(/"([^"]*)"|'([^']*)'|\S+/g),
    (match) => match.findLast((part) => typeof part === "string") ?? "",
  );
}
