// Draws with the library each region that shapes.md has beside a picture, and the figure of figures.md.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { create, encodePng, figure, memorySink, open, picture } from "funtools-ts";
import { writeSample } from "../../../scripts/sample.mjs";
import { DOCS } from "./pages.mjs";

rmSync(join(DOCS, "pictures"), { recursive: true, force: true });
mkdirSync(join(DOCS, "pictures"));

const gallery = readFileSync(join(DOCS, "shapes.md"), "utf8");
for (const [, cell, path] of gallery.matchAll(/`([^`\n]+)` \| !\[[^\]]*\]\(\.\/(pictures\/[\w-]+\.png)\)/g)) {
  const blank = await open(new Uint8Array(40 * 40), { format: "ARRAY(b40.40)", filter: cell.replaceAll("\\|", "|") });
  const drawn = await picture(blank, { mask: true, colormap: "viridis", min: 0, zoom: 3 });
  writeFileSync(join(DOCS, path), await encodePng(drawn));
  await blank.close();
}

const sample = memorySink("events.fits");
await writeSample(await create(sample));
const events = await open(sample.bytes, { section: "257:768,257:768,2" });
const [, regions] = /<<'END'\n(.*?)\nEND/s.exec(readFileSync(join(DOCS, "figures.md"), "utf8"));
const options = { axes: true, colorbar: true, scaleBar: true, smooth: 1.5, colormap: "inferno", regions };
writeFileSync(join(DOCS, "pictures/figure.png"), (await figure(events, options)).png());
await events.close();
