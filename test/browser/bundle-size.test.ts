import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "../support/run.js";

const PROGRAM = `export { createToolkit, memorySink } from "@funtools-ts/core";
export { fits } from "@funtools-ts/format-fits";`;

function bundle(splitting: boolean) {
  return build({
    stdin: { contents: PROGRAM, resolveDir: ROOT },
    absWorkingDir: ROOT,
    outdir: "out",
    conditions: ["@funtools-ts/source"],
    platform: "browser",
    format: "esm",
    target: "es2022",
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
    splitting,
  });
}

test("core with format-fits loads under 40 KB gzipped, to start and to read a FITS file", async () => {
  const { outputFiles, metafile } = await bundle(true);
  const { outputs } = metafile;
  const gzipped = (contents: Uint8Array) => gzipSync(contents, { level: 9 }).length;
  const sizes = new Map(outputFiles.map(({ path, contents }) => [path, gzipped(contents)]));
  /** The chunks of these modules and all that they import statically, each gzipped on its own. */
  const sizeOf = (...modules: RegExp[]) => {
    const paths = new Set(
      modules.flatMap((module) => Object.keys(outputs).filter((path) => module.test(outputs[path].entryPoint ?? ""))),
    );
    for (const path of paths)
      for (const next of outputs[path].imports) if (next.kind === "import-statement") paths.add(next.path);
    return [...paths].reduce((sum, path) => sum + Number(sizes.get(resolve(ROOT, path))), 0);
  };
  const [eager, reading] = [sizeOf(/stdin/), sizeOf(/stdin/, /format-fits.src.dataset/)];
  const oneFile = gzipped((await bundle(false)).outputFiles[0].contents);
  console.log("gzipped bytes:", { eager, reading, withEveryLazyChunk: sizeOf(/./), oneFile });
  expect(eager).toBeGreaterThan(0);
  expect(reading).toBeGreaterThan(eager);
  expect(reading).toBeLessThan(40_000);
});
