import { library } from "../../scripts/tsup-library.js";

export default library({
  index: "src/index.ts",
  declared: "src/declared/index.ts",
  internal: "src/internal.ts",
  printf: "src/printf/index.ts",
  testing: "src/testing/index.ts",
  node: "src/node/index.ts",
});
