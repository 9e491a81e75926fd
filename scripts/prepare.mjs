// npm runs this when it installs the commands from a git URL: it builds them in its temporary clone.

import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";

// pnpm runs it too, after every install in a checkout, where there is nothing to do.
if (/pnpm[^\\/]*$/.test(process.env.npm_execpath ?? "")) process.exit();

const { packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
// npm hands the settings of a global install on to its scripts, where pnpm would obey them.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^npm_config_(global|prefix|location)$/i.test(key)),
);
execSync(`npx --yes ${packageManager} run ws:install-cli`, { env, stdio: "inherit" });
await (await import("../packages/cli/build.mjs")).buildCommands();
