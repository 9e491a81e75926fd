import { library } from "../../scripts/tsup-library.js";

export default library({
  index: "src/index.ts",
  calc: "src/calc/index.ts",
  seal: "src/index-search/seal.ts",
});
