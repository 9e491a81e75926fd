// Angles and columns of angles as the command line spells them.

import { type AngleColumn, type AngleUnit, parseAngle } from "@funtools-ts/analysis";
import { degreesIn } from "@funtools-ts/core/internal";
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

/** `LON,LAT`, each as `NAME` or `NAME:h`. */
export function parsePosition(text: string | undefined): [AngleColumn, AngleColumn] | undefined {
  if (text === undefined) return undefined;
  const words = text.trim().split(text.includes(",") ? /\s*,\s*/ : /\s+/);
  if (words.length !== 2) throw usageError(`a position is two columns, as in ra,dec, and "${text}" is not`);
  const [lon, lat] = words
    .map((word) => parseColumnWord(word, "hdr"))
    .map(({ name, unit }) => ({ column: name, unit }));
  return [lon, lat];
}

/** In degrees: `0.1`, `0.1d`, `6'`, `360"`, or with `deg`, `arcmin`, `arcsec` or `mas`. */
export function parseSize(text: string): number {
  const [, number = text, word] = /^(.*?)\s*(deg|arcmin|arcsec|mas)$/.exec(text.toLowerCase()) ?? [];
  const angle = parseAngle(number);
  if (!angle || angle.unit === "hour" || (angle.unit && word))
    throw usageError(`${text} is no angle such as 2", 1.5' or 0.1d`);
  return angle.value * degreesIn((word as AngleUnit | undefined) ?? angle.unit);
}
