import { editHeader } from "@funtools-ts/analysis";
import {
  FunError,
  type Handle,
  type Header,
  isFunError,
  type Sink,
  type Source,
  type Toolkit,
} from "@funtools-ts/core";
import { usageError } from "../../framework/arguments.js";
import { errorText, printable } from "../../framework/messages.js";
import { writeStderr } from "../../framework/stdout.js";
import type { Context } from "../../tool.js";
import { isStdin, isStdout } from "../shared/inputs.js";
import { historyCard } from "../shared/outputs.js";
import { linesOf, printLine, storedHeader } from "./show.js";

interface EditContext extends Pick<Context, "toolkit" | "out" | "version" | "commandLine"> {
  readonly options: { readonly history: boolean };
}

type Say = (line: string) => void;

export async function editFile(context: EditContext, name: string, target: string, edits: string): Promise<void> {
  const { toolkit } = context;
  if (isStdin(edits) && isStdin(name)) throw usageError("the file and its edits cannot both be stdin");
  const opened = await toolkit.open(name, { fallback: 0, copyOthers: true, keep: true });
  await using input = isStoredWhole(opened) ? opened : await asFits(toolkit, opened);
  const header = storedHeader(input).clone();
  // Answers must not end up inside a file that is written to stdout.
  const say: Say = isStdout(target)
    ? (line) => writeStderr(`${printable(line)}\n`)
    : (line) => printLine(context.out, line);
  await applyEdits(context, header, edits, say);
  if (context.options.history) header.add(historyCard(context));
  await using output = await toolkit.create(target, { reference: input, format: "fits" });
  await output.copyReference({ header });
  await output.close();
}

async function applyEdits({ toolkit, out }: EditContext, header: Header, edits: string, say: Say): Promise<void> {
  const atTerminal = isStdin(edits) && (await import("node:tty")).isatty(0);
  const commands = atTerminal
    ? (await import("node:readline")).createInterface({ input: process.stdin })
    : (await toolkit.host.readText(edits)).split(/\r\n?|\n/);
  let line = 0;
  for await (const command of commands) {
    line++;
    try {
      const edit = editHeader(header, command);
      if (edit.action === "shown") linesOf(edit.card).forEach(say);
      else if (edit.action === "missing") say(`WARNING: ${edit.key} not found`);
    } catch (error) {
      if (!isFunError(error)) throw error;
      const file = isStdin(edits) ? undefined : edits;
      if (!atTerminal) throw new FunError(error.code, `line ${line}: ${error.reason}`, { file });
      // A slip at the keyboard does not cost the edits before it.
      writeStderr(errorText("funhead", error));
    }
    out.flush();
  }
}

function isStoredWhole({ format, spec, extension }: Handle): boolean {
  const narrowed = spec.filter ?? spec.columns ?? (extension.kind === "image" ? spec.section : undefined);
  return format === "fits" && narrowed === undefined;
}

/** A filter, a section or another format gives new data. They are written to scratch space, and that is edited. */
async function asFits(toolkit: Toolkit, input: Handle): Promise<Handle> {
  const scratch = toolkit.host.scratch();
  const done = (): Promise<void> => Promise.resolve();
  const file = {
    name: input.name,
    read: (into: Uint8Array, position: number) => scratch.read(into, position),
    write: (bytes: Uint8Array, position?: number) => scratch.write(bytes, position),
  };
  const sink: Sink = {
    ...file,
    get size() {
      return scratch.size;
    },
    appending: false,
    settle: done,
    close: done,
    abort: done,
  };
  const output = await toolkit.create(sink, { reference: input, format: "fits" });
  if (input.kind === "table") await output.writeTable(input);
  else await output.writeImage(input, { plane: "all" });
  await output.close();
  await input.close();
  const source: Source = { ...file, size: scratch.size, access: "random", close: () => scratch.close() };
  const extension = input.kind === "table" ? Math.max(input.index, 1) : input.format === "fits" ? input.index : 0;
  return toolkit.open(source, { extension, copyOthers: true });
}
