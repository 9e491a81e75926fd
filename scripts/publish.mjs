// Publishes each built package whose version the registry lacks, after those that it needs. The release workflow runs
// this, and so does check-installs.mjs. pnpm turns `workspace:` ranges into versions, and hands each tarball to npm.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

if (!process.env.GITHUB_SERVER_URL || !process.env.GITHUB_REPOSITORY) {
  console.error("publish: GITHUB_SERVER_URL and GITHUB_REPOSITORY must say where the repository is");
  process.exit(1);
}
const args = [
  ...["--filter=./packages/*", "publish", "--access=public", "--no-git-checks"],
  // Trusted publishing needs npm 11.5.1, which Node may not bring.
  `--config.npm-path=${here("node_modules/npm/bin/npm-cli.js")}`,
  `--config.pnpmfile=${here("publish-hooks.cjs")}`,
];
const { status, error } = spawnSync("pnpm", args, { cwd: here(".."), stdio: "inherit" });
if (error) throw error;
process.exitCode = status ?? 1;
