// Angles and columns of angles as the command line spells them.

import type { AngleUnit } from "@funtools-ts/analysis";
import { usageError } from "../../framework/arguments.js";

const UNITS: Readonly<Record<string, AngleUnit>> = { h: "hour", d: "deg", r: "rad", "'": "arcmin", '"': "arcsec" };

export interface ColumnWord {
  /** Empty if the word is only a unit, such as `:h`. */
  readonly name: string;
  /** Undefined if the word has none. */
  readonly unit: AngleUnit | undefined;
}

/** `NAME`, `NAME:h` or `:h`, with one of the allowed `letters`. */
export function parseColumnWord(word: string, letters: string): ColumnWord {
  const colon = word.lastIndexOf(":");
  if (colon < 0) return { name: word, unit: undefined };
  return { name: word.slice(0, colon), unit: unitOfLetter(word.slice(colon + 1).toLowerCase(), letters, word) };
}

export function unitOfLetter(given: string, letters: string, word: string): AngleUnit | undefined {
  if (given.length <= 1 && letters.includes(given)) return UNITS[given];
  throw usageError(`unknown unit ${given} in ${word}: there are ${[...letters].join(", ")}`);
}

/** A unit without a letter keeps its name. */
export function letterOfUnit(unit: AngleUnit): string {
  return Object.keys(UNITS).find((letter) => UNITS[letter] === unit) ?? unit;
}
