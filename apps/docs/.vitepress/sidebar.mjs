import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOCS, filesUnder, TASKS } from "./pages.mjs";

/** The manual's pages in order. A name that ends in a slash stands for the rest of that folder. */
const GROUPS = {
  Start: ["getting-started"],
  Tasks: TASKS,
  "Selecting data": ["files", "filters", "regions", "sky-regions", "shapes", "views", "good-times", "wcs", "cutouts"],
  "Formats and inputs": ["text", "raw", "arrow", "votable", "inputs"],
  Tools: ["tools/fun", "tools/", "products"],
  "Working with others": ["differences", "dialects", "ds9", "python"],
  Programming: [
    "library",
    "installing",
    "services",
    "reference-copy",
    "porting",
    "browser",
    "plugins",
    "queries",
    "core",
  ],
  Background: ["limits", "performance", "architecture", "changelog"],
  "API reference": ["api/index", "api/"],
};

function item(page) {
  const title = /^# (.+)/m.exec(readFileSync(join(DOCS, `${page}.md`), "utf8"))?.[1] ?? page;
  return { text: title.replace(/[`\\]/g, ""), link: `/${page.replace(/index$/, "")}` };
}

/** Every page is in it: one that no group names comes under "More". */
export function sidebar() {
  const pages = filesUnder(DOCS, ".md").map((path) => path.slice(0, -3));
  const left = new Set(pages.filter((page) => page !== "index" && !page.startsWith("differences/")));
  const matches = (page, name) => (name.endsWith("/") ? page.startsWith(name) : page === name);
  const take = (name) => [...left].filter((page) => matches(page, name) && left.delete(page));
  const groups = Object.entries(GROUPS).map(([text, names]) => ({ text, items: names.flatMap(take).map(item) }));
  return [...groups, { text: "More", items: [...left].map(item) }]
    .filter(({ items }) => items.length > 0)
    .map((group) => ({ ...group, collapsed: group.text === "API reference" }));
}
