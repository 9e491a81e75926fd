// Bundles the commands from the workspace's sources into dist/, and records a V8 code cache of their common paths.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** Each run adds the functions that it calls to the cache. */
const RECORDED_RUNS = [
  ["table", "events.txt", "events.fits"],
  ["head", "events.fits"],
  ["disp", "events.fits[circle(4,4,3)&&pi=1:5]"],
  ["image", "events.fits[*,*,2]", "image.fits"],
  ["cnts", "events.fits", "annulus(4,4,0,3,n=2)"],
  ["hist", "events.fits", "pi"],
];

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const { bin, version } = JSON.parse(readFileSync("package.json", "utf8"));

async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: "node",
    format: "cjs",
    target: "node20",
    conditions: ["@funtools-ts/source"],
    logLevel: "warning",
    ...options,
  });
  return outputFiles[0].text;
}

// The bundle is one function, in which each module is evaluated when it is first imported.
const main = await bundle("src/main.ts", {
  define: { FUNTOOLS_VERSION: JSON.stringify(version) },
  supported: { "dynamic-import": false },
  banner: { js: '(function (require, __filename, __dirname) {\n"use strict";\nconst module = {};' },
  footer: { js: "return module.exports;\n})" },
});
const bundleName = `main-${createHash("sha256").update(main).digest("hex").slice(0, 12)}`;

function launcher(program, record) {
  return bundle("src/launch.ts", {
    define: { PROGRAM: JSON.stringify(program), BUNDLE: JSON.stringify(bundleName), RECORD: String(record) },
    minifySyntax: true,
    banner: { js: "#!/usr/bin/env node" },
  });
}

async function recordCache() {
  const recorder = resolve("dist/record.cjs");
  const cwd = mkdtempSync(join(tmpdir(), "funtools-build-"));
  writeFileSync(recorder, await launcher("fun", true));
  writeFileSync(join(cwd, "events.txt"), "time:D x:E:8 y:E:8 pi:J:8\n0.5 4.5 4.5 3\n");
  for (const words of RECORDED_RUNS) {
    const { status, stderr } = spawnSync(process.execPath, [recorder, ...words], { cwd, env: {} });
    if (status !== 0) console.warn(`the code cache lacks "fun ${words[0]}", which failed: ${stderr}`.trim());
  }
  for (const path of [recorder, cwd]) rmSync(path, { recursive: true });
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
writeFileSync(`dist/${bundleName}.js`, main);
for (const [name, path] of Object.entries(bin)) writeFileSync(path, await launcher(name, false), { mode: 0o755 });
await recordCache();
