// A version that reaches a real registry cannot be taken back, so the check of publishing looks first where it would go.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { manifestOf, packageFolders } from "./workspace.mjs";

/** Throws if anything in a workspace would send one of its packages to another registry than this one on loopback. */
export function assertLoopbackTarget(url, workspace, env) {
  const refuse = (cause) => {
    throw new Error(`The check publishes only to its own registry on loopback, but ${cause}`);
  };
  if (new URL(url).hostname !== "127.0.0.1") refuse(`it was given ${url}`);
  for (const folder of packageFolders(workspace)) {
    const { publishConfig = {} } = manifestOf(workspace, folder);
    if (Object.keys(publishConfig).some((key) => key.endsWith("registry"))) refuse(`${folder} names one of its own`);
    if (existsSync(join(workspace, folder, ".npmrc"))) refuse(`${folder} has an .npmrc`);
  }
  const config = JSON.parse(execFileSync("pnpm", ["config", "list", "--json"], { cwd: workspace, env }));
  if (config.registries) refuse("pnpm-workspace.yaml lists registries");
  for (const key of ["registry", "@funtools-ts:registry"]) {
    if (config[key] !== url) refuse(`${key} is set to ${config[key]}`);
  }
}
