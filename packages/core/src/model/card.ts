// One card of a header, as it is read and as it is made.

import { FunError } from "../errors.js";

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

const CARD_LENGTH = 80;
const COMMENTARY_KEYS = ["COMMENT", "HISTORY", ""];
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?$/;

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
  const quoted =
    /^ *'([^']*)' *(?:\/(.*))?$/s.exec(field) ?? /^\s*'((?:[^']|''|'(?!\s*(?:\/|$)))*)'?\s*(?:\/(.*))?$/s.exec(field);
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

export interface CardOptions {
  /** Write a whole number as a real. */
  readonly real?: boolean;
  /** The digits to write for a number. */
  readonly literal?: string;
  /** Keep lower-case letters in a short key, which then needs a HIERARCH card. */
  readonly keepCase?: boolean;
}

/**
 * Formats a card. A long string takes CONTINUE lines and a long key a HIERARCH card. Text that FITS cannot hold loses
 * its accents or is escaped, so that it can neither break the card nor add one.
 */
export function makeCard(key: string, value: CardValue, comment = "", options: CardOptions = {}): Card {
  const { real, literal, keepCase } = options;
  const made = recent.get(key) ?? [];
  const isPlain = !literal && !keepCase && typeof value !== "object";
  const same = isPlain && made.find((one) => one.value === value && one.comment === comment && one.real === real);
  if (same) return { ...same.card };
  const card = formatCard(key, value, comment, options);
  if (recent.size > MOST_RECENT_KEYS) recent.clear();
  if (isPlain && card.text.length <= 8 * CARD_LENGTH)
    recent.set(key, [{ card, value, comment, real }, ...made.slice(0, 3)]);
  return { ...card };
}

/** Thousands of small files have mostly the same cards, which would otherwise be most of their cost. */
const recent = new Map<string, { card: Card; value: CardValue; comment: string; real: boolean | undefined }[]>();
const MOST_RECENT_KEYS = 256;

function formatCard(key: string, value: CardValue, comment: string, options: CardOptions): Card {
  const name = key.trim().replace(/^HIERARCH +/i, "");
  if (isCommentaryKey(name.toUpperCase())) return commentaryCard(name.toUpperCase(), String(value ?? ""));
  const head = keyField(name, options.keepCase ?? false);
  const note = printable(comment);
  const literal = typeof value === "string" ? printable(value) : valueLiteral(name, value, options);
  const text =
    typeof value === "string"
      ? stringLines(head, literal, note)
      : line(head + literal.padStart(head.length === 10 ? 20 : 0), note);
  if (text === undefined) throw new FunError("BAD_ARGUMENT", `the keyword ${name} is too long for a header card`);
  // Parsing is most of a card's cost, and it changes nothing where nothing was cut or padded.
  if (
    head.length > 10 ||
    literal.endsWith(" ") ||
    note !== note.trim() ||
    !text.trimEnd().endsWith(note && ` / ${note}`)
  )
    return parseCards(text)[0];
  const parsed = typeof value === "string" ? { type: "string" as const, value: literal } : parseLiteral(literal);
  return { key: head.slice(0, 8).trimEnd(), ...parsed, literal, comment: note, text };
}

/** The same card under another short key, with its value and comment as they were written. */
export function renameCard(card: Card, key: string): Card {
  if (key === card.key) return card;
  if (key.length > 8 || card.text.startsWith("HIERARCH")) return withValue({ ...card, key }, card.value);
  return { ...card, key, text: key.padEnd(8) + card.text.slice(8) };
}

/** The card with a new value. A real stays a real. */
export function withValue(card: Card, value: CardValue): Card {
  return makeCard(card.key, value, card.comment, { real: card.type === "real", keepCase: card.key.length > 8 });
}

function keyField(name: string, keepCase: boolean): string {
  const short = keepCase ? name : name.toUpperCase();
  if (short === "END" || short === "CONTINUE" || !/^[ -<>-~]+$/.test(name)) {
    throw new FunError("BAD_ARGUMENT", `${JSON.stringify(name)} cannot be a header keyword`);
  }
  return /^[A-Z0-9_-]{1,8}$/.test(short) ? `${short.padEnd(8)}= ` : `HIERARCH ${name} = `;
}

function valueLiteral(key: string, value: Exclude<CardValue, string>, options: CardOptions): string {
  if (value === undefined) return "";
  if (typeof value === "boolean") return value ? "T" : "F";
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "number" && (value as { length?: number } | null)?.length !== 2) {
    throw new FunError("BAD_ARGUMENT", `the keyword ${key} needs a string, a number or a boolean`);
  }
  if (typeof value !== "number") return `(${value.map((part) => valueLiteral(key, part, { real: true })).join(", ")})`;
  if (!Number.isFinite(value)) throw new FunError("BAD_ARGUMENT", `the keyword ${key} cannot hold ${value}`);
  if (options.literal !== undefined && NUMBER.test(options.literal)) return options.literal.toUpperCase();
  if (Number.isSafeInteger(value) && !options.real) return String(value);
  return String(value)
    .toUpperCase()
    .replace(/^(-?\d+)(E|$)/, "$1.0$2");
}

function line(body: string, comment: string): string | undefined {
  if (body.length > CARD_LENGTH) return undefined;
  const padded = body.padEnd(30).length + comment.length + 3 > CARD_LENGTH ? body : body.padEnd(30);
  return (comment && body.length < 77 ? `${padded} / ${comment}` : body).slice(0, CARD_LENGTH).padEnd(CARD_LENGTH);
}

function stringLines(head: string, value: string, comment: string): string | undefined {
  let rest = value.replaceAll("'", "''");
  let start = head;
  let text = "";
  while (start.length + rest.length + 2 > CARD_LENGTH) {
    let part = rest.slice(0, Math.max(0, CARD_LENGTH - start.length - 3));
    // The two halves of a doubled quote must stay on one line.
    if ((part.length - part.replace(/'+$/, "").length) % 2 === 1) part = part.slice(0, -1);
    const full = line(`${start}'${part}&'`, "");
    if (full === undefined) return undefined;
    text += full;
    rest = rest.slice(part.length);
    start = "CONTINUE  ";
  }
  return text + line(`${start}'${text === "" && start.length === 10 && rest ? rest.padEnd(8) : rest}'`, comment);
}

function commentaryCard(key: string, raw: string): Card {
  const lines = raw.split(/\r?\n/).flatMap((part) => printable(part).match(/.{1,72}/g) ?? [""]);
  const text = lines.map((part) => (key.padEnd(8) + part).padEnd(CARD_LENGTH)).join("");
  const value = lines.join("").trimEnd();
  return { key, type: "commentary", value, literal: value, comment: "", text };
}

function printable(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/\s/g, " ")
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
