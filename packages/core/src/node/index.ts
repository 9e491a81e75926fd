export * from "../exports.js";
