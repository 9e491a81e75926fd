import { FunError } from "../errors.js";
import type { FilterPlugin } from "../filter-plugin.js";
import { httpStorage } from "../http/index.js";
import { type Limits, limitsWith } from "../limits.js";
import { listResolver } from "../list/index.js";
import type { Platform } from "../platform.js";
import type { FormatPlugin, Plugin, ResolverPlugin } from "../plugin.js";
import type { ToolkitOptions } from "../toolkit-types.js";
import { Access } from "./access.js";

/** What all the opens of one toolkit share. */
export interface Setup {
  readonly options: ToolkitOptions;
  readonly access: Access;
  readonly platform: Platform;
  readonly limits: Limits;
  readonly formats: readonly FormatPlugin[];
  readonly resolvers: readonly ResolverPlugin[];
  readonly filters: readonly FilterPlugin<unknown>[];
  readonly warn: (message: string) => void;
}

const KINDS = ["format", "filter", "resolver", "storage"];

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
    warn: (message) => warn(access.redact(message)),
  };
}

function checkPlugin(plugin: unknown): void {
  const { name, kind, apiVersion } = (plugin ?? {}) as Record<string, unknown>;
  if (typeof name !== "string" || !KINDS.includes(kind as string)) {
    throw new FunError("BAD_ARGUMENT", `a plugin is an object with a name and a kind (${KINDS.join(", ")})`);
  }
  if (apiVersion !== 1) {
    throw new FunError(
      "UNSUPPORTED",
      `the plugin ${name} has apiVersion ${String(apiVersion)}, but this release has 1`,
    );
  }
}
