import { FunError, inFile } from "../errors.js";
import type { Source } from "../io/types.js";
import { formatToWrite } from "../open/format.js";
import type { Setup } from "../open/setup.js";
import type { Host } from "../plugin.js";
import { parseSpec } from "../spec/parse.js";
import type { Spec } from "../spec/spec.js";
import { FileOutput } from "./output.js";
import type { CreateOptions, Output, Target } from "./types.js";

export async function create(setup: Setup, host: Host, target: Target, options: CreateOptions): Promise<Output> {
  const { access, formats } = setup;
  if (typeof target !== "string" && !("settle" in Object(target))) {
    throw new FunError("BAD_ARGUMENT", "the output must be a name, or a sink such as memorySink()");
  }
  const plain = typeof target !== "string" || options.literal;
  const parsed: Spec = plain
    ? { file: typeof target === "string" ? target : target.name, settings: {} }
    : parseSpec(target, formats, "write");
  const spec = plain ? parsed : { ...parsed, file: access.expand(parsed.file) };
  if (spec.filter || spec.section || typeof spec.extension === "number") {
    const message = "a filter, a section or an extension number belongs to an input, not to an output";
    throw new FunError("BAD_ARGUMENT", message, { file: spec.file });
  }
  const plugin = formatToWrite(formats, spec, options.format);
  const format = await plugin.load();
  if (!format.createWriter) throw new FunError("UNSUPPORTED", `${plugin.name} cannot be written`, { file: spec.file });

  const append = options.append ?? false;
  const sink =
    typeof target === "string" ? await access.sink(spec.file, host, append, spec.file === parsed.file) : target;
  let existing: Source | undefined;
  try {
    if (sink.appending && sink.name !== "stdout" && access.holdsBytes(spec.file))
      existing = await host.source(spec.file);
    const writer = await format.createWriter(sink, { host, spec, existing });
    const output = new FileOutput({ sink, writer, format: plugin.name, host });
    output.setReference(options.reference);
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
