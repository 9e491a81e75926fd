// What a registry shows of each package, and how it gets there. scripts/check-installs.mjs publishes them on loopback.

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assertLoopbackTarget } from "../scripts/loopback-target.mjs";
import { ROOT, runProgram, tempFolder } from "./support/run.js";

const cwd = tempFolder();

test.each(readdirSync(join(ROOT, "packages")))("the README of %s has no link that needs the repository", (name) => {
  const readme = readFileSync(join(ROOT, "packages", name, "README.md"), "utf8");
  const prose = readme.replace(/```[\s\S]*?```|`[^`]*`/g, "");
  expect(prose.match(/\]\((?!https?:|#)[^)]*\)/g)).toBeNull();
});

test("nothing is published without the name of the repository", () => {
  const { status, stderr } = runProgram(process.execPath, [join(ROOT, "scripts/publish.mjs")], {
    cwd,
    env: { PATH: "" },
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^publish: GITHUB_SERVER_URL.*\n$/)]);
});

test("the workflow publishes without a secret, by the command that CI runs on loopback", () => {
  const workflow = readFileSync(join(ROOT, ".github/workflows/release.yml"), "utf8");
  expect(workflow).toMatch(/^ +id-token: write$/m);
  expect(workflow).not.toMatch(/secrets\.|_TOKEN|registry-url/);
  expect(workflow.match(/(?<=run: ).*publish.*/g)).toEqual(["pnpm run ws:publish"]);
});

// Only settings are read: nothing connects to these.
const [OURS, OTHER] = ["http://127.0.0.1:1/", "http://127.0.0.1:2/"];

test.each([
  ["a manifest", { "packages/one/package.json": `{"publishConfig":{"registry":"${OTHER}"}}` }, /one of its own/],
  ["a package's .npmrc", { "packages/one/.npmrc": `@funtools-ts:registry=${OTHER}` }, /has an \.npmrc/],
  ["the workspace's .npmrc", { ".npmrc": `@funtools-ts:registry=${OTHER}` }, /registry is set to .*:2/],
  ["pnpm's settings", { "pnpm-workspace.yaml": `registries:\n  default: ${OTHER}` }, /only to its own registry/],
])("the check of publishing refuses another registry in %s", (_, files, cause) => {
  const workspace = mkdtempSync(join(cwd, "workspace-"));
  mkdirSync(join(workspace, "packages/one"), { recursive: true });
  writeFileSync(join(workspace, "packages/one/package.json"), "{}");
  const userconfig = join(workspace, "npmrc");
  writeFileSync(userconfig, `@funtools-ts:registry=${OURS}`);
  const env = { PATH: process.env.PATH, HOME: cwd, npm_config_registry: OURS, npm_config_userconfig: userconfig };
  assertLoopbackTarget(OURS, workspace, env);
  for (const [path, text] of Object.entries(files)) writeFileSync(join(workspace, path), text);
  expect(() => assertLoopbackTarget(OURS, workspace, env)).toThrow(cause);
});
