// Bundles the commands from the workspace's sources into dist/, and records V8 code caches of their common paths.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { writeLicences } from "../../scripts/licences.mjs";

/**
 * The bundles, each with the runs whose functions its cache holds. `fun` serves every program that has none of its own.
 * Start-up grows with the size of a bundle and its cache, so the tools that scripts call in loops have their own.
 */
const BUNDLES = {
  funtable: [
    ["events.txt", "events.fits"],
    ["events.fits[circle(4,4,3)&&pi=1:5]", "rows.fits"],
  ],
  funimage: [
    ["events.fits[*,*,2,pi=1:5]", "image.fits"],
    ["image.fits[*,2]", "blocked.fits"],
  ],
  funhist: [["events.fits", "pi"]],
  funcalc: [["-e", "cur->r:E=sqrt(cur->x*cur->y-1)", "events.fits", "rows.fits"]],
  fun: [
    ["info", "events.fits"],
    ["merge", "events.fits", "events.fits", "merged.fits"],
  ],
  funhead: [["events.fits"]],
  fundisp: [["events.fits"], ["events.fits[circle(4,4,3)&&pi=1:5]", "x y"]],
  funcnts: [["events.fits", "circle(4,4,3)", "annulus(4,4,3,4)"]],
};

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const { bin, version } = JSON.parse(readFileSync("package.json", "utf8"));
const bundledFiles = [];

async function bundle(entry, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: process.cwd(),
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    conditions: ["@funtools-ts/source"],
    // Names stay, for profiles and stack traces.
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: "warning",
    ...options,
  });
  bundledFiles.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

function withoutOtherTools(program) {
  const external = ({ path }) => (program === "fun" || path === `./tools/${program}.js` ? null : { external: true });
  return { name: "one-tool", setup: (hooks) => hooks.onResolve({ filter: /^\.\/tools\// }, external) };
}

/** A bundle is one function, in which each module is evaluated when it is first imported. Gives its name. */
async function writeBundle(program) {
  const code = await bundle("src/main.ts", {
    define: { FUNTOOLS_VERSION: JSON.stringify(version) },
    supported: { "dynamic-import": false },
    plugins: [withoutOtherTools(program)],
    banner: { js: '(function (require, __filename, __dirname) {\n"use strict";\nconst module = {};' },
    footer: { js: "return module.exports;\n})" },
  });
  const name = `${program}-${createHash("sha256").update(code).digest("hex").slice(0, 12)}`;
  // The launcher reads bytes as characters, which is quicker than decoding. Only regular expressions are left to escape.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(`dist/${name}.cjs`, code.replace(/[\x80-\uffff]/g, escaped));
  return name;
}

function launcher(program, bundleName, record) {
  return bundle("src/launch.ts", {
    define: { PROGRAM: JSON.stringify(program), BUNDLE: JSON.stringify(bundleName), RECORD: String(record) },
    banner: { js: "#!/usr/bin/env node" },
  });
}

async function recordCaches(bundleNames) {
  const recorder = resolve("dist/record.cjs");
  const cwd = mkdtempSync(join(tmpdir(), "funtools-build-"));
  writeFileSync(join(cwd, "events.txt"), `time:D x:E:8 y:E:8 pi:J:8\n${"0.5 4.5 4.5 3\n".repeat(8000)}`);
  for (const [program, runs] of Object.entries(BUNDLES)) {
    writeFileSync(recorder, await launcher(program, bundleNames[program], true));
    for (const words of runs) {
      const { status, stderr } = spawnSync(process.execPath, [recorder, ...words], { cwd, env: {} });
      if (status !== 0) console.warn(`the code cache lacks "${program} ${words.join(" ")}": ${stderr}`.trim());
    }
  }
  for (const path of [recorder, cwd]) rmSync(path, { recursive: true });
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const bundleNames = {};
for (const program of Object.keys(BUNDLES)) bundleNames[program] = await writeBundle(program);
for (const [program, path] of Object.entries(bin)) {
  writeFileSync(path, await launcher(program, bundleNames[program] ?? bundleNames.fun, false), { mode: 0o755 });
}
writeFileSync("dist/worker.cjs", await launcher("worker", bundleNames.funimage, false));
writeLicences(bundledFiles, ".", "dist");
await recordCaches(bundleNames);
