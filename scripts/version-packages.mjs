// Raises the versions by the changesets, and moves their lines into the one changelog. Run it at the workspace's root.
// Changesets' own changelogs are off, since each package's would repeat the same lines.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import getReleasePlan from "@changesets/get-release-plan";
import { pendingChanges, readChangelog, withVersion } from "./changelog.mjs";
import { manifestOf } from "./workspace.mjs";

function fail(message) {
  console.error(`version-packages: ${message}`);
  process.exit(1);
}

const changes = pendingChanges(".");
if (changes.length === 0) fail("no changeset has a line, so there is nothing to release");

const release = (await getReleasePlan(".")).releases.find(({ name }) => name === "funtools-ts");
if (!release || release.type === "none") fail("no changeset raises a package's version");
const breaking = changes.find(({ breaks }) => breaks);
if (breaking && release.type !== "major") fail(`this needs a changeset that says major: ${breaking.text}`);

const changeset = createRequire(import.meta.url).resolve("@changesets/cli/bin.js");
execFileSync(process.execPath, [changeset, "version"], { stdio: ["ignore", "ignore", "inherit"] });
writeFileSync("CHANGELOG.md", withVersion(readChangelog("."), release.newVersion, changes));
// An install from git shows the root's version.
writeFileSync("package.json", `${JSON.stringify({ ...manifestOf("."), version: release.newVersion }, null, 2)}\n`);
console.log(`The packages are ${release.newVersion}. Read CHANGELOG.md, and commit.`);
