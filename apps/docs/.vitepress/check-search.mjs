// Asks the built site's index what a newcomer would, with the options that the browser uses.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import MiniSearch from "minisearch";
import { filesUnder } from "./pages.mjs";
import { miniSearch } from "./search.mjs";

/** Each page, and the searches that must find it first. */
const SEARCHES = {
  counts: ["count", "net counts", "background subtraction", "subtract background", "photometry"],
  profiles: ["profile", "radial profile", "surface brightness"],
  spectra: ["spectrum", "spectra", "extract spectrum", "XSPEC"],
  "light-curves": ["lightcurve", "lightcurves", "light curve", "light-curve", "how to make a light curve", "flares"],
  matching: ["match", "cross-match", "crossmatch", "xmatch", "catalog", "cone search"],
  "many-files": ["batch", "many files", "slurm"],
  figures: ["figure"],
  // The tasks must not bury the reference, nor the manual the API.
  "tools/funcnts": ["funcnts", "exposure map"],
  regions: ["regions"],
  filters: ["filter"],
  arrow: ["parquet"],
  limits: ["limits", "threads"],
  "api/analysis": ["MatchOptions"],
  "api/wcs": ["readWcs"],
};

/** The searches that find another page first, in the built site, which is served at `base`. */
export async function strayedSearches(folder, base) {
  const file = filesUnder(folder, ".js").find((path) => path.includes("@localSearchIndexroot"));
  const { default: json } = await import(pathToFileURL(join(folder, file)).href);
  const index = MiniSearch.loadJSON(json, { ...miniSearch.options, searchOptions: miniSearch.searchOptions });
  return Object.entries(SEARCHES).flatMap(([page, searches]) =>
    searches
      .map((words) => ({ words, first: index.search(words)[0]?.id ?? "nothing" }))
      .filter(({ first }) => !first.startsWith(`${base}${page}.html`))
      .map(({ words, first }) => `"${words}" finds ${first} first, and not ${page}`),
  );
}
