// Finds the links whose file or anchor is missing. Links to other sites are not followed.

import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import GithubSlugger from "github-slugger";
import { createMarkdownRenderer } from "vitepress";
import { filesUnder, writtenPages } from "./pages.mjs";

/** `read(path)` gives a page's `{ links, anchors }`, or undefined if there is none. */
function deadLinks(pages, read) {
  const known = new Map();
  const page = (path) => (known.has(path) ? known : known.set(path, read(path))).get(path);
  function isDead(from, link) {
    if (/^([a-z][a-z+]*:|\/\/)/i.test(link)) return false;
    const [path, anchor] = link.split("#").map((part) => decodeURIComponent(part.split("?")[0]));
    const target = page(path === "" ? from : posix.join(path.startsWith("/") ? "/" : posix.dirname(from), path));
    return !target || (Boolean(anchor) && !target.anchors.has(anchor));
  }
  return pages.flatMap((from) =>
    [...new Set(page(from).links)].filter((link) => isDead(from, link)).map((link) => `${from}: ${link}`),
  );
}

function attributes(html, names) {
  return Array.from(html.matchAll(new RegExp(`<[a-z][^<>]*?\\s(?:${names})="([^"]*)"`, "g")), ([, value]) => value);
}

/** In the built site, which is served at `base`. */
export function deadSiteLinks(folder, base) {
  const pages = filesUnder(folder, ".html").map((path) => base + path);
  return deadLinks(pages, (path) => {
    const file = join(folder, path.slice(base.length), path.endsWith("/") ? "index.html" : "");
    if (!path.startsWith(base) || !existsSync(file)) return undefined;
    const html = file.endsWith(".html") ? readFileSync(file, "utf8") : "";
    return { links: attributes(html, "href|src"), anchors: new Set(attributes(html, "id")) };
  });
}

/** In the Markdown outside the site, as GitHub shows it. */
export async function deadReadmeLinks(root) {
  const md = await createMarkdownRenderer(root);
  const pages = writtenPages(root).filter((path) => !path.startsWith("apps/docs/"));
  return deadLinks(pages, (path) => {
    const file = join(root, path);
    if (!existsSync(file)) return undefined;
    const blocks = file.endsWith(".md") ? md.parse(readFileSync(file, "utf8"), {}) : [];
    const slugger = new GithubSlugger();
    const headings = blocks.filter((_, i) => blocks[i - 1]?.type === "heading_open");
    const links = blocks
      .flatMap((block) => (block.type === "inline" ? block.children : [block]))
      .flatMap((token) => [
        token.attrGet("href") ?? token.attrGet("src"),
        ...(token.type.startsWith("html") ? attributes(token.content, "href|src") : []),
      ]);
    return { links: links.filter(Boolean), anchors: new Set(headings.map(({ content }) => slugger.slug(content))) };
  });
}
