export { runBatch } from "./run.js";
export { batchStatus } from "./status.js";
export type { BatchOptions, BatchResult, BatchStatus, RowFailure, SlurmOptions } from "./types.js";
