import { coverageOf, type Handle } from "@funtools-ts/core";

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
