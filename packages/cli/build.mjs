// Bundles the commands from the workspace's sources into dist/, and records a V8 code cache for each bundle.
//
// Start-up grows with the size of a bundle and its cache. So a program whose tool is src/tools/NAME.ts gets a bundle
// without the other tools, and the rest, which run several, share that of `fun`. A cache holds the functions that the
// first example of the program's help calls.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { writeLicences } from "../../scripts/licences.mjs";

const home = fileURLToPath(new URL(".", import.meta.url));
const dist = join(home, "dist");
const { bin, version } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
const bundledFiles = [];

async function bundle(options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: home,
    bundle: true,
    write: false,
    metafile: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    conditions: ["@funtools-ts/source"],
    loader: { ".woff": "dataurl" },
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

const ownerOf = (program) => (existsSync(join(home, `src/tools/${program}.ts`)) ? program : "fun");

const ownCommands = readdirSync(join(home, "src/tools")).flatMap((file) => /^(?!fun)(\w+)\.ts$/.exec(file)?.[1] ?? []);

function withoutOtherTools(owner) {
  const external = ({ path }) => (owner === "fun" || path === `./tools/${owner}.js` ? null : { external: true });
  return { name: "one-tool", setup: (hooks) => hooks.onResolve({ filter: /^\.\/tools\// }, external) };
}

/** The typeface of figures is a fifth of a bundle, so it stands in a file that only a figure loads. */
const typefaceApart = {
  name: "typeface-apart",
  setup: (hooks) =>
    hooks.onResolve({ filter: /^\.\/typeface\.js$/ }, () => ({ path: "./typeface.cjs", external: true })),
};

/** A bundle is one function, in which each module is evaluated when it is first imported. Gives its name. */
async function writeBundle(owner) {
  const code = await bundle({
    entryPoints: ["src/main.ts"],
    define: { FUNTOOLS_VERSION: JSON.stringify(version) },
    supported: { "dynamic-import": false },
    plugins: [withoutOtherTools(owner), typefaceApart],
    banner: { js: '(function (require, __filename, __dirname) {\n"use strict";\nconst module = {};' },
    footer: { js: "return module.exports;\n})" },
  });
  const name = `${owner}-${createHash("sha256").update(code).digest("hex").slice(0, 12)}`;
  for (const old of readdirSync(dist)) if (old.startsWith(`${owner}-`)) rmSync(join(dist, old));
  // The launcher reads bytes as characters, which is quicker than decoding. Only regular expressions are left to escape.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(join(dist, `${name}.cjs`), code.replace(/[\x80-\uffff]/g, escaped));
  return name;
}

async function writeLauncher(program, bundleName) {
  const define = {
    PROGRAM: JSON.stringify(program),
    BUNDLE: JSON.stringify(bundleName),
    OWN_COMMANDS: JSON.stringify(ownCommands.join(" ")),
  };
  const code = await bundle({ entryPoints: ["src/launch.ts"], define, banner: { js: "#!/usr/bin/env node" } });
  writeFileSync(join(dist, `${program}.cjs`), code, { mode: 0o755 });
}

async function writeSample(folder) {
  const contents = `import { writeSampleFiles } from "../../scripts/sample-files.mjs"; writeSampleFiles(process.argv[2]);`;
  const input = await bundle({ stdin: { contents, resolveDir: home }, nodePaths: [join(home, "node_modules")] });
  const { status } = spawnSync(process.execPath, ["-", folder], { input, stdio: ["pipe", "inherit", "inherit"] });
  if (status !== 0) throw new Error("the sample could not be written");
}

/** A program that finds no cache leaves one. An example that lacks its files still fills it with the common part. */
function recordCache(owner, bundleName, cwd, ...command) {
  const run = (...words) =>
    spawnSync(process.execPath, [join(dist, `${owner}.cjs`), ...words], { cwd, env: { HOME: cwd }, encoding: "utf8" });
  const [, example = ""] =
    new RegExp(`^ +${owner} (${command}.*)`, "m").exec(run(...command, "--help").stdout.split("examples:")[1] ?? "") ??
    [];
  for (const file of readdirSync(dist))
    if (file.startsWith([bundleName, ...command, process.version].join("."))) rmSync(join(dist, file));
  run(...Array.from(example.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g), (word) => word[1] ?? word[2] ?? word[3]));
}

/** `sample` is a folder that is to keep the sample observation. */
export async function buildCommands({ programs = Object.keys(bin), sample } = {}) {
  mkdirSync(dist, { recursive: true });
  const scratch = mkdtempSync(join(tmpdir(), "funtools-build-"));
  const owners = [...new Set(programs.map(ownerOf))];
  const names = new Map(await Promise.all(owners.map(async (owner) => [owner, await writeBundle(owner)])));
  for (const program of programs) await writeLauncher(program, names.get(ownerOf(program)));
  // A worker runs no tool, so any bundle serves.
  await writeLauncher("worker", names.get("funcnts") ?? names.get(owners[0]));
  writeFileSync(join(dist, "typeface.cjs"), await bundle({ entryPoints: ["../analysis/src/figure/typeface.ts"] }));
  writeLicences(bundledFiles, home, dist);
  await writeSample(scratch);
  if (sample) cpSync(scratch, sample, { recursive: true });
  for (const [owner, name] of names) recordCache(owner, name, scratch);
  for (const command of names.has("fun") ? ownCommands : []) recordCache("fun", names.get("fun"), scratch, command);
  rmSync(scratch, { recursive: true });
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) await buildCommands();
