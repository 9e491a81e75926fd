import { library } from "../../scripts/tsup-library.js";

export default library({ index: "src/index.ts", classic: "src/classic/index.ts", worker: "src/worker.ts" });
