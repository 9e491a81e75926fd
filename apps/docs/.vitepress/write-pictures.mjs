// Draws with the library each region that shapes.md has beside a picture.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodePng, open, picture } from "funtools-ts";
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
