import { type Card, FunError, type Header, makeCard, parseNumber, parseParameter } from "@funtools-ts/core";

/** What one command did. A line of plain text is `kept` as a COMMENT card. */
export type HeaderEdit =
  | { readonly action: "none" }
  | { readonly action: "set" | "shown" | "deleted" | "kept"; readonly card: Card }
  | { readonly action: "missing"; readonly key: string };

/** The cards that say where the bytes are. */
const LAYOUT_KEY =
  /^(SIMPLE|XTENSION|GROUPS|PCOUNT|GCOUNT|TFIELDS|THEAP|Z?BITPIX|Z?NAXIS\d*|TFORM\d+|TBCOL\d+|ZIMAGE|ZCMPTYPE|ZTILE\d+)$/;
/** Names, which the FITS standard wants as strings even where they look like numbers. */
const STRING_KEY = /^(OBJECT|TELESCOP|INSTRUME|OBSERVER|ORIGIN|AUTHOR|REFERENC|EXTNAME|BUNIT|T(TYPE|UNIT)\d+)$/;
const SEXAGESIMAL = /^[+-]?\d+ +\d+ +\d+(\.\d*)?$/;
const LEAST_DECIMALS = 7;

/**
 * Applies one command of funhead to a header: `KEY = value / comment`, `KEY value` or `KEY: value` to set, `-KEY` to
 * delete, `?KEY` to show, or `# remark`. A change to a card that describes the layout of the data is refused, and so is
 * an assignment that cannot be read or has two readings.
 */
export function editHeader(header: Header, command: string): HeaderEdit {
  const line = command.trim();
  if (line === "" || line.startsWith("#")) return { action: "none" };
  if (line.startsWith("?") || line.startsWith("-")) {
    const key = keyOf(line.slice(1).trim(), header);
    const card = key === "" ? undefined : header.card(key);
    if (!card) return { action: "missing", key };
    if (line.startsWith("?")) return { action: "shown", card };
    refuseLayout(key);
    header.delete(key);
    return { action: "deleted", card };
  }
  const card = assignedCard(line, header);
  if (!card) return { action: "kept", card: keepAsComment(line, header) };
  if (card.value !== header.get(card.key)) refuseLayout(card.key);
  header.put(card);
  return { action: "set", card };
}

/** The keyword that a text starts with. One of several words needs HIERARCH before it, unless the header has it. */
function keyOf(text: string, header: Header): string {
  const name = text.split("=")[0].trim();
  if (/^HIERARCH\s/i.test(name)) return name.slice("HIERARCH".length).trim();
  return (header.has(name) ? name : name.split(/[\s:]/)[0]).toUpperCase();
}

function refuseLayout(key: string): void {
  if (!LAYOUT_KEY.test(key.toUpperCase())) return;
  throw new FunError("BAD_ARGUMENT", `${key} describes how the data are stored, so an edit cannot change it`);
}

function keepAsComment(line: string, header: Header): Card {
  const key = keyOf(line, header);
  const isCommentary = key === "" || key === "COMMENT" || key === "HISTORY";
  if (/^[^=]*\w\s*=/.test(line) || (!isCommentary && header.has(key))) {
    throw new FunError("SYNTAX", `"${line}" sets no card: write KEY = value, KEY = '' or COMMENT text`);
  }
  const comment = makeCard("COMMENT", line);
  header.add(comment);
  return comment;
}

function assignedCard(line: string, header: Header): Card | undefined {
  const named = keyOf(line, header);
  const isLong = /[^\w-]/.test(named) && header.has(named) && !/^HIERARCH\s/i.test(line);
  const card = parseParameter(isLong ? `HIERARCH ${line}` : line, (bare, freeForm) => bareCard(bare, freeForm, header));
  if (!card) return undefined;
  const { key, type, literal, value, comment } = card;
  // A plain decimal gets the decimals that the C tools write, where they fit the value's field.
  const parts = type === "real" && !card.text.startsWith("HIERARCH") ? /^(-?\d{1,11})\.(\d*)$/.exec(literal) : null;
  return parts
    ? makeCard(key, value, comment, { literal: `${parts[1]}.${parts[2].padEnd(LEAST_DECIMALS, "0")}` })
    : card;
}

/** The card for a value without quotes, which comes as text. Undefined leaves it to be a number if it is one. */
function bareCard(text: Card, freeForm: boolean, header: Header): Card | undefined {
  const { key, literal, comment } = text;
  const old = header.card(key)?.type ?? "undefined";
  if (!freeForm && /^["']/.test(literal)) {
    throw new FunError("SYNTAX", `the value of ${key} does not end with its quote: write ${key} = 'text' / comment`);
  }
  if (old === "string" || STRING_KEY.test(key)) return text;
  if (literal === "T" || literal === "F") return makeCard(key, literal === "T", comment);
  const [first, ...rest] = literal.split(" ").filter(Boolean);
  const startsWithValue = first === "T" || first === "F" || parseNumber(first) !== undefined;
  const isText = old === "undefined" && (freeForm || SEXAGESIMAL.test(literal));
  if (rest.length === 0 || !startsWithValue || isText) return undefined;
  const readings = `${key} = ${first} / ${rest.join(" ")} or ${key} = '${literal.replaceAll("'", "''")}'`;
  throw new FunError("SYNTAX", `${key} = ${literal} has two readings: write ${readings}`);
}
