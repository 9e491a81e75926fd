// How the site's search ranks its pages. VitePress sends these functions to the browser as text, so those that run
// there, the ones in `searchOptions`, can use nothing outside themselves.

import { TASKS } from "./pages.mjs";

/** `id` is a section's address. */
function weightOf(id) {
  if (/\/api\/[^/]*$/.test(id)) return 0.02;
  if (/\/differences\.html#./.test(id)) return 0.5;
  return TASKS.some((task) => id.includes(`/${task}.html`)) ? 2 : 1;
}

/** These would be half of the index, which a reader waits for, and their titles say nothing. */
const SIGNATURE_PARTS = /<h[4-6] id="((type-)?parameters|returns|extends|extended-by)(-\d+)?".*?(?=<h\d|$)/gs;

/** What is indexed of a page. */
export const searchedHtml = (source, env, md) => md.render(source, env).replace(SIGNATURE_PARTS, "");

export const miniSearch = {
  options: {
    fields: ["title", "titles", "text"],
    storeFields: ["title", "titles", "weight"],
    extractField: (section, field) => (field === "weight" ? weightOf(section.id) : section[field]),
  },
  searchOptions: {
    prefix: true,
    // A short word is one letter from too many others.
    fuzzy: (term) => term.length > 5 && 0.2,
    boost: { title: 6, titles: 2, text: 1 },
    boostDocument(id, term, { title, titles, weight }) {
      const name = title.toLowerCase().replace("()", "");
      // A page's first section stands for the page, above all if its title is the word itself.
      if (titles.length === 0) return weight * (name === term ? 8 : name.includes(term) ? 3 : 1);
      // Whoever types a name such as readWcs wants its signature too.
      return weight * (name === term && /[a-z][A-Z]/.test(title) ? 10 : 1);
    },
    processTerm(word) {
      const term = word.toLowerCase();
      if (/^(a|an|the|how|do|i|to|of|in|my)$/.test(term)) return null;
      if (/^lightcurves?$/.test(term)) return ["light", "curve"];
      if (/^(cross|x)match/.test(term)) return ["cross", "match"];
      if (/^cutouts?$/.test(term)) return ["cut", "outs"];
      if (term === "spectra") return "spectrum";
      return term.replace(/^catalogs?$/, "catalogues");
    },
  },
};
