import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { rolldown } from "rolldown";
import { expect, test } from "vitest";
import { ROOT, tempFolder } from "../support/run.js";

const input = join(tempFolder(), "page.js");
const entry = (name: string) => JSON.stringify(join(ROOT, "packages", name, "src/index.ts"));
writeFileSync(
  input,
  `export { createToolkit, memorySink } from ${entry("core")};
   export { fits } from ${entry("format-fits")};`,
);

async function chunks(codeSplitting: boolean) {
  const resolve = { conditionNames: ["@funtools-ts/source", "import"], extensionAlias: { ".js": [".ts", ".js"] } };
  await using bundle = await rolldown({ input, platform: "browser", resolve, logLevel: "silent" });
  const { output } = await bundle.generate({ minify: true, codeSplitting });
  return output.filter((file) => file.type === "chunk");
}

const gzipped = ({ code }) => gzipSync(code, { level: 9 }).length;

test("core with format-fits loads under 40 KB gzipped, to start and to read a FITS file", async () => {
  const all = await chunks(true);
  /** The chunks of these modules and all that they import statically, each gzipped on its own. */
  const sizeOf = (modules: RegExp) => {
    const loaded = new Set(all.filter(({ moduleIds }) => moduleIds.some((id) => modules.test(id))));
    for (const { imports } of loaded) for (const one of all) if (imports.includes(one.fileName)) loaded.add(one);
    return [...loaded].reduce((sum, chunk) => sum + gzipped(chunk), 0);
  };
  const [eager, reading] = [sizeOf(/page\.js/), sizeOf(/page\.js|format-fits.src.dataset/)];
  const oneFile = gzipped((await chunks(false))[0]);
  console.log("gzipped bytes:", { eager, reading, withEveryLazyChunk: sizeOf(/./), oneFile });
  expect(eager).toBeGreaterThan(0);
  expect(reading).toBeGreaterThan(eager);
  expect(reading).toBeLessThan(40_000);
});
