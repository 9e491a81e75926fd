import { editHeader } from "@funtools-ts/analysis";
import type { Handle, Header, Sink, Source, Toolkit } from "@funtools-ts/core";
import { usageError } from "../../framework/arguments.js";
import type { Context } from "../../tool.js";
import { historyCard } from "../shared/create-output.js";
import { linesOf, printLine, storedHeader } from "./show.js";
import { isStdin, isStdout } from "../shared/streams.js";

interface EditContext extends Pick<Context, "toolkit" | "out" | "warn" | "version" | "commandLine"> {
  readonly options: { readonly history: boolean };
}

export async function editFile(context: EditContext, name: string, target: string, edits: string): Promise<void> {
  const { toolkit } = context;
  if (isStdin(edits) && isStdin(name)) throw usageError("the file and its edits cannot both be stdin");
  const opened = await toolkit.open(name, { fallback: 0, copyOthers: true, keep: true });
  await using input = isStoredWhole(opened) ? opened : await asFits(toolkit, opened);
  const header = storedHeader(input).clone();
  // Answers must not end up inside a file that is written to stdout.
  const answer = isStdout(target) ? context.warn : undefined;
  for await (const command of await commandsOf(toolkit, edits)) apply(context, header, command, answer);
  if (context.options.history) header.add(historyCard(context));
  await using output = await toolkit.create(target, { reference: input, format: "fits" });
  await output.copyReference({ header });
  await output.close();
}

function apply({ out, warn }: EditContext, header: Header, command: string, answer?: (line: string) => void): void {
  const edit = editHeader(header, command);
  const say = answer ?? ((line: string): void => printLine(out, line));
  if (edit.action === "shown") for (const line of linesOf(edit.card)) say(line);
  else if (edit.action === "missing") say(`WARNING: ${edit.key} not found`);
  else if (edit.action === "kept") warn(`"${command.trim()}" is no edit, and is kept as a COMMENT card`);
  out.flush();
}

async function commandsOf(toolkit: Toolkit, edits: string): Promise<Iterable<string> | AsyncIterable<string>> {
  if (isStdin(edits) && (await import("node:tty")).isatty(0)) {
    return (await import("node:readline")).createInterface({ input: process.stdin });
  }
  return (await toolkit.host.readText(edits)).split(/\r\n?|\n/);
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
  else await output.writeImage(input);
  await output.close();
  await input.close();
  const source: Source = { ...file, size: scratch.size, access: "random", close: () => scratch.close() };
  const extension = input.kind === "table" ? Math.max(input.index, 1) : input.format === "fits" ? input.index : 0;
  return toolkit.open(source, { extension, copyOthers: true });
}
