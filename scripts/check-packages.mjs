// Checks the tarball of each package with publint and arethetypeswrong. Build the packages first.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { pack, root, run } from "./installs.mjs";
import { manifestOf, packageFolders } from "./workspace.mjs";

async function problemsOf(folder) {
  const tarball = pack(folder);
  const manifest = manifestOf(root, folder);
  const bytes = new Uint8Array(readFileSync(tarball));
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
  const problems = messages.map((message) => formatMessage(message, pkg));

  const files = run("tar", ["-tzf", tarball]).split("\n");
  for (const name of ["LICENSE", "README.md"]) if (!files.includes(`package/${name}`)) problems.push(`no ${name}`);
  if (manifest.exports) {
    if (manifest.sideEffects === undefined) problems.push("no sideEffects");
    try {
      run(join(root, "node_modules/.bin/attw"), [tarball, "--profile", "esm-only", "--no-definitely-typed"]);
    } catch (error) {
      problems.push(`arethetypeswrong:\n${error.stdout}${error.stderr}`);
    }
    if (!files.some((name) => name.endsWith(".d.ts"))) problems.push("no types");
  }
  return problems.map((problem) => `${folder}: ${problem}`);
}

// An install from git sees only the root's package.json.
const commands = Object.entries(manifestOf(root, "packages/cli").bin).map(([name, path]) => [
  name,
  `packages/cli/${path}`,
]);
assert.deepEqual(
  manifestOf(root, ".").bin,
  Object.fromEntries(commands),
  "the root's bin must follow that of packages/cli",
);
assert.doesNotMatch(
  JSON.stringify(manifestOf(root, ".")),
  /"workspace:/,
  "npm 12 cannot install a root with such a range",
);

const problems = [];
for (const folder of packageFolders(root)) problems.push(...(await problemsOf(folder)));
console.log(problems.join("\n") || "Every package has right exports, types and files.");
process.exitCode = problems.length > 0 ? 1 : 0;
