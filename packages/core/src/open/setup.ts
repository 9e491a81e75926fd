import type { Workers } from "../engine/job.js";
import { FunError } from "../errors.js";
import type { DialectPlugin } from "../model/dialect.js";
import type { FilterPlugin } from "../model/filter-plugin.js";
import { type Limits, limitsWith } from "../model/limits.js";
import type { FormatPlugin, Host, Plugin, ResolverPlugin, StoragePlugin } from "../model/plugin.js";
import type { ByteWriter, Scratch, Sink, SinkOptions, Source } from "../model/source.js";
import type { ThreadOptions, ToolkitOptions } from "../model/toolkit.js";
import type { Fetch } from "../sources/http-request.js";
import { Access } from "./access.js";

/** What differs between Node and a browser. */
export interface Platform {
  /** Undefined where there is no file system. */
  readonly files?: FileSystem;
  readonly storages: readonly StoragePlugin[];
  /** Undefined where there are no workers. */
  readonly threads?: {
    cores(): Promise<number>;
    /** As many as the limits of the process have room for, the caller's included. */
    most(): Promise<number>;
    start(options: ThreadOptions, count: number): Promise<Workers>;
  };
  env(name: string): string | undefined;
  scratch(): Scratch;
  /** In place of the standard `fetch`. */
  readonly fetch?: Fetch;
  /** `onTrailing` is called if other bytes follow the last member. */
  gunzip(chunks: AsyncIterable<Uint8Array>, onTrailing?: () => void): AsyncIterable<Uint8Array>;
}

export interface FileSystem {
  pathOfUrl(url: URL): Promise<string>;
  /** The path to use for a name, which must lie in `root`. */
  confine(name: string, root: string): string;
  /** The absolute path of `root`, or else of the current folder. */
  folder(root: string | undefined): string;
  exists(path: string): boolean;
  /** Whether a path that exists is a regular file that is not empty. */
  holdsBytes(path: string): boolean;
  /** Whether two paths that exist lead to one file. */
  isSame(path: string, other: string): boolean;
  /** `name` is for messages. */
  open(path: string, name: string, host: Host): Source;
  create(path: string, name: string, host: Host, options: SinkOptions): Promise<Sink>;
  gzip(writer: ByteWriter): Promise<ByteWriter>;
}

/** `http:` and `https:` URLs, read by ranges. */
function httpStorage(fetch: Fetch | undefined): StoragePlugin {
  return {
    kind: "storage",
    name: "http",
    apiVersion: 1,
    permission: "url",
    claims: (name) => /^https?:\/\//i.test(name),
    open: async (name, host) => (await import("../sources/http.js")).openUrl(name, host, fetch),
  };
}

/** `list: a.fits[pi>30] b.fits`: several tables as one. */
function listResolver(): ResolverPlugin {
  return {
    kind: "resolver",
    name: "list",
    apiVersion: 1,
    resolve: async (name, { host, literal }) =>
      !literal && /^\s*list:/i.test(name) ? (await import("./list.js")).openList(name, host) : undefined,
  };
}

/** What all the opens of one toolkit share. */
export interface Setup {
  readonly options: ToolkitOptions;
  readonly access: Access;
  readonly platform: Platform;
  readonly limits: Limits;
  readonly formats: readonly FormatPlugin[];
  readonly resolvers: readonly ResolverPlugin[];
  readonly filters: readonly FilterPlugin<unknown>[];
  readonly dialects: readonly DialectPlugin[];
  readonly warn: (message: string) => void;
  /** For one input or output, whose filter may be compiled many times, and whose rows may all have the same fault. */
  warnOnce(onWarning: Host["warn"] | undefined): Host["warn"];
}

const MOST_REMEMBERED = 1000;

const KINDS = ["format", "filter", "resolver", "storage", "dialect"];

export function setUp(platform: Platform, plugins: readonly Plugin[], options: ToolkitOptions): Setup {
  plugins.forEach(checkPlugin);
  const storages = [
    ...plugins.filter((plugin) => plugin.kind === "storage"),
    httpStorage(platform.fetch),
    ...platform.storages,
  ];
  const access = new Access(platform, storages, options);
  const warn = options.onWarning ?? ((message) => console.warn(message));
  return {
    options,
    access,
    platform,
    limits: limitsWith(options.limits),
    formats: plugins.filter((plugin) => plugin.kind === "format"),
    resolvers: [...plugins.filter((plugin) => plugin.kind === "resolver"), listResolver()],
    filters: plugins.filter((plugin) => plugin.kind === "filter"),
    dialects: plugins.filter((plugin) => plugin.kind === "dialect"),
    warn: (message) => warn(access.redact(message)),
    warnOnce(onWarning = warn) {
      const said = new Set<string>();
      return (message) => {
        if (said.has(message)) return;
        if (said.size < MOST_REMEMBERED) said.add(message);
        onWarning(access.redact(message));
      };
    },
  };
}

function checkPlugin(plugin: unknown): void {
  const { name, kind, apiVersion } = (plugin ?? {}) as Record<string, unknown>;
  // Another version may have other kinds.
  if (typeof name !== "string" || !(KINDS.includes(kind as string) || Number(apiVersion) > 1)) {
    throw new FunError("BAD_ARGUMENT", `a plugin is an object with a name and a kind (${KINDS.join(", ")})`);
  }
  if (apiVersion !== 1) {
    throw new FunError(
      "UNSUPPORTED",
      `the plugin ${name} has apiVersion ${String(apiVersion)}, but this release has 1`,
    );
  }
}
