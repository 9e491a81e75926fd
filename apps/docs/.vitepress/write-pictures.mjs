// Draws the site's pictures with the library: the sample for the home page, and the regions that shapes.md names.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodePng, open, picture } from "funtools-ts";
import { writeSampleFiles } from "../../../scripts/sample-files.mjs";
import { DOCS, ROOT } from "./pages.mjs";

async function draw(path, input, options) {
  writeFileSync(join(DOCS, path), await encodePng(await picture(input, options)));
  await input.close();
}

for (const folder of ["pictures", "public"]) {
  rmSync(join(DOCS, folder), { recursive: true, force: true });
  mkdirSync(join(DOCS, folder));
}

await writeSampleFiles(join(ROOT, "sample"));
await draw("public/sample.png", await open(join(ROOT, "sample/events.fits"), { section: "321:704,321:704,2" }), {
  scale: "log",
  colormap: "inferno",
  regions: "annulus(512,512,0,120,n=3)",
  zoom: 2,
});

const gallery = readFileSync(join(DOCS, "shapes.md"), "utf8");
for (const [, filter, path] of gallery.matchAll(/`([^`\n]+)` \| !\[[^\]]*\]\(\.\/(pictures\/[\w-]+\.png)\)/g)) {
  const blank = await open(new Uint8Array(40 * 40), { format: "ARRAY(b40.40)", filter: filter.replaceAll("\\|", "|") });
  await draw(path, blank, { mask: true, colormap: "viridis", min: 0, zoom: 3 });
}
