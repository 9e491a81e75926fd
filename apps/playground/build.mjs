// Bundles the playground into dist/, or into the folder that is given.

import { rm } from "node:fs/promises";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { writeLicences } from "../../scripts/licences.mjs";

const here = fileURLToPath(new URL(".", import.meta.url));
const outdir = resolve(process.argv[2] ?? resolve(here, "dist"));
if (!process.argv[2]) await rm(outdir, { recursive: true, force: true });

const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: {
    index: "src/index.html",
    style: "src/style.css",
    page: "src/page/main.ts",
    worker: "src/worker/main.ts",
  },
  outdir,
  loader: { ".html": "copy", ".woff": "dataurl" },
  conditions: ["@funtools-ts/source"],
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  metafile: true,
  logLevel: "warning",
});
writeLicences(Object.keys(metafile.inputs), here, outdir);
