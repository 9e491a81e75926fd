// `npm run version-packages`, on a copy of the workspace's manifests.

import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { changesOf, pendingChanges } from "../scripts/changelog.mjs";
import { manifestOf, packageFolders } from "../scripts/workspace.mjs";
import { ROOT, runProgram, tempFolder } from "./support/run.js";

const scratch = tempFolder();
const FOLDERS = [".", "scripts", "apps/docs", "apps/playground", ...packageFolders(ROOT)];

function workspace() {
  const cwd = mkdtempSync(join(scratch, "workspace-"));
  for (const path of ["pnpm-workspace.yaml", ".changeset/config.json"]) cpSync(join(ROOT, path), join(cwd, path));
  for (const folder of FOLDERS) {
    mkdirSync(join(cwd, folder), { recursive: true });
    writeFileSync(join(cwd, folder, "package.json"), JSON.stringify({ ...manifestOf(ROOT, folder), version: "1.2.3" }));
  }
  writeFileSync(join(cwd, "CHANGELOG.md"), "# Changelog\n\nWords.\n\n## 1.2.3\n\n- Old.\n");
  return {
    cwd,
    add: (name: string, type: string, text: string) =>
      writeFileSync(join(cwd, `.changeset/${name}.md`), `---\n"@funtools-ts/wcs": ${type}\n---\n\n${text}\n`),
    raise: () => runProgram(process.execPath, [join(ROOT, "scripts/version-packages.mjs")], { cwd }),
    manifests: () => FOLDERS.map((folder) => manifestOf(cwd, folder)),
  };
}

test("all packages get one version and keep their ranges, and the changelog starts with what breaks", () => {
  const { cwd, add, raise, manifests } = workspace();
  add("a", "patch", "A fix without a topic,\nover two lines.");
  add("b", "major", "# Sky\n\n- New.\n- Gone. Upgrade: do without.\n\n# Filters\n\n- Quicker.");
  add("c", "minor", "# Sky\n- Newer.\n- New.");
  const before = manifests();
  expect(raise()).toMatchObject({ status: 0, stderr: "" });

  // With the same ranges, the lockfile still holds.
  expect(manifests()).toEqual(before.map((manifest) => ({ ...manifest, version: "2.0.0" })));
  expect(readdirSync(join(cwd, ".changeset"))).toEqual(["config.json"]);
  expect(readdirSync(join(cwd, "packages/wcs"))).toEqual(["package.json"]);
  expect(readFileSync(join(cwd, "CHANGELOG.md"), "utf8").split("\n\n")).toEqual([
    ...["# Changelog", "Words.", "## 2.0.0"],
    ...["### Breaking changes", "#### Sky", "- Gone. Upgrade: do without."],
    ...["### New and improved", "#### Filters", "- Quicker.", "#### Sky", "- New.\n- Newer."],
    ...["#### Other", "- A fix without a topic, over two lines."],
    ...["## 1.2.3", "- Old.\n"],
  ]);
});

test("no change, and a breaking one without a major version, are refused before anything is written", () => {
  const { cwd, add, raise, manifests } = workspace();
  expect(raise()).toMatchObject({ status: 1, stderr: expect.stringContaining("nothing to release") });
  add("a", "minor", "Gone. Upgrade: do without.");
  expect(raise()).toMatchObject({ status: 1, stderr: expect.stringContaining("says major: Gone.") });
  expect(new Set(manifests().map(({ version }) => version))).toEqual(new Set(["1.2.3"]));
  expect(readdirSync(join(cwd, ".changeset"))).toContain("a.md");
});

test("a changeset with CRLF gives the same lines", () => {
  const text = "# Sky\n\n- One\n  line.\n- Two. Upgrade: so.\n\nThree.\n";
  const lines = ["One line.", "Two. Upgrade: so.", "Three."];
  const expected = lines.map((text, i) => ({ topic: "Sky", text, breaks: i === 1 }));
  expect([changesOf(text), changesOf(text.replaceAll("\n", "\r\n"))]).toEqual([expected, expected]);
});

test("the waiting changesets have no line twice, and no step that the changelog would not show as one", () => {
  const changes = pendingChanges(ROOT);
  expect(changes.filter(({ text }, i) => changes.findIndex((other) => other.text === text) < i)).toEqual([]);
  expect(changes.filter(({ text, breaks }) => !breaks && /\bupgrade\W*:|<!-- breaks/i.test(text))).toEqual([]);
});
