import { type Card, FunError, type Header, makeCard, parseParameter } from "@funtools-ts/core";

/** What one command did. A line that is no command is `kept` as a COMMENT card. */
export type HeaderEdit =
  | { readonly action: "none" }
  | { readonly action: "set" | "shown" | "deleted" | "kept"; readonly card: Card }
  | { readonly action: "missing"; readonly key: string };

/** The cards that say where the bytes are. */
const LAYOUT_KEY =
  /^(SIMPLE|XTENSION|GROUPS|PCOUNT|GCOUNT|TFIELDS|THEAP|Z?BITPIX|Z?NAXIS\d*|TFORM\d+|TBCOL\d+|ZIMAGE|ZCMPTYPE|ZTILE\d+)$/;
/** In `OBJECT = NGC 253` the value would be cut to its first word. */
const UNQUOTED_WORDS = /^[\w-]+\s*=\s*[^\s"']\S*\s+[^\s/]/;
const LEAST_DECIMALS = 7;

/**
 * Applies one command of funhead to a header: `KEY = value / comment`, `KEY value` or `KEY: value` to set, `-KEY` to
 * delete, `?KEY` to show, or `# remark`. A change to a card that describes the layout of the data is refused.
 */
export function editHeader(header: Header, command: string): HeaderEdit {
  const line = command.trim();
  if (line === "" || line.startsWith("#")) return { action: "none" };
  if (line.startsWith("?") || line.startsWith("-")) {
    const name = line.slice(1).trim();
    const key = keyOf(/^HIERARCH\s/i.test(name) ? name : name.split(/[\s=:]/)[0]);
    const card = key === "" ? undefined : header.card(key);
    if (!card) return { action: "missing", key };
    if (line.startsWith("?")) return { action: "shown", card };
    refuseLayout(key);
    header.delete(key);
    return { action: "deleted", card };
  }
  const card = assignedCard(line, header);
  if (!card) {
    const comment = makeCard("COMMENT", line);
    header.add(comment);
    return { action: "kept", card: comment };
  }
  if (card.value !== header.get(card.key)) refuseLayout(card.key);
  header.put(card);
  return { action: "set", card };
}

function keyOf(name: string): string {
  const long = /^HIERARCH\s([^=]*)/i.exec(name);
  return long ? long[1].trim() : name.toUpperCase().slice(0, 8);
}

function refuseLayout(key: string): void {
  if (!LAYOUT_KEY.test(key.toUpperCase())) return;
  throw new FunError("BAD_ARGUMENT", `${key} describes how the data are stored, so an edit cannot change it`);
}

function assignedCard(line: string, header: Header): Card | undefined {
  const card = UNQUOTED_WORDS.test(line) && !/^(COMMENT|HISTORY)\b/i.test(line) ? undefined : parseParameter(line);
  if (!card) return undefined;
  const { key, type, literal, value, comment } = card;
  // T and F are text, as in the C tools, except in a card that is logical already.
  if (header.card(key)?.type === "logical" && (value === "T" || value === "F"))
    return makeCard(key, value === "T", comment);
  // A plain decimal gets the decimals that the C tools write, where they fit the value's field.
  const parts = type === "real" ? /^(-?\d{1,11})\.(\d*)$/.exec(literal) : null;
  return parts
    ? makeCard(key, value, comment, { literal: `${parts[1]}.${parts[2].padEnd(LEAST_DECIMALS, "0")}` })
    : card;
}
