import { realpathSync } from "node:fs";
import { writeLicences } from "../../scripts/licences.mjs";
import { library } from "../../scripts/tsup-library.js";

// The typeface of figures goes into dist/ as JavaScript, which every runtime and bundler can load.
export default {
  ...library({ index: "src/index.ts", plot: "src/plot/index.ts", internal: "src/internal.ts" }),
  loader: { ".woff": "dataurl" },
  onSuccess: async () => writeLicences([realpathSync("node_modules/@fontsource/arimo")], ".", "dist"),
};
