// C's printf, with glibc's rounding, into bytes or a string.

export { ByteBuffer } from "./byte-buffer.js";
export type { Conversion, PrintfValue } from "./fields.js";
export type { PrintFormat, TextColumn } from "./format.js";
export { compileDefaultFormat, compileFormat, sprintf, sprintfDefault } from "./format.js";
export { shortestSingle } from "./shortest-single.js";
