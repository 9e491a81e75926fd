// What the comments above a table say: cards, and the names that TOPCAT, numpy and SExtractor write there.

import { type Card, type Column, FunError, Header, makeCard, parseParameter, parseTypeCode } from "@funtools-ts/core";
import { isRule } from "./lines.js";

/** What a file's comments say that a column is. Its values may still widen it. */
export interface ColumnHint {
  readonly name: string;
  readonly type?: Pick<Column, "type" | "repeat"> | undefined;
}

const VIZIER_COLUMN = "Column $col ($fmt)";
/** Values in text are final, and the header row names the columns. */
const STORAGE_KEY = /^(TSCAL|TZERO|TDIM|TTYPE)\d+$/;

const PLACEHOLDERS: Readonly<Record<string, string | undefined>> = {
  $col: "(?<name>\\S+)",
  $name: "(?<name>\\S+)",
  $fmt: "(?<format>[^\\s()]+)",
  $skip: "\\S+",
};

/** Sorts the comments above a table into header cards and descriptions of columns. */
export function readComments(
  comments: readonly (string | Card)[],
  hcolfmt: string | undefined,
): { cards: readonly Card[]; hints: ColumnHint[] } {
  const pattern = columnPattern(hcolfmt ?? VIZIER_COLUMN);
  const header = new Header();
  const hints: ColumnHint[] = [];
  for (const comment of comments) {
    if (typeof comment !== "string") {
      if (!STORAGE_KEY.test(comment.key)) header.put(comment);
      continue;
    }
    const groups: Partial<Record<string, string>> | undefined = pattern.exec(comment)?.groups;
    if (groups?.name) hints.push({ name: groups.name, type: typeOfFormat(groups.format ?? "") });
    const card = groups ? undefined : parseParameter(comment);
    if (card && !STORAGE_KEY.test(card.key)) header.put(card);
    else if (comment.trim()) header.add(makeCard("COMMENT", comment.trim()));
  }
  return { cards: header.cards, hints };
}

function columnPattern(format: string): RegExp {
  const parts = format.trim().match(/\$(?:col|name|fmt|skip)|%\*\d*(?:l?[a-z]|\[\^?[^\]]+\])|\s+|./g) ?? [];
  const times = (...words: string[]): number => parts.filter((part) => words.includes(part)).length;
  if (times("$col", "$name") !== 1 || times("$fmt") > 1) {
    throw new FunError("SYNTAX", "hcolfmt of TEXT() must hold $col once, and $fmt once at most");
  }
  const source = parts.map((part) => {
    if (/^\s/.test(part)) return "\\s+";
    if (!part.startsWith("%*")) return PLACEHOLDERS[part] ?? part.replace(/\W/, "\\$&");
    if (part.endsWith("]")) return `${part.slice(part.indexOf("[")).replaceAll("\\", "\\\\")}+`;
    if (/[diu]$/.test(part)) return "[-+]?\\d+";
    return /[efg]$/.test(part) ? "[-+.\\d][-+.\\deE]*" : part.endsWith("c") ? "." : "\\S+";
  });
  return new RegExp(`^\\s*${source.join("")}`);
}

/** Reads a Fortran format such as `F6.3`, `I4` or `A12`, or else a FITS type code. */
function typeOfFormat(format: string): ColumnHint["type"] {
  const fortran = /^([AIFEDG])(\d+)(?:\.\d+)?$/i.exec(format);
  if (!fortran) return /^\d*A$|^1?[BIJKED]$/i.test(format) ? parseTypeCode(format) : undefined;
  const letter = fortran[1].toUpperCase();
  if (letter === "A") return { type: "string", repeat: Number(fortran[2]) };
  return { type: letter === "I" ? "i32" : "f64", repeat: 1 };
}

export interface CommentNames {
  readonly columns: readonly { readonly name: string; readonly unit?: string | undefined }[];
  /** The comments that hold them. */
  readonly lines: readonly string[];
}

/** Bounds the columns of a table that has no row to show them. */
const MOST_UNSEEN = 9999;
const NUMBERED = /^\s*(\d+)\s+([A-Za-z_]\S*)(?:.*\[([^[\]]+)\]\s*$)?/;

/** SExtractor's numbered comments, or else the last comment that has `width` names: any number, if that is undefined. */
export function namesInComments(
  comments: readonly string[],
  width: number | undefined,
  delimiters = "",
): CommentNames | undefined {
  const numbered = numberedNames(comments, width);
  // One numbered comment may be a date.
  if (numbered && numbered.lines.length > 1) return numbered;
  for (const line of comments.toReversed()) {
    const text = line.replace(/^[\s#]+/, "");
    // A parameter is no list of names.
    if (isRule(text) || /=|:(\s|$)/.test(text)) continue;
    const delimiter = [...delimiters].find((one) => one !== " " && !delimiters.includes(" ") && text.includes(one));
    const cuts = [delimiter && `[^\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}]+`, "[^\\s,]+"];
    for (const bare of cuts.filter(Boolean)) {
      const words = text.match(new RegExp(` ?"[^"]*"| ?'[^']*'|${bare}`, "g")) ?? [];
      const names = words.map((word) => word.trim().replace(/^(["'])(.*)\1$/, "$2"));
      if (names.length === (width ?? (names.length || 1)) && names.every((name) => Number.isNaN(Number(name))))
        return { columns: names.map((name) => ({ name })), lines: [line] };
    }
  }
  return numbered;
}

/** A gap in the numbers, or values past the last, are a vector's: FLUX_APER, FLUX_APER_1 and so on, as in astropy. */
function numberedNames(comments: readonly string[], width: number | undefined): CommentNames | undefined {
  const all = comments.map((line) => NUMBERED.exec(line)).filter((match) => match !== null);
  const found = all.slice(all.findLastIndex(([, number]) => Number(number) === 1));
  const starts = found.map(([, number]) => Number(number));
  const ends = [...starts.slice(1), (width ?? Math.min(Number(starts.at(-1)), MOST_UNSEEN)) + 1];
  if (starts[0] !== 1 || starts.some((start, i) => start >= ends[i])) return undefined;
  const columns = found.flatMap(([, , name, unit], i) =>
    Array.from({ length: ends[i] - starts[i] }, (_, k) => ({ name: k === 0 ? name : `${name}_${k}`, unit })),
  );
  return { columns, lines: found.map(({ input }) => input) };
}
