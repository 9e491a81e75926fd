import { type Column, cellBytes, standardColumn } from "../columns/column.js";
import { columnCards, offsetValue, ownerOfKey } from "../columns/keywords.js";
import { bitpixOf, isFloatType, type NumericType } from "../numeric.js";
import { type Card } from "./card.js";
import { makeCard } from "./make-card.js";
import { Header } from "./header.js";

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

export interface TableHeaderOptions {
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

export interface ImageHeaderOptions {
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
