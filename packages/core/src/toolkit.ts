import { FunError } from "./errors.js";
import { httpStorage } from "./http/index.js";
import { DEFAULT_LIMITS } from "./limits.js";
import { listResolver } from "./list/index.js";
import { Access } from "./open/access.js";
import { createHost, open, type Setup } from "./open/opener.js";
import type { Plugin } from "./plugin.js";
import { parseSpec } from "./spec/parse.js";
import type { Platform, Toolkit, ToolkitOptions } from "./toolkit-types.js";

const KINDS = ["format", "filter", "resolver", "storage"];

export function setUp(platform: Platform, plugins: readonly Plugin[], options: ToolkitOptions): Setup {
  plugins.forEach(checkPlugin);
  const storages = [...plugins.filter((plugin) => plugin.kind === "storage"), httpStorage(), ...platform.storages];
  return {
    options,
    access: new Access(platform, storages, options),
    platform,
    limits: { ...DEFAULT_LIMITS, ...options.limits },
    formats: plugins.filter((plugin) => plugin.kind === "format"),
    resolvers: [...plugins.filter((plugin) => plugin.kind === "resolver"), listResolver()],
    filters: plugins.find((plugin) => plugin.kind === "filter"),
    warn: options.onWarning ?? ((message) => console.warn(message)),
  };
}

export function buildToolkit(platform: Platform, plugins: readonly Plugin[], options: ToolkitOptions): Toolkit {
  const setup = setUp(platform, plugins, options);
  const origin = { depth: 0, typed: true };
  const host = createHost(setup, origin);
  return {
    // Only plugins may pass the options that skip resolvers.
    open: (input, given = {}) => open(setup, input, { ...given, resolve: true }, { ...origin, stamps: [] }),
    create: async (target, given = {}) => (await import("./output/create.js")).create(setup, host, target, given),
    parse: (name) => parseSpec(name, setup.formats),
    sink: async (name, { append = false } = {}) => setup.access.sink(setup.access.expand(name), host, append),
    host,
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
