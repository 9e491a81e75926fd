import { useCompiledCopies } from "../engine/compiled-copy.js";
import { FunError, inFile, throwIfAborted } from "../errors.js";
import type { Handle, TaskOptions } from "../model/handle.js";
import type { Host } from "../model/plugin.js";
import type { Sink, Source } from "../model/source.js";
import type { Spec } from "../model/spec.js";
import { descriptiveCards } from "../model/structure.js";
import type { CreateOptions, Output, Target } from "../model/toolkit.js";
import { formatToWrite } from "../open/file.js";
import { membersOf } from "../open/input-files.js";
import { parseSpec } from "../open/name.js";
import type { Setup } from "../open/setup.js";
import { streamSink } from "../sources/stream.js";
import { isWritable, type Outlet, outletOn, readableFrom, webGzip } from "./outlet.js";
import { FileOutput } from "./output.js";

export async function create(setup: Setup, host: Host, target: Target, options: CreateOptions): Promise<Output> {
  if (isWritable(target)) return createOn(setup, host, outletOn(target, options.name ?? "(stream)"), options);
  if (typeof target === "string" || "settle" in Object(target)) return createFile(setup, host, target, options);
  throw new FunError("BAD_ARGUMENT", "the output must be a name, a stream, or a sink such as memorySink()");
}

export function createStream(
  setup: Setup,
  host: Host,
  write: (output: Output, task: TaskOptions) => Promise<unknown>,
  options: CreateOptions & { readonly name: string },
): Promise<ReadableStream<Uint8Array<ArrayBuffer>>> {
  return readableFrom(options.name, async (outlet) => {
    const output = await createOn(setup, host, outlet, options);
    try {
      await write(output, { signal: outlet.signal, onProgress: options.onProgress });
      await output.close();
    } finally {
      await output.abort();
    }
  });
}

/** An output on a stream, which also ends in an error if there can be no output, or once the signal fires. */
async function createOn(setup: Setup, host: Host, outlet: Outlet, options: CreateOptions): Promise<Output> {
  if (options.signal) outlet.follow(options.signal);
  try {
    if (options.append) throw new FunError("BAD_ARGUMENT", "a stream cannot be appended to");
    return await createFile(setup, host, outlet.name, options, outlet);
  } catch (error) {
    await outlet.abort();
    throw error;
  }
}

async function sinkOn(outlet: Outlet, name: string, { platform }: Setup, host: Host): Promise<Sink> {
  const writer = /\.gz$/i.test(name) ? ((await platform.files?.gzip(outlet)) ?? webGzip(outlet)) : outlet;
  return streamSink(writer, { name, host });
}

/** With an outlet, the name only picks the format. */
async function createFile(
  setup: Setup,
  host: Host,
  target: string | Sink,
  options: CreateOptions,
  outlet?: Outlet,
): Promise<Output> {
  const { access, formats } = setup;
  throwIfAborted(options.signal);
  useCompiledCopies();
  const plain = typeof target !== "string" || options.literal;
  const parsed: Spec = plain
    ? { file: typeof target === "string" ? target : target.name, settings: {} }
    : parseSpec(target, formats, "write");
  const spec = plain || outlet ? parsed : { ...parsed, file: access.expand(parsed.file) };
  if (spec.filter || spec.section || spec.computed || typeof spec.extension === "number") {
    const message = "a filter, a section or an extension number belongs to an input, not to an output";
    throw new FunError("BAD_ARGUMENT", message, { file: spec.file });
  }
  const plugin = formatToWrite(formats, spec, options.format);
  const stray = Object.keys(spec.settings).find((key) => !plugin.settings?.includes(key));
  if (stray) {
    throw new FunError("BAD_ARGUMENT", `the setting ${stray} does not apply to a ${plugin.name} output`, {
      file: spec.file,
    });
  }
  const format = await plugin.load();
  if (!format.createWriter) throw new FunError("UNSUPPORTED", `${plugin.name} cannot be written`, { file: spec.file });

  const append = options.append ?? false;
  const sink = outlet
    ? await sinkOn(outlet, spec.file, setup, host)
    : typeof target === "string"
      ? await access.sink(spec.file, host, { append, nameless: options.nameless }, spec.file === parsed.file)
      : target;
  let existing: Source | undefined;
  try {
    if (sink.appending && sink.name !== "stdout" && access.holdsBytes(spec.file))
      existing = await host.source(spec.file);
    const writer = await format.createWriter(sink, { host, spec, existing });
    if (append && !writer.many) {
      await writer.abort?.();
      throw new FunError("UNSUPPORTED", `the format ${plugin.name} holds one table or image, so none can be appended`);
    }
    const isTarget = (file = spec.file): boolean =>
      typeof target === "string" && !outlet && !append && access.isSameFile(file, spec.file);
    const task = { signal: outlet?.signal ?? options.signal, onProgress: options.onProgress };
    const output = new FileOutput({ sink, writer, format: plugin.name, host, isTarget, outlet, task });
    try {
      output.setReference(options.reference);
      const inputs = [options.reference ?? [], options.inputs ?? []].flat();
      if (output.replaces()) await keepOtherExtensions(output, inputs, host);
    } catch (error) {
      await output.abort();
      throw error;
    }
    if (typeof spec.extension === "object") {
      output.header.set("EXTNAME", spec.extension.name);
      if (spec.extension.version !== undefined) output.header.set("EXTVER", spec.extension.version);
    }
    return output;
  } catch (error) {
    await sink.abort();
    throw inFile(error, spec.file);
  } finally {
    await existing?.close();
  }
}

/** An output that replaces an input must not take the only copy of that file's other extensions with it. */
async function keepOtherExtensions(output: FileOutput, inputs: readonly Handle[], host: Host): Promise<void> {
  for (const input of inputs) {
    if (output.replaces(input)) {
      if (!(await hasOthers(input))) return;
      const copied = output.reference?.spec.copyOthers && !output.replaces(output.reference);
      if (copied)
        throw new FunError("BAD_ARGUMENT", "it is an input, and would lose its extensions to those that + copies");
      return output.copyAround(input);
    }
    const replaced = membersOf(input).find(({ file }) => output.isTarget(file));
    if (!replaced) continue;
    const member = await host.open(replaced, { literal: true });
    return keepOtherExtensions(output, [member], host).finally(() => member.close());
  }
}

/** Whether the file holds more than this extension and a bare primary header. */
async function hasOthers(input: Handle): Promise<boolean> {
  for await (const { index, extension, header } of input.extensions()) {
    const isBare =
      index === 0 && extension.kind === "other" && !extension.reason && descriptiveCards(header).cards.length === 0;
    if (index !== input.index && !isBare) return true;
  }
  return false;
}
