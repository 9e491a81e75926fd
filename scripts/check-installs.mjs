// Installs the project outside the checkout in both ways that users do, and counts the sample with each.
// Build the packages first. The install from git takes what is committed.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { pack, project, root, run, scratch } from "./installs.mjs";
import { writeSampleFiles } from "./sample-files.mjs";

const [INPUT, RINGS] = ["events.fits[energy=500:7000]", "annulus(512,512,0,100,n=10)"];

/** The counts by plain arithmetic on the file's bytes. A ring holds the pixels whose centres lie in it. */
function expectedCounts() {
  const file = readFileSync(join(scratch, "events.fits"));
  const text = file.toString("latin1");
  const table = text.indexOf("XTENSION");
  const card = (key) => Number(new RegExp(`${key} *= *(\\d+)`).exec(text.slice(table))[1]);
  const start = Math.ceil((text.indexOf("END".padEnd(80), table) + 80) / 2880) * 2880;
  const [width, rows] = [card("NAXIS1"), card("NAXIS2")];
  const counts = Array(10).fill(0);
  for (let row = 0; row < rows; row++) {
    const [x, y, energy] = [8, 12, 24].map((offset) => file.readFloatBE(start + row * width + offset));
    const ring = Math.floor(Math.sqrt((Math.round(x) - 512) ** 2 + (Math.round(y) - 512) ** 2) / 10);
    if (ring < 10 && energy >= 500 && energy <= 7000) counts[ring]++;
  }
  assert.ok(Math.min(...counts) > 100);
  return counts;
}

function checkCommands(folder, expected) {
  const report = run(join(folder, "funcnts"), [INPUT, RINGS], scratch);
  const counts = Array.from(report.matchAll(/^ *\d+ +(\d+\.\d+)(?: +[\d.]+){6}\s*$/gm), ([, net]) => Number(net));
  assert.deepEqual(counts, expected);
  assert.ok(existsSync(join(dirname(realpathSync(join(folder, "fun"))), "../ds9/funtools.ds9")), "the menu for ds9");
}

const CONSUMER = `
import { type Counts, counts, open } from "funtools-ts";

const events = await open(${JSON.stringify(INPUT)});
const profile: Counts = await counts(events, { source: ${JSON.stringify(RINGS)} });
for await (const { columns } of events.batches({ x: "f32" })) {
  columns.x satisfies Float32Array;
  // @ts-expect-error Only the columns that were asked for are there.
  void columns.y;
}
await events.close();
console.log(JSON.stringify(profile.source.regions.map((region): number => region.counts)));
`;

function checkTarballs(expected) {
  const folders = readdirSync(join(root, "packages")).map((name) => `packages/${name}`);
  const folder = project("tarballs", folders.map(pack));
  checkCommands(join(folder, "node_modules/.bin"), expected);

  // Every entry point is imported, so that all the declarations are checked.
  const imports = folders.flatMap((path) => {
    const { name, exports = {} } = JSON.parse(readFileSync(join(root, path, "package.json"), "utf8"));
    return Object.keys(exports).map(
      (subpath) => `export type * as _${(name + subpath).replace(/\W/g, "_")} from "${name}${subpath.slice(1)}";`,
    );
  });
  writeFileSync(join(folder, "main.ts"), `${CONSUMER}\n${imports.join("\n")}\n`);
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: false,
    module: "NodeNext",
    target: "ES2022",
    types: [],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["main.ts"] }));
  run(join(root, "node_modules/.bin/tsc"), ["-p", "."], folder);
  assert.deepEqual(JSON.parse(run(process.execPath, [join(folder, "main.js")], scratch)), expected);
  console.log("From the tarballs, the commands and a strict TypeScript program count the sample.");
}

function checkGit(expected) {
  const prefix = join(scratch, "global");
  const commit = run("git", ["rev-parse", "HEAD"], root).trim();
  const url = `git+${pathToFileURL(root.replace(/[\\/]$/, ""))}#${commit}`;
  run("npm", ["install", "-g", "--install-links", "--allow-git=root", "--prefix", prefix, url], scratch);
  checkCommands(join(prefix, "bin"), expected);
  console.log("From a git URL, the commands count the sample.");
}

await writeSampleFiles(scratch);
const expected = expectedCounts();
checkTarballs(expected);
checkGit(expected);
