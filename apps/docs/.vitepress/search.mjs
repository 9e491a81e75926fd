// How the site's search ranks its pages. VitePress sends these functions to the browser as text, so those that run
// there, the ones in `searchOptions`, can use nothing outside themselves.

import { TASKS } from "./pages.mjs";

/** `id` is a section's address. */
function weightOf(id) {
  if (/\/api\/[^/]*$/.test(id)) return 0.02;
  if (/\/differences\.html#./.test(id)) return 0.5;
  return TASKS.some((task) => id.includes(`/${task}.html`)) ? 2 : 1;
}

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
    // A page's first section stands for the page.
    boostDocument: (id, term, { title, titles, weight }) =>
      weight * (titles.length === 0 && title.toLowerCase().includes(term) ? 3 : 1),
    processTerm(word) {
      const term = word.toLowerCase();
      if (/^(a|an|the|how|do|i|to|of|in|my)$/.test(term)) return null;
      if (/^lightcurves?$/.test(term)) return ["light", "curve"];
      if (/^(cross|x)match/.test(term)) return ["cross", "match"];
      if (term === "spectra") return "spectrum";
      return term.replace(/^catalogs?$/, "catalogues");
    },
  },
};
