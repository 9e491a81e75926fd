// Publishes the packages to a registry on loopback as the release does, installs the project outside the checkout in
// each way that users do, and runs a job with each. Build the packages first. The install from git takes what is committed.

import assert from "node:assert/strict";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { pack, project, root, run, scratch } from "./installs.mjs";
import { publishTo, startRegistry } from "./registry.mjs";
import { writeSampleFiles } from "./sample-files.mjs";
import { manifestOf, packageFolders } from "./workspace.mjs";

const registry = await startRegistry();
const { version } = manifestOf(root, "packages/funtools-ts");
const installed = (folder) => readdirSync(join(folder, "node_modules/@funtools-ts"));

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
  assert.equal(run(join(folder, "fun"), ["--version"], scratch).trim().split(" ").at(-1), version);
}

async function checkPublishing() {
  const repository = { server: "https://example.org", name: "some/fork" };
  publishTo(registry, repository);
  for (const directory of packageFolders(root)) {
    const { name } = manifestOf(root, directory);
    const { versions, "dist-tags": tags } = await (await fetch(registry.url + name.replace("/", "%2f"))).json();
    assert.deepEqual(tags, { latest: version }, name);
    assert.deepEqual(versions[version].repository, {
      type: "git",
      url: "git+https://example.org/some/fork.git",
      directory,
    });
    assert.doesNotMatch(JSON.stringify(versions), /"workspace:/, name);
  }
  // A release that stopped halfway is run again, and the registry refuses a version twice.
  publishTo(registry, repository);
  console.log(`The release's command publishes ${version} without a token, and passes over what is there.`);
}

function checkGlobal(expected) {
  const prefix = join(scratch, "commands");
  run("npm", ["install", "-g", "--prefix", prefix, "@funtools-ts/cli"], scratch, registry.settings);
  checkCommands(join(prefix, "bin"), expected);
  console.log("From the registry, the commands count the sample.");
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

function checkLibrary(expected) {
  const folder = project("library", ["funtools-ts"], registry.settings);
  writeFileSync(join(folder, "main.mjs"), transformSync(CONSUMER, { loader: "ts" }).code);
  assert.deepEqual(JSON.parse(run(process.execPath, [join(folder, "main.mjs")], scratch)), expected);

  run("npm", ["install", "@funtools-ts/batch"], folder, registry.settings);
  // Every entry point is imported, so that all the declarations are checked.
  const imports = packageFolders(root).flatMap((path) => {
    const { name, exports = {} } = manifestOf(root, path);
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
    noEmit: true,
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["main.ts"] }));
  run(join(root, "node_modules/.bin/tsc"), ["-p", "."], folder);
  console.log("From the registry, the library counts the sample, and its types pass strict TypeScript.");
}

const READ_RAW = `
  import { createToolkit } from "@funtools-ts/core";
  import { raw } from "@funtools-ts/format-raw";
  const { open } = createToolkit([raw()]);
  const events = await open("events.bin[EVENTS(x:I,y:I),endian=big]");
  const rows = [];
  for await (const { x, y } of events.rows({ x: "i32", y: "i32" })) rows.push([x, y]);
  await events.close();
  console.log(JSON.stringify({ rows, fits: await open("image.fits").catch((error) => error.code) }));
`;

function checkOneFormat() {
  const folder = project("raw-alone", ["@funtools-ts/core", "@funtools-ts/format-raw"], registry.settings);
  assert.deepEqual(installed(folder), ["core", "format-raw"]);

  writeFileSync(join(folder, "events.bin"), Uint8Array.of(0, 1, 0, 2, 1, 0, 255, 255));
  copyFileSync(join(scratch, "image.fits"), join(folder, "image.fits"));
  const result = JSON.parse(run(process.execPath, ["--input-type=module", "-e", READ_RAW], folder));
  assert.deepEqual(result, {
    rows: [
      [1, 2],
      [256, -1],
    ],
    fits: "UNKNOWN_FORMAT",
  });
  console.log("From the registry, the core with format-raw alone reads raw events, and has no other format.");
}

const SELECTED = ["core", "filter", "format-fits", "wcs"];

/** Follows the manual's page on installing some packages word for word, from the command that `pattern` finds. */
function checkSelective(source, pattern, settings) {
  const page = readFileSync(join(root, "apps/docs/installing.md"), "utf8");
  const cwd = join(scratch, `selective-${source.replaceAll(" ", "-")}`);
  mkdirSync(cwd);
  copyFileSync(join(scratch, "events.fits"), join(cwd, "events.fits"));
  writeFileSync(join(cwd, "package.json"), "{}");
  run("bash", ["-c", pattern.exec(page)[0]], cwd, { ...registry.settings, ...settings });
  assert.deepEqual(installed(cwd), SELECTED);
  writeFileSync(join(cwd, "select.mjs"), /^\/\/ select\.mjs\n[^]*?(?=```)/m.exec(page)[0]);
  // The circle holds the whole sample.
  assert.equal(run(process.execPath, ["select.mjs"], cwd), "100000\n");
  console.log(`From ${source}, the manual's install of the core with filters and FITS selects events.`);
}

/** A folder of the selected tarballs, and of one that the manual's command must leave out. */
function someTarballs() {
  const folder = join(scratch, "tarballs");
  mkdirSync(folder);
  for (const name of [...SELECTED, "views"]) {
    const tarball = pack(`packages/${name}`);
    copyFileSync(tarball, join(folder, basename(tarball)));
  }
  return folder;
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
// While the registry has none of our packages, it cannot make up for a missing tarball.
checkSelective("tarballs", /^npm install "\$TARBALLS".*/m, { TARBALLS: someTarballs() });
await checkPublishing();
checkGlobal(expected);
checkLibrary(expected);
checkOneFormat();
checkSelective("the registry", /^npm install @funtools-ts\/core .*/m);
checkGit(expected);
