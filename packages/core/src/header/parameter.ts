import { type Card, isCommentaryKey, parseNumber } from "./card.js";
import { makeCard } from "./make-card.js";

const PARAMETER = /^([A-Za-z_][\w-]*|\d{1,2}[A-Za-z][\w-]*(?=\s*=))(?:\s*([=:])\s*|\s+)(\S.*)$/s;
const QUOTED = /^(?:"((?:[^"]|"")*)"|'((?:[^']|'')*)')\s*(?:\/(.*))?$/s;
/** No card is that long, and the patterns above need stack for each character. */
const LONGEST = 2 ** 16;

/**
 * Reads a parameter as people type it, in a text table's comment or an edit of a header:
 *
 * - `name = value / comment`, where a value without quotes ends at the first blank;
 * - `name value` or `name: value`, where a value without quotes is the rest of the line.
 *
 * The key is upper-cased and cut to eight characters. Undefined if the text has no usable key or no value.
 */
export function parseParameter(text: string): Card | undefined {
  const match = text.length > LONGEST ? null : PARAMETER.exec(text.trim());
  if (!match) return undefined;
  const [, name, separator, field] = match;
  const key = name.toUpperCase().slice(0, 8);
  if (key === "END" || key === "CONTINUE" || field === "=" || field === ":") return undefined;
  if (key === "HIERARCH") return hierarchCard(field);
  return isCommentaryKey(key) ? makeCard(key, field) : valueCard(key, field, separator === "=");
}

function hierarchCard(text: string): Card | undefined {
  const match = /^([!-<>-~][ -<>-~]{0,39})=\s*(\S.*)$/s.exec(text);
  return match && !/^(END|CONTINUE)\s*$/i.test(match[1]) ? valueCard(match[1], match[2], true) : undefined;
}

function valueCard(key: string, field: string, endsAtBlank: boolean): Card {
  const quoted: readonly (string | undefined)[] | null = QUOTED.exec(field);
  if (quoted) {
    const [, double, single, comment] = quoted;
    return makeCard(key, double?.replaceAll('""', '"') ?? single?.replaceAll("''", "'"), comment?.trim());
  }
  const blank = endsAtBlank ? field.search(/\s/) : -1;
  const word = blank < 0 ? field : field.slice(0, blank);
  const comment = field
    .slice(word.length)
    .trim()
    .replace(/^\/\s*/, "");
  if (/^[+-]?\d{1,20}$|^0x[\da-f]{1,16}$/i.test(word)) return makeCard(key, BigInt(word), comment);
  const number = word.length <= 28 && !/^[+-]?\d+$/.test(word) ? parseNumber(word) : undefined;
  if (number === undefined || !Number.isFinite(number)) return makeCard(key, word, comment);
  return makeCard(key, number, comment, { literal: word });
}
