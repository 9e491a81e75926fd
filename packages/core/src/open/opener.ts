// From a name to a handle: resolvers, the source, the format and the extension.

import { fileVersionOf, HELPERS, type HelperSource } from "../engine/job.js";
import { FunError, inFile, redactName, throwIfAborted } from "../errors.js";
import type { Handle, Input, OpenOptions, TaskOptions, WarningOptions } from "../model/handle.js";
import { bothScreens, type Host, type NestedOpenOptions, type Resolution, type Screening } from "../model/plugin.js";
import type { Source } from "../model/source.js";
import { allOf, type Spec } from "../model/spec.js";
import { suggest } from "../model/suggest.js";
import { readText } from "../sources/bytes.js";
import { isStream } from "./access.js";
import type { Derive } from "./derived-name.js";
import { formatToRead, OpenFile } from "./file.js";
import { ExtensionHandle, type HandleParts } from "./handle.js";
import { foreignSpec, languageOf, parseName, withOptions } from "./name.js";
import type { Setup } from "./setup.js";

/** A call of `open`. A format may read a whole file in it, so until it ends every read shows progress and can be stopped. */
export class Opening {
  private task: TaskOptions | undefined;
  private readonly followers: AbortController[] = [];
  private readonly follow = (): void => this.followers.forEach((one) => one.abort());

  constructor({ signal, onProgress }: TaskOptions) {
    throwIfAborted(signal);
    this.task = (signal ?? onProgress) ? { signal, onProgress } : undefined;
    signal?.addEventListener("abort", this.follow);
  }

  /** Follows the caller's until the call ends. Each file gets its own, as Node warns of many listeners on one. */
  get signal(): AbortSignal | undefined {
    const given = this.task?.signal;
    return given?.aborted === false ? this.followers[this.followers.push(new AbortController()) - 1].signal : given;
  }

  watch(source: Source): Source {
    if (!this.task) return source;
    const { name, size, access, modified } = source;
    return {
      ...{ name, size, access, modified },
      read: (into, position) => (this.task ? read(source, into, position, this.task) : source.read(into, position)),
      keep: source.keep?.bind(source),
      verify: source.verify?.bind(source),
      close: () => source.close(),
    };
  }

  end(): void {
    this.task?.signal?.removeEventListener("abort", this.follow);
    this.task = undefined;
  }
}

async function read(source: Source, into: Uint8Array, position: number, task: TaskOptions): Promise<number> {
  throwIfAborted(task.signal);
  const length = await source.read(into, position);
  if (length > 0) task.onProgress?.({ done: position + length, total: source.size });
  return length;
}

const KEYS = Object.keys({
  literal: true,
  extension: true,
  fallback: true,
  format: true,
  section: true,
  filter: true,
  computed: true,
  dialect: true,
  settings: true,
  copyOthers: true,
  keep: true,
  signal: true,
  onProgress: true,
  onWarning: true,
} satisfies Record<keyof OpenOptions, true>);

/** A misspelt `filter` would give every row. */
export function checkOpenOptions(options: OpenOptions): void {
  const unknown = Object.entries(options).find(([key, value]) => value !== undefined && !KEYS.includes(key))?.[0];
  if (unknown === undefined) return;
  throw new FunError("BAD_ARGUMENT", `open has no option ${unknown}: ${suggest(unknown, KEYS)}`);
}

/** How a name was reached: through how many other files, and whether the user typed it. */
interface Origin extends Screening, WarningOptions {
  readonly depth: number;
  readonly typed: boolean;
  /** Collects the files that are opened on behalf of one name. */
  readonly fileVersions?: string[];
  /** Collects what a resolver opens, by file. */
  readonly members?: Map<string, Spec> | undefined;
  readonly opening?: Opening | undefined;
  /** The language of a name without a prefix. */
  readonly dialect?: string | undefined;
}

export function createHost(setup: Setup, origin: Origin, warn = setup.warn): Host {
  const { depth, typed, fileVersions, screen } = origin;
  const { access, limits } = setup;
  const host: Host & { [HELPERS]: HelperSource | undefined } = {
    [HELPERS]: setup.options.threads && (async (bytes) => (await import("./helpers.js")).helpersFor(setup, bytes)),
    limits,
    signal: origin.opening?.signal,
    get folder() {
      return access.folder();
    },
    open: (input, options: NestedOpenOptions = {}) =>
      open(setup, input, options, {
        ...origin,
        depth: depth + 1,
        typed: typed && options.typed === true,
        screen: bothScreens(screen, options.screen),
        dialect: options.dialect ?? (options.typed ? origin.dialect : undefined),
      }),
    async source(name) {
      const source = await access.source(access.screened(name, screen), host, false);
      fileVersions?.push(fileVersionOf(source));
      return source;
    },
    async readText(input) {
      if (typeof input !== "string") return readText(input, limits.textBytes);
      const source = await host.source(input);
      return readText(source, limits.textBytes).finally(() => source.close());
    },
    exists: async (name) => access.exists(access.expand(name)),
    env: (name) => access.env(name),
    scratch: () => setup.platform.scratch(),
    warn,
  };
  return host;
}

function sealedHost(host: Host): Host {
  const refuse = (name: unknown): Promise<never> => {
    const file = typeof name === "string" ? name : undefined;
    return Promise.reject(new FunError("FORBIDDEN", "a filter on this table may read no other file", { file }));
  };
  return { ...host, open: refuse, source: refuse, readText: refuse, exists: async () => false };
}

function isSpec(input: Input | Spec): input is Spec {
  return typeof input === "object" && "settings" in input;
}

export function open(setup: Setup, input: Input | Spec, options: NestedOpenOptions, origin: Origin): Promise<Handle> {
  const isName = typeof input === "string" && !options.literal;
  async function explain(error: unknown): Promise<never> {
    if (!isName || !origin.typed) throw error;
    const retry = (name: string): Promise<Handle> => open(setup, name, options, { ...origin, onWarning() {} });
    throw await (await import("./prefix-advice.js")).withPrefixAdvice(error, input, origin.dialect, setup, retry);
  }
  return openName(setup, input, options, origin, explain).catch(explain);
}

async function openName(
  setup: Setup,
  input: Input | Spec,
  options: NestedOpenOptions,
  origin: Origin,
  explain: HandleParts["explain"],
): Promise<Handle> {
  if (
    typeof input !== "string" &&
    !["settings", "byteLength", "access", "href", "arrayBuffer"].some((key) => key in Object(input)) &&
    !isStream(input)
  ) {
    throw new FunError("BAD_ARGUMENT", "the input must be a name, a URL, a Blob, a stream or an array of bytes");
  }
  if (origin.depth > setup.limits.nesting) {
    const file = typeof input === "string" ? input : isSpec(input) ? input.file : undefined;
    throw new FunError("LIMIT", `files are nested more than ${setup.limits.nesting} deep; does one name itself?`, {
      file,
    });
  }
  const warn = setup.warnOnce(origin.onWarning);
  const named = typeof input === "string" || isSpec(input);
  const text = typeof input === "string" ? input : "";
  const [dialect, rest] = languageOf(options.literal ? "" : text, setup, origin.dialect);
  // Resolvers see only the file of a name in a dialect.
  const { file: plainName, foreign }: Pick<Spec, "file" | "foreign"> = options.literal
    ? { file: text }
    : (foreignSpec(dialect, rest, setup) ?? { file: rest });
  const members = new Map<string, Spec>();
  const resolution =
    typeof input === "string"
      ? await resolve(setup, plainName, options, createHost(setup, { ...origin, dialect, members }, warn), origin.depth)
      : undefined;
  const screen = bothScreens(origin.screen, resolution?.screen);
  const host = createHost(setup, { ...origin, screen, members: undefined }, warn);
  const given = resolution?.spec ?? (isSpec(input) ? input : { file: "", settings: {} });
  // A name that a resolver looked up was not typed, though what pointed to it was.
  const typed = origin.typed && !resolution?.resolver;

  let file: OpenFile | undefined;
  if (resolution?.dataset) {
    file = new OpenFile(given.file, resolution.resolver, resolution.dataset, undefined);
    file.retain();
  }
  try {
    let spec = withOptions(given, options, setup.formats);
    let derive: Derive | undefined;
    if (foreign || spec.foreign || spec.computed || options.dialect || /,.*,/s.test(spec.settings.bincols ?? ""))
      [spec, derive] = await (await import("./derived-name.js")).derivedName(spec, foreign, options, setup);
    const keeps = options.keep || spec.copyOthers || spec.keepsOthers;
    if (!file) {
      const target = !named ? input : setup.access.screened(spec.file, screen, options.literal);
      const plain = await setup.access.source(
        target,
        host,
        typed && !options.literal && (!named || target === spec.file),
      );
      const source = origin.opening?.watch(plain) ?? plain;
      origin.fileVersions?.push(fileVersionOf(source));
      spec = { ...spec, file: named ? (target as string) : source.name };
      try {
        if (keeps) source.keep?.();
        const plugin = await formatToRead(setup.formats, spec, source);
        const dataset = await (await plugin.load()).open(source, { host, spec });
        file = new OpenFile(source.name, plugin.name, dataset, source);
        file.retain();
      } catch (error) {
        await source.close();
        throw inFile(error, source.name);
      }
    }
    if (keeps) file.keep();
    const name = redactName(text || spec.file);
    const parts = {
      name,
      spec,
      file,
      host: resolution?.sealed ? sealedHost(host) : host,
      fileVersions: origin.fileVersions,
      members: [...members.values()],
      setup,
      explain,
    };
    const handle = await openExtension(parts, options, derive);
    const own = { file: spec.file, extension: handle.index, format: spec.format, settings: spec.settings };
    for (const one of [own, ...parts.members]) origin.members?.set(one.file, origin.members.get(one.file) ?? one);
    return handle;
  } finally {
    await file?.release();
  }
}

async function resolve(
  setup: Setup,
  name: string,
  options: NestedOpenOptions,
  host: Host,
  depth: number,
): Promise<Resolution & { resolver: string }> {
  const parse = (text: string): Spec => parseName(text, setup);
  // A resolver still sees a literal name, as it may be there to forbid it.
  const literal = (text: string): Spec => (text === name ? { file: name, settings: {} } : parse(text));
  const context = {
    host,
    nested: depth > 0,
    literal: options.literal ?? false,
    parse: options.literal ? literal : parse,
  };
  for (const resolver of options.resolve === false ? [] : setup.resolvers) {
    const found = await resolver.resolve(name, context);
    if (found) return { ...found, resolver: resolver.name };
  }
  return { spec: context.parse(name), resolver: "" };
}

async function openExtension(
  parts: Omit<HandleParts, "index" | "extension" | "primaryHeader">,
  options: OpenOptions,
  derive: Derive | undefined,
): Promise<Handle> {
  const { file, spec: given } = parts;
  const index = await file.find(given.extension, options.fallback).catch((error: unknown) => {
    throw inFile(error, file.name);
  });
  const extension = await file.extension(index);
  if (!extension) throw new FunError("NO_EXTENSION", `no extension ${index}`, { file: file.name });
  const primaryHeader = index > 0 ? (await file.extension(0))?.header : undefined;
  const stored = { ...parts, index, extension, primaryHeader };
  const made = (await derive?.(stored, (own) => new ExtensionHandle(own))) ?? stored;
  const handle = new ExtensionHandle(
    made.extension.kind === "table" ? { ...made, spec: planeAsFilter(made.spec) } : made,
  );
  try {
    await handle.prepare();
    return handle;
  } catch (error) {
    await handle.close();
    throw inFile(error, file.name);
  }
}

/** A table has no planes, so `plane=3` can only be a test of a column of that name. */
function planeAsFilter(spec: Spec): Spec {
  const { plane, ...settings } = spec.settings;
  if (plane === undefined) return spec;
  return { ...spec, settings, filter: allOf(`plane=${plane}`, spec.filter) };
}
