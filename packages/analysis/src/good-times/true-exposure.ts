import { FunError, type Handle } from "@funtools-ts/core";
import { isCutInTime } from "./stale.js";

/**
 * The value of a header card such as EXPOSURE for the rows that a handle selects, within further filters. Undefined if
 * there is no such card, and an error if its value cannot be known.
 */
export async function trueExposure(
  handle: Handle,
  keyword: string,
  further: readonly string[] = [],
): Promise<number | undefined> {
  const stated = [handle.header, handle.primaryHeader].find((header) => header?.has(keyword))?.number(keyword);
  if (stated === undefined || !(await isCutInTime(handle, further))) return stated;
  const filter = [handle.spec.filter ?? "", ...further].flatMap((one) => (one.trim() ? `(${one})` : [])).join("&&");
  const cut = Object.create(handle, { spec: { value: { ...handle.spec, filter } } }) as Handle;
  const seconds = (await (await import("./plan.js")).planUpdate([cut])).cards.number(keyword);
  if (seconds !== undefined) return seconds;
  throw new FunError("UNSUPPORTED", `${keyword} includes time that the filter cuts`, { file: handle.spec.file });
}
