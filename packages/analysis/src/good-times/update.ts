import { FunError, type Handle, type Header, type Output } from "@funtools-ts/core";

/**
 * Gives an output the good times of its inputs even where no filter cuts them, and the exposure that they add up to.
 * Call it before writing, with the output's reference as the first input. It gives the header with the true cards.
 */
export async function updateGoodTimes(inputs: Handle | readonly Handle[], output: Output): Promise<Header> {
  const all = "header" in inputs ? [inputs] : inputs;
  if (output.writing) {
    throw new FunError("BAD_STATE", "good times are updated before the data are written", { file: output.name });
  }
  const coverage = await output.setInputs(all, { always: true });
  if (coverage) return coverage.header;
  throw new FunError("BAD_ARGUMENT", "good times belong to a table of events", { file: all.at(0)?.spec.file });
}
