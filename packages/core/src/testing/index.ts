export { type ContractCheck, formatContract } from "./contract.js";
export { type FilterSample, filterContract } from "./filter-contract.js";
export type { FormatSample, SampleCell } from "./sample.js";
