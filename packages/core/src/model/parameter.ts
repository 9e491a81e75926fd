// Cards from what people type, and from a number with a precision.

import { FunError } from "../errors.js";
import { sprintf } from "../printf/format.js";
import { type Card, type CardOptions, isCommentaryKey, makeCard, parseNumber } from "./card.js";

const PARAMETER = /^([A-Za-z_][\w-]*|(?:\d{1,2})?[A-Za-z][\w.-]*(?=\s*=))(?:\s*([=:])\s*|\s+)(\S.*)$/s;
const QUOTED = /^(?:"((?:[^"]|"")*)"|'((?:[^']|'')*)')\s*(?:\/(.*))?$/s;
/** No card is that long, and the patterns above need stack for each character. */
const LONGEST = 2 ** 16;
/** It leaves a HIERARCH card room for any number. */
const LONGEST_KEY = 40;

/**
 * Decides what a value without quotes is. It gets the card that has the value as a string, and whether the `=` was left
 * out. If it gives no card, the value is a number where it reads as one.
 */
type BareReader = (text: Card, freeForm: boolean) => Card | undefined;

/**
 * Reads a parameter as people type it, in a text table's comment or an edit of a header:
 *
 * - `name = value / comment`, where a value without quotes ends at the first blank, or with `readBare` at the comment;
 * - `name value` or `name: value`, where a value without quotes is the rest of the line.
 *
 * The key is upper-cased, and a long one gets a HIERARCH card. Undefined if the text has no usable key or no value.
 */
export function parseParameter(text: string, readBare?: BareReader): Card | undefined {
  const match = text.length > LONGEST ? null : PARAMETER.exec(text.trim());
  if (!match) return undefined;
  const [, name, separator, field] = match;
  const key = name.toUpperCase();
  if (key === "END" || key === "CONTINUE" || key.length > LONGEST_KEY || field === "=" || field === ":")
    return undefined;
  if (key === "HIERARCH") return hierarchCard(field, readBare);
  return isCommentaryKey(key) ? makeCard(key, field) : valueCard(key, field, separator !== "=", readBare);
}

function hierarchCard(text: string, readBare: BareReader | undefined): Card | undefined {
  const match = /^([!-<>-~][ -<>-~]*)=\s*(\S.*)$/s.exec(text);
  const key = match?.[1].trim() ?? "";
  if (!match || key.length > LONGEST_KEY || /^(END|CONTINUE)$/i.test(key)) return undefined;
  return valueCard(key, match[2], false, readBare);
}

function valueCard(key: string, field: string, freeForm: boolean, readBare: BareReader | undefined): Card {
  const quoted: readonly (string | undefined)[] | null = QUOTED.exec(field);
  if (quoted) {
    const [, double, single, comment] = quoted;
    return makeCard(key, double?.replaceAll('""', '"') ?? single?.replaceAll("''", "'"), comment?.trim());
  }
  // A slash with no blank beside it is part of a date, a unit or a path.
  const end = freeForm ? -1 : field.search(readBare ? /\s\/|(?<=.)\/\s/ : /\s/);
  const word = end < 0 ? field : field.slice(0, end).trimEnd();
  const comment = field
    .slice(word.length)
    .trim()
    .replace(/^\/\s*/, "");
  const text = makeCard(key, word, comment);
  return readBare?.(text, freeForm) ?? numberCard(key, word, comment) ?? text;
}

function numberCard(key: string, word: string, comment: string): Card | undefined {
  if (/^[+-]?\d{1,20}$|^0x[\da-f]{1,16}$/i.test(word)) return makeCard(key, BigInt(word), comment);
  const number = word.length <= 28 && !/^[+-]?\d+$/.test(word) ? parseNumber(word) : undefined;
  if (number === undefined || !Number.isFinite(number)) return undefined;
  return makeCard(key, number, comment, { literal: word });
}

const FIELD = 20;

/** A card for a real with a fixed number of decimals. One below 0.1, or too wide for its field, takes an exponent. */
export function realCard(
  key: string,
  value: number,
  decimals: number,
  comment = "",
  options: Pick<CardOptions, "keepCase"> = {},
): Card {
  if (!Number.isInteger(decimals) || decimals < 0 || decimals > 40) {
    throw new FunError("BAD_ARGUMENT", `the keyword ${key} cannot have ${decimals} decimals`);
  }
  const size = Math.abs(value);
  const exponent = size < 0.1 || size >= 10 ** (FIELD - 2 - decimals);
  return makeCard(key, value, comment, {
    ...options,
    literal: sprintf(`%#.${decimals}${exponent ? "E" : "f"}`, value),
  });
}
