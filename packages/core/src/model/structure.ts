// The cards that describe the layout of a table or an image.

import { FunError } from "../errors.js";
import { type Card, type CardValue, makeCard, renameCard } from "./card.js";
import {
  cellBytes,
  type Column,
  type ColumnKeyword,
  isIntegerValued,
  parseTypeCode,
  standardColumn,
  typeLetter,
} from "./column.js";
import { Header } from "./header.js";
import { bitpixOf, isFloatType, isNumericType, type NumericType, sizeOf } from "./numeric.js";

// The keywords of the FITS standard and its WCS papers, then those of the X-ray missions.
const OWN_KEY = new RegExp(
  "^(T(?:TYPE|FORM|UNIT|SCAL|ZERO|NULL|DISP|DIM|BCOL|LMIN|LMAX|DMIN|DMAX|DBIN|COMM|UCD|UTYP|ALEN|BUCD|DESC" +
    "|CTYP|CUNI|CRVL|CRPX|CDLT|CROT|CNAM|CRDE|CSYE|CZPH|CPER|RPOS|RDIR|CTY|CUN|CRV|CRP|CDE|CNA|CRD|CSY|CZP|CPR|WCS|OPTIC)" +
    "|[1-9](?:CTYP?|CUNI?|CRVL?|CRPX?|CDLT|CDE|CROT|CNAM?|CRDE?|CSYE?|CZPH?|CPER|CPR|[1-9]PC|[1-9]CD)" +
    "|WCAX|WCS[NTX]|LONP|LATP|RADE|EQUI|RFRQ|RWAV|SPEC|SOBS|SSRC|VSYS|ZSOU|VANG|OBSG[XYZLBH]|MJDOB|MJDA|DOBS|DAVG)" +
    "([1-9]\\d{0,2})([A-Z]?)$",
);
const PAIR_KEY = /^(TPC|TCD|TP|TC)([1-9]\d*)_([1-9]\d*)([A-Z]?)$/;
const PARAMETER_KEY = /^(TPV|TPS|TV|TS|[1-9]P?[VS])([1-9]\d*)(_(?:\d+|X)[A-Z]?)$/;

interface KeyOwner {
  readonly pattern: string;
  readonly column: number;
  readonly partner?: number;
}

/** Which column, counted from 1, a key describes. */
export function ownerOfKey(key: string): KeyOwner | undefined {
  const own = OWN_KEY.exec(key) ?? PARAMETER_KEY.exec(key);
  if (own) return { pattern: `${own[1]}#${own[3]}`, column: Number(own[2]) };
  const pair = PAIR_KEY.exec(key);
  return pair ? { pattern: `${pair[1]}#_@${pair[4]}`, column: Number(pair[2]), partner: Number(pair[3]) } : undefined;
}

/**
 * The columns that a table's header describes. `parseForm` reads a TFORM value, by default as in a binary table.
 */
export function columnsFromHeader(header: Header, parseForm = parseTypeCode): Column[] {
  const count = header.number("TFIELDS", 0);
  const nameOf = (number: number): string => header.string(`TTYPE${number}`)?.trim() || `COL${number}`;
  const keywords = new Map<number, ColumnKeyword[]>();
  for (const card of header.cards) {
    const owner = ownerOfKey(card.key);
    if (!owner || header.card(card.key) !== card) continue;
    const list = keywords.get(owner.column) ?? [];
    list.push({ pattern: owner.pattern, partner: owner.partner ? nameOf(owner.partner) : undefined, card });
    keywords.set(owner.column, list);
  }
  const columns: Column[] = [];
  for (let n = 1; n <= count; n++) {
    const code = header.string(`TFORM${n}`);
    if (code === undefined) throw new FunError("BAD_DATA", `TFIELDS is ${count}, but there is no TFORM${n}`);
    const form = parseForm(code);
    if (!form) throw new FunError("BAD_DATA", `TFORM${n} = '${code}' is not a column type`);
    const scalable = isNumericType(form.type) || form.type === "c64" || form.type === "c128";
    const isInteger = isNumericType(form.type) && !isFloatType(form.type);
    columns.push({
      name: nameOf(n),
      ...form,
      shape: parseShape(header.string(`TDIM${n}`)),
      unit: header.string(`TUNIT${n}`)?.trim() || undefined,
      scale: scalable ? header.number(`TSCAL${n}`) : undefined,
      zero: scalable ? header.number(`TZERO${n}`) : undefined,
      null: isInteger ? integerOf(header, `TNULL${n}`) : undefined,
      digits: isInteger ? digitsOf(header.get(`TDISP${n}`)) : undefined,
      min: header.number(`TLMIN${n}`),
      max: header.number(`TLMAX${n}`),
      binSize: header.number(`TDBIN${n}`),
      keywords: keywords.get(n),
    });
  }
  return columns;
}

/** An integer card, exact also past 2^53. */
export function integerOf(header: Header, key: string): number | bigint | undefined {
  const value = header.get(key);
  if (typeof value === "bigint") return value;
  const number = header.number(key);
  return Number.isInteger(number) ? number : undefined;
}

/** The `m` of the display format `Iw.m`, if it asks for leading zeros. */
function digitsOf(format: CardValue): number | undefined {
  const digits = typeof format === "string" ? Number(/^\s*I\d+\.(\d{1,2})\s*$/i.exec(format)?.[1]) : 0;
  return digits > 1 ? digits : undefined;
}

/** TDISP for a column with leading zeros, unless its own says so already. */
function displayOf(column: Column): [string, CardValue][] {
  const { type, digits, keywords } = column;
  if (digits === undefined || !isNumericType(type) || !isIntegerValued(column)) return [];
  if (digitsOf(keywords?.find(({ pattern }) => pattern === "TDISP#")?.card.value) === digits) return [];
  const widest = String(-(2n ** BigInt(8 * sizeOf(type) - 1))).length;
  return [["TDISP#", `I${Math.max(widest, digits + 1)}.${digits}`]];
}

function parseShape(text: string | undefined): number[] | undefined {
  return text && /^\s*\(\s*\d+\s*(,\s*\d+\s*)*\)\s*$/.test(text) ? text.match(/\d+/g)?.map(Number) : undefined;
}

/** A scaling offset as a card value. 2^63 must keep all its digits. */
function offsetValue(zero: number | undefined): CardValue {
  return zero !== undefined && Number.isInteger(zero) && Math.abs(zero) === 2 ** 63 ? BigInt(zero) : zero;
}

/** The cards that describe columns, numbered by their positions. A card whose value stands is kept as written. */
export function columnCards(columns: readonly Column[], descriptor: "P" | "Q" = "P"): Card[] {
  const numbers = new Map(columns.map((column, i) => [column.name, i + 1]));
  return columns.flatMap((column, i) => {
    const fields = fieldValues(column, descriptor);
    const keyOf = (pattern: string): string => pattern.replace("#", String(i + 1));
    const cards: Card[] = [];
    for (const [pattern, value] of fields) {
      const old = column.keywords?.find((keyword) => keyword.pattern === pattern)?.card;
      if (value === undefined && pattern === "TUNIT#" && old?.value === "") cards.push(renameCard(old, keyOf(pattern)));
      if (value === undefined) continue;
      const real = pattern.startsWith("TLM") && !isIntegerValued(column);
      const stands = old && (old.value === value || (pattern === "TFORM#" && `1${old.literal}` === value));
      cards.push(stands ? renameCard(old, keyOf(pattern)) : makeCard(keyOf(pattern), value, old?.comment, { real }));
    }
    for (const { pattern, partner, card } of column.keywords ?? []) {
      const other = partner === undefined ? 0 : numbers.get(partner);
      if (fields.has(pattern) || pattern === "TBCOL#" || other === undefined) continue;
      cards.push(renameCard(card, fitted(keyOf(pattern).replace("@", String(other)))));
    }
    return cards;
  });
}

/** The standard's short form of a key that larger numbers have made too long: TP10_11A for TPC10_11A. */
function fitted(key: string): string {
  return key.length > 8 ? key.replace(/^(TP)C|^(TC)D|^([T\d])P(?=[VS])/, "$1$2$3") : key;
}

function fieldValues(column: Column, descriptor: string): Map<string, CardValue> {
  const letter = typeLetter(column.type);
  return new Map<string, CardValue>([
    ["TFORM#", column.variable ? `1${descriptor}${letter}(${column.repeat})` : `${column.repeat}${letter}`],
    ["TTYPE#", column.name],
    ["TUNIT#", column.unit],
    ["TDIM#", column.shape && `(${column.shape.join(",")})`],
    ["TSCAL#", column.scale],
    ["TZERO#", offsetValue(column.zero)],
    ["TNULL#", column.null],
    ...displayOf(column),
    ["TLMIN#", column.min],
    ["TLMAX#", column.max],
    ["TDBIN#", column.binSize],
  ]);
}

const STRUCTURE_KEY = /^(SIMPLE|XTENSION|BITPIX|NAXIS\d*|EXTEND|PCOUNT|GCOUNT|GROUPS|TFIELDS|THEAP|TFORM\d+|TBCOL\d+)$/;
export const NAME_KEY = /^(EXTNAME|EXTVER|EXTLEVEL)$/;
const PIXEL_VALUE_KEY = /^(BSCALE|BZERO|BLANK)$/;

/** The cards that say neither how the data are laid out nor what a column is: what any output may inherit. */
export function descriptiveCards(header: Header): Header {
  // A key such as SPEC1 has other uses where there is no column of that number.
  const isColumns = (key: string): boolean =>
    (ownerOfKey(key)?.column ?? Infinity) <= (/^[T\d]/.test(key) ? 999 : header.number("TFIELDS", 0));
  return header.filter(({ key }) => !STRUCTURE_KEY.test(key) && !PIXEL_VALUE_KEY.test(key) && !isColumns(key));
}

interface TableHeaderOptions {
  /** Leave it out if it is unknown. */
  readonly rowCount?: number | undefined;
  /** Further cards. One that describes a column replaces the column's own; one that describes the layout is ignored. */
  readonly cards?: Iterable<Card> | undefined;
  /** The heap of a table with variable columns. */
  readonly heap?: { readonly bytes: number; readonly descriptor: "P" | "Q" } | undefined;
}

/** The full header of a table, in the keywords of a FITS binary table, which are every format's metadata. */
export function tableHeader(columns: readonly Column[], { rowCount, cards, heap }: TableHeaderOptions = {}): Header {
  const descriptorBytes = heap?.descriptor === "Q" ? 16 : 8;
  const rowBytes = columns.reduce((sum, column) => sum + (column.variable ? descriptorBytes : cellBytes(column)), 0);
  const lettered = columns.map((column) => (/^(i8|u64)$/.test(column.type) ? standardColumn(column) : column));
  const layout = [
    makeCard("XTENSION", "BINTABLE", "binary table extension"),
    makeCard("BITPIX", 8, "8-bit bytes"),
    makeCard("NAXIS", 2, "rows of bytes"),
    makeCard("NAXIS1", rowBytes, "bytes in a row"),
    makeCard("NAXIS2", rowCount ?? -1, "number of rows"),
    makeCard("PCOUNT", heap?.bytes ?? 0, "bytes in the heap"),
    makeCard("GCOUNT", 1, "one group"),
    makeCard("TFIELDS", columns.length, "number of columns"),
  ];
  const extra = [...(cards ?? [])];
  const isName = (card: Card): boolean => card.key === "EXTNAME" || card.key === "EXTVER";
  const header = new Header([...layout, ...extra.filter(isName), ...columnCards(lettered, heap?.descriptor)]);
  for (const card of extra) {
    if (ownerOfKey(card.key) && !STRUCTURE_KEY.test(card.key)) header.put(card);
    else if (!STRUCTURE_KEY.test(card.key) && !PIXEL_VALUE_KEY.test(card.key) && !isName(card)) header.add(card);
  }
  return header;
}

interface ImageHeaderOptions {
  /** Further cards. One that describes the layout is ignored, as is a scaling card that `pixel` settles. */
  readonly cards?: Iterable<Card> | undefined;
  /** Make the header of an IMAGE extension, not a primary header. */
  readonly extension?: boolean | undefined;
}

/** The full header of an image. An empty `shape` gives a header without data. */
export function imageHeader(pixel: Column, shape: readonly number[], options: ImageHeaderOptions = {}): Header {
  const { type, scale, zero, null: blank } = bitpixOf(pixel.type as NumericType) ? pixel : standardColumn(pixel);
  const header = new Header([
    options.extension ? makeCard("XTENSION", "IMAGE", "image extension") : makeCard("SIMPLE", true, "FITS standard"),
    makeCard("BITPIX", bitpixOf(type as NumericType), "bits in a pixel"),
    makeCard("NAXIS", shape.length, "number of axes"),
    ...shape.map((length, i) => makeCard(`NAXIS${i + 1}`, length, `pixels along axis ${i + 1}`)),
    ...(options.extension
      ? [makeCard("PCOUNT", 0, "no heap"), makeCard("GCOUNT", 1, "one group")]
      : [makeCard("EXTEND", true, "extensions may follow")]),
  ]);
  if (scale !== undefined || zero !== undefined) {
    header.set("BSCALE", scale ?? 1);
    header.set("BZERO", offsetValue(zero ?? 0));
  }
  if (blank !== undefined) header.set("BLANK", blank, "the stored value of an undefined pixel");
  const settled = new Set(header.cards.map((card) => card.key));
  if (isFloatType(type)) settled.add("BLANK");
  for (const card of options.cards ?? []) {
    if (!STRUCTURE_KEY.test(card.key) && !settled.has(card.key)) header.add(card);
  }
  return header;
}
