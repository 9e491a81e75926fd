import { cpSync } from "node:fs";
import { join } from "node:path";
import { slug } from "github-slugger";
import { defineConfig } from "vitepress";
import { strayedSearches } from "./check-search.mjs";
import { includeDifferences } from "./differences.mjs";
import { deadReadmeLinks, deadSiteLinks } from "./links.mjs";
import { ROOT } from "./pages.mjs";
import { miniSearch, searchedHtml } from "./search.mjs";
import { sidebar } from "./sidebar.mjs";

/** The playground is a page of its own, to which the site's router must leave the way. */
function leaveForPlayground(md) {
  const render = md.renderer.rules.link_open;
  md.renderer.rules.link_open = (tokens, i, ...rest) => {
    if (/playground\/$/.test(tokens[i].attrGet("href"))) tokens[i].attrSet("target", "_self");
    return render(tokens, i, ...rest);
  };
}

export default defineConfig({
  title: "funtools-ts",
  description: "Filter, bin and count astronomical tables and images",
  srcExclude: ["differences/**"],
  outDir: "dist",
  head: [["link", { rel: "icon", href: "data:," }]],
  // buildEnd checks the links, and their anchors too.
  ignoreDeadLinks: true,
  // Pages are read in the repository too, so anchors are GitHub's, and braces and colons are only text.
  markdown: {
    anchor: { slugify: (text) => slug(text) },
    attrs: { disable: true },
    config: (md) => md.disable("emoji").use(includeDifferences).use(leaveForPlayground),
  },
  vite: { build: { chunkSizeWarningLimit: 2000, reportCompressedSize: false } },
  themeConfig: {
    nav: [
      { text: "Manual", link: "/getting-started" },
      { text: "Tools", link: "/tools/fun" },
      { text: "API", link: "/api/" },
      { text: "Changelog", link: "/changelog" },
      { text: "Playground", link: "/playground/", target: "_self" },
    ],
    sidebar: sidebar(),
    outline: [2, 3],
    search: { provider: "local", options: { miniSearch, _render: searchedHtml } },
  },
  async buildEnd({ outDir, site }) {
    cpSync(join(ROOT, "apps/playground/dist"), join(outDir, "playground"), { recursive: true });
    const dead = [...deadSiteLinks(outDir, site.base), ...(await deadReadmeLinks(ROOT))];
    if (dead.length > 0) throw new Error(`Dead links:\n${dead.join("\n")}`);
    const strayed = await strayedSearches(outDir, site.base);
    if (strayed.length > 0) throw new Error(`The search:\n${strayed.join("\n")}`);
  },
});
