// funcalc's language. `calculate` in @funtools-ts/analysis runs it on a handle.

export type { ProgramOptions, TextStream } from "./machine.js";
export { type AddedNulls, compileProgram, type Program } from "./program.js";
