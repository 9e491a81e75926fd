import { decodeLatin1 } from "@funtools-ts/core";

const SEXAGESIMAL = /^([-+]?)(\d+)[:hd](?:([0-5]?\d)[:m]((?:[0-5]?\d|60)(?:\.\d*)?)|([0-5]?\d(?:\.\d*)?))$/;
const LONGEST = 32;

/** The hours or degrees of a cell such as 12:30:45.5 or -10d20.5, and else NaN. */
export function sexagesimalValue(bytes: Uint8Array, start: number, end: number): number {
  let at = start + 1;
  while (at < end && (bytes[at] ^ 0x30) < 10) at++;
  const mayBe = at < end && end - start <= LONGEST && (bytes[at] === 0x3a || bytes[at] === 0x64 || bytes[at] === 0x68);
  const parts = mayBe ? SEXAGESIMAL.exec(decodeLatin1(bytes.subarray(start, end))) : null;
  if (!parts) return NaN;
  const [, sign, whole, minutes, seconds = 0, minutesAlone] = parts as (string | undefined)[];
  const size = Number(whole) + Number(minutes ?? minutesAlone) / 60 + Number(seconds) / 3600;
  return sign === "-" ? -size : size;
}
