import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { deadReadmeLinks, deadSiteLinks } from "../apps/docs/.vitepress/links.mjs";
import { tempFolder } from "./support/run.js";

const folder = tempFolder();

function write(files: Record<string, string>) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

test("the site's missing pages and anchors are found", () => {
  const good = ["../", "/base/index.html#top", "#here", "https://example.org/none"];
  const bad = ["none.html", "../#here", "#top", "/index.html"];
  write({
    "index.html": '<h1 id="top">',
    "tools/a.html": `<h2 class="x" id="here">${[...good, ...bad].map((link) => `<a href="${link}">`).join("")}`,
  });
  expect(deadSiteLinks(folder, "/base/")).toEqual(bad.map((link) => `/base/tools/a.html: ${link}`));
});

test("a README's missing files, pictures and anchors are found", async () => {
  write({
    "apps/docs/page.md": "# Page\n\n## `--update-gti`, in C\n",
    "README.md": [
      "[a](apps/docs/page.md#--update-gti-in-c) [b](apps/docs) `[c](code.md)`",
      '[d](apps/docs/page.md#update) ![e](none.png) <img src="gone.png">',
    ].join("\n"),
  });
  const bad = ["apps/docs/page.md#update", "none.png", "gone.png"];
  expect(await deadReadmeLinks(folder)).toEqual(bad.map((link) => `README.md: ${link}`));
});
