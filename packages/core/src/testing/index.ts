export type { ContractCheck } from "./contract.js";
export { formatContract } from "./contract.js";
export type { FormatSample, SampleCell } from "./sample.js";
