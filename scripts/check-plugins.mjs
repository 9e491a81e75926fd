// Installs the example plugin, and the core with one format, outside the checkout. Build the packages first.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { photonSample } from "../examples/format-photons/sample.js";
import { env, pack, project, run, scratch } from "./installs.mjs";

function checkPlugin(core) {
  const folder = project("with-plugin", [core, pack("packages/cli"), pack("examples/format-photons")]);
  const { name, bytes } = photonSample();
  writeFileSync(join(folder, name), bytes);
  const path = (tool) => join(folder, "node_modules/.bin", tool);
  const plugin = "funtools-format-photons";
  const numbers = (text) =>
    text
      .split("\n")
      .filter((line) => /^[\s\d.:]+$/.test(line))
      .map((line) => line.match(/[\d.]+/g)?.map(Number));
  assert.equal(spawnSync(path("fundisp"), [name], { cwd: folder, env }).status, 1, "the file needs its plugin");

  const filtered = run(
    path("fundisp"),
    ["--plugin", plugin, `${name}[energy>1 && circle(2,2,1.2)]`, "y energy"],
    folder,
  );
  assert.deepEqual(numbers(filtered), [
    [3, 1.5],
    [3, 2.25],
    [1, 3],
  ]);

  run(path("funimage"), ["--plugin", plugin, `${name}[*,*,2]`, "binned.fits"], folder);
  // The first line numbers the columns, and each other one starts with its row, from the top.
  assert.deepEqual(numbers(run(path("fundisp"), ["binned.fits"], folder)), [
    [1, 2],
    [2, 2, 1],
    [1, 2, 0],
  ]);

  writeFileSync(
    join(folder, "views.txt"),
    `view\tfile\tcolumns\tfilter\n----\t----\t----\t----\nhard\t${name}\tx energy\tenergy>=3\n`,
  );
  const viewed = run(path("fundisp"), ["v:hard"], folder, { FUN_PLUGINS: plugin, FUN_VIEWFILE: "views.txt" });
  assert.deepEqual(numbers(viewed), [
    [4, 8],
    [2, 3],
  ]);
  console.log("The example plugin filters, bins and views with the installed tools.");
}

function checkGlobal(core) {
  const [prefix, elsewhere] = [join(scratch, "prefix"), join(scratch, "elsewhere")];
  const tarballs = [core, pack("packages/cli"), pack("examples/format-photons")];
  run(
    "npm",
    ["install", "-g", "--prefix", prefix, "--prefer-offline", "--no-audit", "--loglevel=error", ...tarballs],
    scratch,
  );
  const { name, bytes } = photonSample();
  mkdirSync(elsewhere);
  writeFileSync(join(elsewhere, name), bytes);
  const args = ["--plugin", "funtools-format-photons", "--csv", `${name}[energy>=3]`, "energy"];
  assert.deepEqual(run(join(prefix, "bin/fundisp"), args, elsewhere).split(/\s+/, 3), ["ENERGY", "8", "3"]);
  console.log("Globally installed commands find a plugin that is installed beside them.");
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

function checkOneFormat(core) {
  const folder = project("raw-alone", [core, pack("packages/format-raw")]);
  const installed = (path) => readdirSync(join(folder, path)).filter((name) => !name.startsWith("."));
  assert.deepEqual(installed("node_modules/@funtools-ts"), ["core", "format-raw"]);

  writeFileSync(join(folder, "events.bin"), Uint8Array.of(0, 1, 0, 2, 1, 0, 255, 255));
  const cards = [
    "SIMPLE  =                    T",
    "BITPIX  =                    8",
    "NAXIS   =                    0",
    "END",
  ];
  writeFileSync(
    join(folder, "image.fits"),
    cards
      .map((card) => card.padEnd(80))
      .join("")
      .padEnd(2880),
  );
  const result = JSON.parse(run(process.execPath, ["--input-type=module", "-e", READ_RAW], folder));
  assert.deepEqual(result, {
    rows: [
      [1, 2],
      [256, -1],
    ],
    fits: "UNKNOWN_FORMAT",
  });
  console.log("The core with format-raw alone reads raw events, and has no other format.");
}

const core = pack("packages/core");
checkPlugin(core);
checkGlobal(core);
checkOneFormat(core);
