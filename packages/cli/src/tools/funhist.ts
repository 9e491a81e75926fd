import { FunError } from "@funtools-ts/core";
import { defineTool } from "../tool.js";

export default defineTool({
  usage: [],
  operands: { min: 0 },
  options: {},
  examples: [],
  run: () => Promise.reject(new FunError("UNSUPPORTED", "this tool is not built yet")),
});
