// differences.md links to a file for each area. The site has their tables in place of those links, on one page.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DOCS } from "./pages.mjs";

const PART = /^\[[^\]\n]+\]\(differences\/([\w-]+\.md)\)$/gm;

function body(name) {
  return readFileSync(join(DOCS, "differences", name), "utf8")
    .replace(/^# .*\n/, "")
    .replace(/^##/gm, "###")
    .replaceAll("](../", "](");
}

function withParts(page) {
  const named = Array.from(page.matchAll(PART), ([, name]) => name);
  const missing = readdirSync(join(DOCS, "differences")).filter((name) => !named.includes(name));
  if (missing.length > 0) throw new Error(`differences.md needs a heading and a link for ${missing.join(", ")}`);
  return page.replace(PART, (_, name) => body(name));
}

/** A plugin for markdown-it. */
export function includeDifferences(md) {
  md.core.ruler.before("normalize", "differences", (state) => {
    if (state.env.relativePath === "differences.md" && !state.inlineMode) state.src = withParts(state.src);
  });
}
