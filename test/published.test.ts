// What a registry shows of each package.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runProgram, tempFolder } from "./support/run.js";

const cwd = tempFolder();

test.each(readdirSync(join(ROOT, "packages")))("the README of %s has no link that needs the repository", (name) => {
  const readme = readFileSync(join(ROOT, "packages", name, "README.md"), "utf8");
  const prose = readme.replace(/```[\s\S]*?```|`[^`]*`/g, "");
  expect(prose.match(/\]\((?!https?:|#)[^)]*\)/g)).toBeNull();
});

test("the release names the repository that it runs in", () => {
  const manifest = join(cwd, "packages/one/package.json");
  mkdirSync(join(cwd, "packages/one"), { recursive: true });
  writeFileSync(manifest, '{ "name": "one" }');
  const run = (env) => runProgram(process.execPath, [join(ROOT, "scripts/set-repository.mjs")], { cwd, env }).status;
  expect(run({})).toBe(1);
  expect(run({ GITHUB_SERVER_URL: "https://example.org", GITHUB_REPOSITORY: "some/fork" })).toBe(0);
  const repository = { type: "git", url: "git+https://example.org/some/fork.git", directory: "packages/one" };
  expect(JSON.parse(readFileSync(manifest, "utf8"))).toEqual({ name: "one", repository });
});
