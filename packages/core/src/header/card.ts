export type CardValue = string | number | bigint | boolean | readonly [real: number, imaginary: number] | undefined;

/** One keyword of a header. */
export interface Card {
  /** Without the word HIERARCH. Empty for a blank card. */
  readonly key: string;
  readonly type: "string" | "integer" | "real" | "logical" | "complex" | "commentary" | "undefined";
  /** An integer is a bigint only if a number cannot hold it. A commentary card's value is its text. */
  readonly value: CardValue;
  /** The value as it is written, without quotes or padding. */
  readonly literal: string;
  readonly comment: string;
  /** The card as stored: 80 characters, or a multiple for a long string or a long commentary. */
  readonly text: string;
}

export const CARD_LENGTH = 80;
const COMMENTARY_KEYS = ["COMMENT", "HISTORY", ""];
export const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?$/;

export function isCommentaryKey(key: string): boolean {
  return COMMENTARY_KEYS.includes(key);
}

/** Splits header text, without its END card, into cards. CONTINUE lines join the string before them. */
export function parseCards(text: string): Card[] {
  const cards: Card[] = [];
  const lineAt = (at: number): string => text.slice(at, at + CARD_LENGTH).padEnd(CARD_LENGTH);
  for (let at = 0; at < text.length; ) {
    const parts = [parseLine(lineAt(at))];
    for (at += CARD_LENGTH; continues(parts[parts.length - 1], text, at); at += CARD_LENGTH) {
      parts.push({ key: "", ...parseValue(lineAt(at).slice(8)), text: lineAt(at) });
    }
    cards.push(parts.length === 1 ? parts[0] : joinParts(parts));
  }
  return cards;
}

function continues({ type, literal }: Card, text: string, at: number): boolean {
  return type === "string" && literal.endsWith("&") && /^CONTINUE +'/.test(text.slice(at, at + CARD_LENGTH));
}

function joinParts(parts: readonly Card[]): Card {
  const value = parts.map(({ literal }, i) => (i < parts.length - 1 ? literal.slice(0, -1) : literal)).join("");
  const comment = parts.flatMap((part) => part.comment || []).join(" ");
  return { ...parts[0], value, literal: value, comment, text: parts.map(({ text }) => text).join("") };
}

function parseLine(text: string): Card {
  const key = text.slice(0, 8).trim();
  const equals = text.indexOf("=");
  if (key === "HIERARCH" && equals > 9) {
    return { key: text.slice(9, equals).trim(), ...parseValue(text.slice(equals + 1)), text };
  }
  if (text[8] === "=" && !isCommentaryKey(key)) return { key, ...parseValue(text.slice(9)), text };
  const value = text.slice(8).trimEnd();
  return { key, type: "commentary", value, literal: value, comment: "", text };
}

/** Reads `value / comment`. A value of no known type is kept as a string, as real files need. */
function parseValue(field: string): Pick<Card, "type" | "value" | "literal" | "comment"> {
  const quoted = /^\s*'((?:[^']|''|'(?!\s*(?:\/|$)))*)'?\s*(?:\/(.*))?$/s.exec(field);
  if (quoted) {
    const value = quoted[1].replaceAll("''", "'").trimEnd();
    return { type: "string", value, literal: value, comment: quoted[2]?.trim() ?? "" };
  }
  const slash = field.indexOf("/");
  const literal = (slash < 0 ? field : field.slice(0, slash)).trim();
  return { ...parseLiteral(literal), literal, comment: slash < 0 ? "" : field.slice(slash + 1).trim() };
}

function parseLiteral(literal: string): Pick<Card, "type" | "value"> {
  if (literal === "") return { type: "undefined", value: undefined };
  if (literal === "T" || literal === "F") return { type: "logical", value: literal === "T" };
  if (/^[+-]?\d+$/.test(literal)) {
    const value = Number(literal);
    return { type: "integer", value: Number.isSafeInteger(value) ? value : BigInt(literal) };
  }
  const value = parseNumber(literal);
  if (value !== undefined) return { type: "real", value };
  const parts = /^\((.*),(.*)\)$/.exec(literal)?.slice(1).map(parseNumber);
  if (parts?.[0] !== undefined && parts[1] !== undefined) return { type: "complex", value: [parts[0], parts[1]] };
  return { type: "string", value: literal };
}

/** A decimal number, with E or Fortran's D before an exponent; undefined for any other text. */
export function parseNumber(text: string): number | undefined {
  const trimmed = text.trim();
  return NUMBER.test(trimmed) ? Number(trimmed.replace(/[dD]/, "e")) : undefined;
}
