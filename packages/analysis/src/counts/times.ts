import { FunError, type Handle, isFunError, parseNumber, suggest } from "@funtools-ts/core";
import { trueExposure } from "../good-times.js";

/** The cards that show how long a file was exposed, best first. */
const EXPOSURE_KEYS = ["EXPOSURE", "LIVETIME", "EXPTIME", "ONTIME"];
/** A card may have been rounded to single precision. */
const SAME_EXPOSURE = 1e-6;

export function isKeyword(time: number | string | undefined): time is string {
  return typeof time === "string" && parseNumber(time) === undefined;
}

/** A card as the headers have it, before any cut in time. Those of a list are worked out, and NaN if they cannot be. */
async function statedTime(handle: Handle, key: string): Promise<number | undefined> {
  const made = handle.extension.kind === "table" ? await handle.extension.coverage?.(false) : undefined;
  const { header, primaryHeader } = made ?? handle;
  const holder = [header, primaryHeader].find((candidate) => candidate?.has(key));
  return holder ? holder.number(key, 0) : made?.unknown.includes(key.toUpperCase()) ? NaN : undefined;
}

/** The time that a number or a keyword gives, for the rows that also pass an interval's filter. */
export async function timeOf(handle: Handle, given: number | string, interval: string | undefined): Promise<number> {
  const { file } = handle.spec;
  if (isKeyword(given) && (await statedTime(handle, given)) === undefined) {
    const known = handle.header.cards.map((card) => card.key).filter((name) => /TIM|EXP/.test(name));
    throw new FunError("BAD_ARGUMENT", `no keyword ${given} for the time: ${suggest(given, known)}`, { file });
  }
  const time =
    typeof given === "number" ? given : (parseNumber(given) ?? (await trueExposure(handle, given, interval)));
  if (time !== undefined && time > 0 && time < Infinity) return time;
  const scope = interval === undefined ? "" : ` for ${interval}`;
  throw new FunError("BAD_ARGUMENT", `the time ${given} is not a number above 0${scope}`, { file });
}

/** A background file that nothing scales must have been exposed as long as the source, as far as the headers tell. */
export async function requireSameExposure(
  source: Handle,
  background: Handle,
  intervals: readonly string[] | undefined,
): Promise<void> {
  const stated = (key: string): Promise<(number | undefined)[]> =>
    Promise.all([source, background].map((handle) => statedTime(handle, key)));
  let key: string | undefined;
  for (const name of EXPOSURE_KEYS) if (!key && (await stated(name)).every((time = 0) => !(time <= 0))) key = name;
  if (key === undefined) return;
  const advice = `give -t ${key} to scale the background, or -t "1;1" not to`;
  const refuse = (message: string): FunError => new FunError("BAD_ARGUMENT", message, { file: background.spec.file });
  const [ours, theirs] = [source, background].map(({ spec }) => [spec.filter as unknown].flat());
  const isSameFilter = ours.length === theirs.length && ours.every((part, i) => part === theirs[i]);
  const isSameCut = isSameFilter && (await stated(key).then(([a, b]) => a === b));
  for (const further of intervals ?? [undefined]) {
    try {
      const own = (await trueExposure(source, key, further)) ?? NaN;
      const other = (await trueExposure(background, key, further)) ?? NaN;
      if (Math.abs(own - other) <= SAME_EXPOSURE * own) continue;
      const [a, b] = [other, own].map((time) => Number(time.toPrecision(8)));
      throw refuse(`the background's ${key} is ${a} and the source's ${b}: ${advice}`);
    } catch (error) {
      if (!isFunError(error, "UNSUPPORTED")) throw error;
      if (isSameCut) continue;
      const ways = `give both times, as in -t "100;800", or -t "1;1" not to scale the background`;
      throw refuse(`a filter cuts time in such a way that the two exposures cannot be compared: ${ways}`);
    }
  }
}
