// --plugin and FUN_PLUGINS.

import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { FunError, type Plugin } from "@funtools-ts/core";
import { type Package, exports as resolveExports } from "resolve.exports";

/** `import()`, which the launcher lends: code that comes from a code cache has none. */
export type ImportModule = (url: string) => Promise<unknown>;

export interface PluginModule {
  /** As the user gave it. */
  readonly name: string;
  readonly url: string;
  readonly plugins: readonly Plugin[];
}

const KINDS = ["format", "filter", "resolver", "storage", "dialect"];

/**
 * The plugins of modules, each a path, or a package of the current folder or beside the commands. A module's default export is a
 * plugin, a list of them, or a function that gives either. Without one, its exported plugins count, or its only function.
 */
export async function loadPlugins(names: readonly string[], importModule: ImportModule): Promise<PluginModule[]> {
  const modules: PluginModule[] = [];
  for (const name of new Set(names)) {
    let url: string;
    let found: unknown[];
    try {
      url = pathToFileURL(realpathSync(locate(name))).href;
      found = await exportedBy((await importModule(url)) as Record<string, unknown>);
    } catch (cause) {
      const reason = (cause instanceof Error ? cause.message : String(cause)).split("\n")[0];
      throw new FunError("BAD_ARGUMENT", `cannot load the plugin ${name}: ${reason}`, { cause });
    }
    if (found.length === 0 || !found.every(isPlugin)) {
      const wanted = "its default export must be a plugin, a list of plugins, or a function that gives either";
      throw new FunError("BAD_ARGUMENT", `${name} is no plugin module: ${wanted}`);
    }
    modules.push({ name, url, plugins: found });
  }
  return modules;
}

async function exportedBy(module: Record<string, unknown>): Promise<unknown[]> {
  const values = Object.values(module);
  const functions = values.filter((value) => typeof value === "function");
  const plugins = values.filter(isPlugin);
  const chosen = module.default ?? (plugins.length === 0 && functions.length === 1 ? functions[0] : plugins);
  return [typeof chosen === "function" ? await (chosen as () => unknown)() : chosen].flat();
}

function isPlugin(value: unknown): value is Plugin {
  if (typeof value !== "object" || value === null || !("apiVersion" in value)) return false;
  // Another version may have other kinds, and the toolkit names both versions.
  return KINDS.includes((value as Plugin).kind) || value.apiVersion !== 1;
}

/** Node resolves from another folder only for `require`, which does not see a package's `import` condition. */
function locate(name: string): string {
  if (statSync(name, { throwIfNoEntry: false })?.isFile()) return resolve(name);
  const require = createRequire(resolve("package.json"));
  const isFolder = existsSync(join(name, "package.json"));
  const parts = isFolder ? [] : name.split("/");
  const packageName = parts.splice(0, name.startsWith("@") ? 2 : 1).join("/");
  const folders = [require, createRequire(realpathSync(process.argv[1]))].flatMap(
    (from) => from.resolve.paths(name) ?? [],
  );
  const homes = isFolder ? [resolve(name)] : folders.map((folder) => join(folder, packageName));
  const home = homes.find((folder) => !/^[./]+$/.test(packageName) && existsSync(join(folder, "package.json")));
  if (!home)
    throw new Error(
      "there is no such file, and no such package is installed for the current folder or beside the commands",
    );
  const subpath = [".", ...parts].join("/");
  const manifest = JSON.parse(readFileSync(join(home, "package.json"), "utf8")) as Package;
  return require.resolve(join(home, resolveExports(manifest, subpath, { conditions: ["require"] })?.[0] ?? subpath));
}
