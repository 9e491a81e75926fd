import { library } from "../../scripts/tsup-library.js";

export default {
  ...library({
    index: "src/index.ts",
    internal: "src/internal.ts",
    zlib: "src/tiles/zlib.ts",
    "zlib-node": "src/node/zlib.ts",
  }),
  external: ["#zlib"],
};
