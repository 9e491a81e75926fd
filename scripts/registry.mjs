// A registry on loopback, and the way to publish there and nowhere else.

import { fork } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { env, root, run, scratch } from "./installs.mjs";
import { assertLoopbackTarget } from "./loopback-target.mjs";

/** Gives `url`, and `settings`: the variables under which npm and pnpm know no other registry and no credentials. */
export async function startRegistry() {
  const folder = join(scratch, "registry");
  mkdirSync(folder);
  const upstream = run("npm", ["config", "get", "registry"], scratch).trim();
  const server = fork(new URL("registry-server.mjs", import.meta.url), [folder, upstream], { env });
  const port = await new Promise((resolve, reject) => {
    server.once("message", resolve).once("exit", () => reject(new Error("The registry did not start")));
  });
  // It ends with this process.
  server.unref();
  server.channel.unref();

  const url = `http://127.0.0.1:${port}/`;
  writeFileSync(
    join(folder, "npmrc"),
    `@funtools-ts:registry=${url}\naudit=false\nfund=false\nupdate-notifier=false\n`,
  );
  const inherited = Object.keys(env).filter((key) => /^(p?npm_config_|NPM_|NODE_AUTH_|ACTIONS_|SIGSTORE_)/i.test(key));
  const settings = {
    ...Object.fromEntries(inherited.map((key) => [key, undefined])),
    npm_config_registry: url,
    npm_config_noproxy: "127.0.0.1",
    npm_config_userconfig: join(folder, "npmrc"),
    npm_config_globalconfig: join(folder, "none"),
    npm_config_cache: join(folder, "npm-cache"),
    XDG_CONFIG_HOME: folder,
    XDG_CACHE_HOME: folder,
  };
  return { url, settings };
}

/** Runs the release workflow's command, with what GitHub gives a job that has `id-token: write`. */
export function publishTo(registry, repository) {
  assertLoopbackTarget(registry.url, root, { ...env, ...registry.settings });
  return run("pnpm", ["run", "ws:publish"], root, {
    ...registry.settings,
    npm_config_loglevel: "error",
    GITHUB_ACTIONS: "true",
    GITHUB_SERVER_URL: repository.server,
    GITHUB_REPOSITORY: repository.name,
    ACTIONS_ID_TOKEN_REQUEST_URL: `${registry.url}-/identity`,
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: "the-job",
  });
}
