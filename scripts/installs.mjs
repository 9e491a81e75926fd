// What the checks of installs share: a scratch folder outside the checkout, tarballs, and projects that install them.

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const scratch = mkdtempSync(join(tmpdir(), "funtools-installs-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// Nothing may lead back to the checkout, or bring settings of the user's.
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^(FUN_|NODE_PATH|NODE_OPTIONS)/.test(key)),
);

/** Gives what a program prints, and throws if it fails. */
export function run(program, args, cwd, more = {}) {
  return execFileSync(program, args, { cwd, env: { ...env, ...more }, encoding: "utf8" });
}

/** Gives the tarball of a folder of the checkout. pnpm turns `workspace:` ranges into versions as it packs. */
export function pack(folder) {
  const destination = mkdtempSync(join(scratch, "pack-"));
  run("pnpm", ["pack", "--pack-destination", destination], join(root, folder));
  return join(destination, readdirSync(destination)[0]);
}

/** Gives the folder of a new project, in which npm has installed the packages, which are names or tarballs. */
export function project(name, packages, settings) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name, private: true, type: "module" }));
  run(
    "npm",
    ["install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", ...packages],
    folder,
    settings,
  );
  return folder;
}
