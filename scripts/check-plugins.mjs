// Installs the example plugin outside the checkout. Build the packages first.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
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

const core = pack("packages/core");
checkPlugin(core);
checkGlobal(core);
