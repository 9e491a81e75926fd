import { coverageOf, FunError, type Handle } from "@funtools-ts/core";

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
    const { exposureCards } = await import("@funtools-ts/core/internal/times");
    if (!exposureCards(holder).some((card) => card.key === key)) {
      throw refuse("only ONTIME, LIVETIME, EXPOSURE and their kin follow a cut in time or a list");
    }
  }
  return holder?.number(key);
}
