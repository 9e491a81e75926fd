// Follows the manual's steps for a selective install word for word: from tarballs, and from a registry on loopback that
// has our scope. Build the packages first.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { env, pack, root, run, scratch } from "./installs.mjs";
import { writeSampleFiles } from "./sample-files.mjs";

const page = readFileSync(join(root, "apps/docs/installing.md"), "utf8");
const [fromRegistry, fromTarballs] = page.match(/^npm install .*/gm);
const program = /```js\n([^]*?)```/.exec(page)[1];
const WANTED = ["core", "filter", "format-fits", "wcs"];

const TARBALLS = join(scratch, "tarballs");
mkdirSync(TARBALLS);
const packed = [...WANTED, "views"].map((name) => {
  const tarball = pack(`packages/${name}`);
  copyFileSync(tarball, join(TARBALLS, basename(tarball)));
  return { file: basename(tarball), manifest: JSON.parse(run("tar", ["-xzOf", tarball, "package/package.json"])) };
});

const registry = createServer(({ url, headers }, response) => {
  const path = decodeURIComponent(url.slice(1));
  const { file, manifest } = packed.find((one) => one.file === path || one.manifest.name === path) ?? {};
  if (!file) return response.writeHead(404).end("{}");
  if (file === path) return response.end(readFileSync(join(TARBALLS, file)));
  const { name, version } = manifest;
  const versions = { [version]: { ...manifest, dist: { tarball: `http://${headers.host}/${file}` } } };
  response.end(JSON.stringify({ name, versions, "dist-tags": { latest: version } }));
}).listen(0, "127.0.0.1");
await once(registry, "listening");

async function follow(name, command, scopePath) {
  const cwd = join(scratch, name);
  await writeSampleFiles(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  const scope = `@funtools-ts:registry=http://127.0.0.1:${registry.address().port}/${scopePath}`;
  writeFileSync(join(cwd, ".npmrc"), `${scope}\nnoproxy=127.0.0.1\naudit=false\n`);
  await promisify(execFile)("bash", ["-c", command], { cwd, env: { ...env, TARBALLS } });
  assert.deepEqual(readdirSync(join(cwd, "node_modules/@funtools-ts")), WANTED);
  writeFileSync(join(cwd, "select.mjs"), program);
  // The circle holds the whole sample.
  assert.equal(run(process.execPath, ["select.mjs"], cwd), "100000\n");
}

await follow("from-registry", fromRegistry, "");
await follow("from-tarballs", fromTarballs, "nothing/");
registry.close();
console.log("The manual's selective installs work, from a registry and from tarballs.");
