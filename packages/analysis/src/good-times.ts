// The exposure of the rows that a handle selects.

import { coverageOf, FunError, type Handle, type Header, type Output } from "@funtools-ts/core";
import { exposureCards } from "@funtools-ts/core/internal";

/**
 * Why the exposure in the first input's header does not describe the selected rows of all the inputs, as one line; or
 * undefined if it does, or if there is none.
 */
export async function staleExposure(inputs: Handle | readonly Handle[]): Promise<string | undefined> {
  const all = "header" in inputs ? [inputs] : inputs;
  const coverage = await coverageOf(all);
  if (!coverage) return undefined;
  const [{ header, name }] = all;
  const stale = ["ONTIME", "LIVETIME", "EXPOSURE", "XPOSURE", "EXPTIME"].filter(
    (key) => header.has(key) && header.number(key) !== coverage.header.number(key),
  );
  const reason = all.length > 1 ? `it is that of ${name} alone` : `it includes time that the filter of ${name} cuts`;
  return stale.length > 0 ? `the exposure (${stale.join(", ")}) is stale: ${reason}` : undefined;
}

/**
 * The value of a header card such as EXPOSURE for the rows that a handle selects, within a further filter. Undefined if
 * there is no such card, and an UNSUPPORTED error if its value is not known.
 */
export async function trueExposure(handle: Handle, keyword: string, filter?: string): Promise<number | undefined> {
  const key = keyword.toUpperCase();
  const refuse = (reason = ""): FunError =>
    new FunError("UNSUPPORTED", `the true exposure (${key}) is not known: ${reason}`, { file: handle.spec.file });
  const coverage = await coverageOf(handle, { filter });
  if (coverage?.unknown.includes(key)) throw refuse(coverage.lack);
  const { header, primaryHeader } = coverage ?? handle;
  const holder = [header, primaryHeader].find((one) => one?.has(key));
  if (holder && coverage) {
    if (!exposureCards(holder).some((card) => card.key === key)) {
      throw refuse("only ONTIME, LIVETIME, EXPOSURE and their kin follow a cut in time or a list");
    }
  }
  return holder?.number(key);
}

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
