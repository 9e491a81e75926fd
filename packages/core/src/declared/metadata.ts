// Between header cards and the metadata of formats that have none: parameters, notes on a column, and sky frames.

import { type Card, isCommentaryKey, makeCard } from "../model/card.js";
import type { Column, ColumnKeyword } from "../model/column.js";
import type { Header } from "../model/header.js";
import { columnCards, ownerOfKey } from "../model/structure.js";

/** A parameter of a table or a column. An integer is a bigint, and a number is a real. */
export interface NamedValue {
  readonly name: string;
  readonly value: string | number | bigint | boolean;
  readonly comment?: string | undefined;
}

/** What is said of a column beside its type and unit. */
export interface ColumnNotes {
  readonly ucd?: string | undefined;
  readonly utype?: string | undefined;
  readonly description?: string | undefined;
  /** Its other cards, named by their patterns: `TLMAX#`, `TCRVL#`, or with the other column's name `TPC#_@ y`. */
  readonly others?: readonly NamedValue[] | undefined;
}

const NOTE_PATTERNS = { ucd: "TUCD#", utype: "TUTYP#", description: "TCOMM#" } as const;
/** What the format's own declarations settle, and sums of bytes that are gone. */
const STORAGE_KEY = /^(?:T(?:FORM|TYPE|UNIT|DIM|SCAL|ZERO|NULL|BCOL)(?:#|\d+)|CHECKSUM|DATASUM)$/;
/** It leaves a HIERARCH card room for any number. */
const USABLE_KEY = /^(?!(?:END|CONTINUE|HIERARCH)$)[!-<>-~][ -<>-~]{0,39}$/i;

function cardOf(key: string, { value, comment }: NamedValue): Card {
  if (typeof value === "number" && Number.isFinite(value)) return makeCard(key, value, comment, { real: true });
  if (typeof value === "bigint" && BigInt.asIntN(66, value) === value) return makeCard(key, value, comment);
  return makeCard(
    key,
    typeof value === "boolean"
      ? value
      : String(value)
          .trim()
          .replace(/\s*\n\s*/g, " "),
    comment,
  );
}

/** A card for each parameter. One whose name is taken, or can be no keyword, becomes a COMMENT. */
export function parameterCards(parameters: readonly NamedValue[]): Card[] {
  const taken = new Set<string>();
  return parameters.flatMap((parameter) => {
    const { name, value } = parameter;
    // In FITS an EPOCH is the equinox, while a catalogue's is the time of its positions.
    const key = name
      .trim()
      .replace(/^[Ee]poch$/, "REFEPOCH")
      .toUpperCase();
    if (STORAGE_KEY.test(key) || ownerOfKey(key.replace("#", "1"))?.pattern === key) return [];
    if (isCommentaryKey(key)) return makeCard(key || "COMMENT", String(value));
    if (taken.has(key) || !USABLE_KEY.test(name.trim())) return makeCard("COMMENT", `${name} = ${value}`);
    taken.add(key);
    const year = key === "EQUINOX" ? yearOf(String(value)) : undefined;
    const date =
      key.startsWith("DATE") && typeof value === "string" ? value.replace(/^([\d-]{10}) (?=\d\d:)/, "$1T") : value;
    return cardOf(key.length > 8 ? name : key, { ...parameter, value: year ?? date });
  });
}

function valueOf({ key, type, value, literal, comment }: Card, name = key): NamedValue {
  if (type === "integer") return { name, value: BigInt(value as number | bigint), comment };
  return { name, value: typeof value === "object" || value === undefined ? literal : value, comment };
}

/** The cards as parameters. All commentary but HISTORY is named COMMENT. */
export function parametersOf(header: Header): NamedValue[] {
  return header.cards.flatMap((card) => {
    if (STORAGE_KEY.test(card.key) || card.type === "undefined") return [];
    if (card.type !== "commentary") return valueOf(card);
    const text = isCommentaryKey(card.key) ? card.literal : card.text.trimEnd();
    return text.trim() ? { name: card.key === "HISTORY" ? card.key : "COMMENT", value: text } : [];
  });
}

/** The column with these notes as its cards: TUCDn, TUTYPn, TCOMMn, and those of the others that are a column's. */
export function withNotes<C extends Column>(column: C, notes: ColumnNotes): C {
  const named = (["ucd", "utype", "description"] as const).map((key) => ({
    name: NOTE_PATTERNS[key],
    value: notes[key] ?? "",
  }));
  const keywords = new Map<string, ColumnKeyword>(
    column.keywords?.map((one) => [`${one.pattern} ${one.partner ?? ""}`, one]),
  );
  for (const note of [...named, ...(notes.others ?? [])]) {
    const [pattern, ...words] = note.name.split(" ");
    const [key, partner] = [pattern.replace("#", "1").replace("@", "2"), words.join(" ")];
    if (note.value === "" || ownerOfKey(key)?.pattern !== pattern || STORAGE_KEY.test(pattern) || key.length > 8)
      continue;
    keywords.set(`${pattern} ${partner}`, { pattern, partner: partner || undefined, card: cardOf(key, note) });
  }
  const [min, max, binSize] = ["TLMIN# ", "TLMAX# ", "TDBIN# "].map((pattern) => {
    const value = keywords.get(pattern)?.card.value;
    return typeof value === "number" || typeof value === "bigint" ? Number(value) : undefined;
  });
  return { ...column, min, max, binSize, keywords: [...keywords.values()] };
}

export function notesOf(column: Column): ColumnNotes {
  const pairs = column.keywords?.filter(({ partner }) => partner !== undefined) ?? [];
  const own = columnCards([{ ...column, keywords: column.keywords?.filter((one) => !pairs.includes(one)) }]);
  const all = [
    ...own.map((card) => valueOf(card, ownerOfKey(card.key)?.pattern)),
    ...pairs.map(({ pattern, partner, card }) => valueOf(card, `${pattern} ${partner}`)),
  ];
  const [ucd, utype, description] = Object.values(NOTE_PATTERNS).map((pattern) =>
    all.find(({ name }) => name === pattern),
  );
  const others = all.filter((one) => !STORAGE_KEY.test(one.name) && ![ucd, utype, description].includes(one));
  const text = (note: NamedValue | undefined): string | undefined => String(note?.value ?? "") || undefined;
  return { ucd: text(ucd), utype: text(utype), description: text(description), others };
}

/** An equatorial frame as RADESYS and EQUINOX state it. */
export interface StatedFrame {
  readonly system: string;
  readonly equinox: number | undefined;
}

function yearOf(text: string): number | undefined {
  return /^\s*[BJ]?\d{4}(?:\.\d*)?\s*$/i.test(text) ? Number(text.replace(/[BJ]/i, "")) : undefined;
}

/** From names such as `eq_FK5` and `J2000`. Undefined for a frame that RADESYS has no word for, such as the galactic. */
export function statedFrame(name: string, equinox = ""): StatedFrame | undefined {
  const system = /^(?:eq_|ecl_)?(ICRS|FK5|FK4|FK4-NO-E)$/i
    .exec(name.trim().replace(/noeterms$/i, "-NO-E"))?.[1]
    .toUpperCase();
  if (system === undefined) return undefined;
  return { system, equinox: system === "ICRS" ? undefined : (yearOf(equinox) ?? (system === "FK5" ? 2000 : 1950)) };
}

/**
 * RADESYS and EQUINOX for a table whose columns may each name a frame: that of its main numeric position. If they
 * differ, each column gets its own as RADEn and EQUIn.
 */
export function withFrames<C extends Column>(
  columns: readonly C[],
  frames: readonly (StatedFrame | undefined)[],
): { columns: C[]; parameters: NamedValue[] } {
  const valuesOf = ({ system, equinox }: StatedFrame, names: readonly string[]): NamedValue[] => [
    { name: names[0], value: system },
    ...(equinox === undefined ? [] : [{ name: names[1], value: equinox }]),
  ];
  const framed = columns.flatMap((column, i) => {
    const [frame, { ucd = "" }] = [frames[i], frames[i] ? notesOf(column) : {}];
    const rank =
      4 * Number(/^pos.eq.(?:ra|dec)/i.test(ucd)) + 2 * Number(column.type !== "string") + Number(/main/i.test(ucd));
    return frame ? { frame, rank } : [];
  });
  const main = framed.toSorted((a, b) => b.rank - a.rank).at(0)?.frame;
  const differ = framed.some(({ frame }) => frame.system !== main?.system || frame.equinox !== main.equinox);
  return {
    columns: columns.map((column, i) => {
      const frame = frames[i];
      return differ && frame ? withNotes(column, { others: valuesOf(frame, ["RADE#", "EQUI#"]) }) : column;
    }),
    parameters: main ? valuesOf(main, ["RADESYS", "EQUINOX"]) : [],
  };
}
