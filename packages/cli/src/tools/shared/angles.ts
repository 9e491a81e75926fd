// Angles and columns of angles as the command line spells them.

import type { AngleUnit } from "@funtools-ts/analysis";
import { usageError } from "../../framework/arguments.js";

const UNITS: Readonly<Record<string, AngleUnit>> = { h: "hour", d: "deg", r: "rad", "'": "arcmin", '"': "arcsec" };

export interface ColumnWord {
  /** Empty if the word is only a unit, such as `:h`. */
  readonly name: string;
  readonly letter: string;
  readonly unit: AngleUnit;
}

/** `NAME`, `NAME:h` or `:h`. The first of the allowed `letters` is the default. */
export function parseColumnWord(word: string, letters: string): ColumnWord {
  const colon = word.lastIndexOf(":");
  const letter = unitLetter(colon < 0 ? "" : word.slice(colon + 1).toLowerCase(), letters, word);
  return { name: colon < 0 ? word : word.slice(0, colon), letter, unit: UNITS[letter] };
}

function unitLetter(given: string, letters: string, word: string): string {
  if (given.length <= 1 && letters.includes(given)) return given || letters[0];
  throw usageError(`unknown unit ${given} in ${word}: there are ${[...letters].join(", ")}`);
}

const DECIMAL = /^([+-]?)((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)()():?([hdr'"]?)$/;
const SEXAGESIMAL = /^([+-]?)(\d+)(?::|\s+)(\d+\.?\d*)(?:(?::|\s+)(\d+\.?\d*))?:?([hdr'"]?)$/;
const LETTERED = /^([+-]?\d+)([hd])(\d+\.?\d*)(?:m(?:(\d+\.?\d*)s?)?)?$/;

/** `10.5`, `10:30:00` or `10 30 00`, each with a unit's letter or not, or `10h30m00s`. Undefined for anything else. */
export function parseAngleWord(word: string, letters: string): { value: number; unit: AngleUnit } | undefined {
  const text = word.trim().toLowerCase().replace(LETTERED, "$1:$3:0$4$2");
  const match = DECIMAL.exec(text) ?? SEXAGESIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, minutes, seconds = "", letter] = match;
  if (Number(minutes) > 60 || Number(seconds) > 60) throw usageError(`${word} has more than 60 minutes or seconds`);
  const value = Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
  return { value: sign === "-" ? -value : value, unit: UNITS[unitLetter(letter, letters, word)] };
}
