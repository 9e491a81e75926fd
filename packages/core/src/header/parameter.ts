import { type Card, isCommentaryKey, makeCard, parseValue } from "./card.js";

/**
 * Reads a parameter as people type it: `name = value / comment`, `name value`, or free text after the name. The key is
 * upper-cased and cut to eight characters. Undefined if the text has no usable key or no value.
 */
export function parseParameter(text: string): Card | undefined {
  const match = /^\s*([\w-]+)(?:\s*=\s*|\s+)(\S.*)$/s.exec(text.trimEnd());
  if (!match) return undefined;
  const key = match[1].toUpperCase().slice(0, 8);
  if (key === "END" || key === "CONTINUE") return undefined;
  const field = match[2];
  if (isCommentaryKey(key)) return makeCard(key, field);
  const doubleQuoted = /^"([^"]*)"\s*(?:\/(.*))?$/s.exec(field);
  if (doubleQuoted) return makeCard(key, doubleQuoted[1], doubleQuoted[2]?.trim());
  // In unquoted text only a slash that follows a blank starts a comment, so dates and paths stay whole.
  const slash = field.startsWith("'") ? -1 : field.search(/\s\//);
  const bare = slash < 0 ? field : field.slice(0, slash);
  const comment = slash < 0 ? undefined : field.slice(slash + 2).trim();
  if (!field.startsWith("'") && bare.includes("/")) return makeCard(key, bare.trim(), comment);
  const { type, value, literal, comment: own } = parseValue(bare);
  if (typeof value === "number" && !Number.isFinite(value)) return makeCard(key, literal, comment);
  return makeCard(key, value, comment ?? own, { literal: type === "real" ? literal : undefined });
}
