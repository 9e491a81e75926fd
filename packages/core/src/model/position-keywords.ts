import { type Card, renameCard } from "./card.js";
import type { Column, ColumnKeyword } from "./column.js";
import type { Header } from "./header.js";
import { descriptiveCards } from "./structure.js";

/** For each image keyword of an axis: its column form, and the short form that leaves room for an alternate's letter. */
const AXIS_KEYS = [
  ["CTYPE", "TCTYP", "TCTY"],
  ["CUNIT", "TCUNI", "TCUN"],
  ["CRVAL", "TCRVL", "TCRV"],
  ["CDELT", "TCDLT", "TCDE"],
  ["CRPIX", "TCRPX", "TCRP"],
  ["CROTA", "TCROT", "TCROT"],
  ["CNAME", "TCNAM", "TCNA"],
  ["CRDER", "TCRDE", "TCRD"],
  ["CSYER", "TCSYE", "TCSY"],
  ["PC", "TPC", "TP"],
  ["CD", "TCD", "TC"],
  ["PV", "TPV", "TV"],
  ["PS", "TPS", "TS"],
] as const;

/** Keywords of a whole system, which a table attaches to one of its columns. */
const SYSTEM_KEYS = [
  ["LONPOLE", "LONP"],
  ["LATPOLE", "LATP"],
  ["RADESYS", "RADE"],
  ["EQUINOX", "EQUI"],
  ["WCSNAME", "TWCS", "WCSN"],
] as const;

const AXIS_KEY =
  /^(CTYPE|CUNIT|CRVAL|CDELT|CRPIX|CROTA|CNAME|CRDER|CSYER|CZPHS|CPERI|PC|CD|PV|PS)([1-9])(?:_(\d+))?([A-Z]?)$/;
const OTHER_COORDINATE_KEY =
  /^(LTV\d|LTM\d_\d|WCSAXES[A-Z]?|WCSDIM|(PC|CD)\d{6}|[AB]P?_(\d+_\d+|ORDER|DMAX)|WAT\d_\d+|(C[PQ](DIS|ERR)|D[PQ]|D2IM(DIS|ERR)?)\d[A-Z]?|AXISCORR)$/;
const PLATE_KEY = /^(PLT(RA[HMS]|DEC(SN|[DMS]))|PPO\d|AMD[XY]\d+|CNPIX[12]|[XY]PIXELSZ)$/;

/** Whether a card ties an image's pixels to other coordinates. */
export function isCoordinateKey(key: string): boolean {
  return AXIS_KEY.test(key) || OTHER_COORDINATE_KEY.test(key) || PLATE_KEY.test(key);
}

/** The highest axis that a WCS card speaks of, or 0, and the letter of its system. */
export function highestAxis(key: string): [axis: number, alternate: string] {
  const [, name, axis = 0, second = 0, alternate = ""] = AXIS_KEY.exec(key) ?? [];
  return [Math.max(Number(axis), name === "PC" || name === "CD" ? Number(second) : 0), alternate];
}

/**
 * The descriptive cards of a table's header, with the WCS of its position columns (TCTYPn and the like) as image
 * keywords whose "pixels" are the values of those columns.
 */
export function positionHeader(header: Header, positions: readonly Column[]): Header {
  const cards = positions.flatMap((column, axis) =>
    (column.keywords ?? []).flatMap((keyword) => imageCard(keyword, axis + 1, positions) ?? []),
  );
  // Image keywords in a table describe its positions only if no column has a WCS of its own.
  const hasColumnWcs = cards.length > 0 || header.cards.some(({ key }) => /^(TCTYP|TCRVL)\d/.test(key));
  const result = descriptiveCards(header).filter(
    ({ key }) => !/^LT[VM]\d/.test(key) && !(hasColumnWcs && isCoordinateKey(key)),
  );
  for (const card of cards) result.put(card);
  return result;
}

function imageCard(
  { pattern, partner, card }: ColumnKeyword,
  axis: number,
  positions: readonly Column[],
): Card | undefined {
  const [root, rest] = pattern.split("#");
  const system = SYSTEM_KEYS.find((forms) => forms.slice(1).some((form) => form === root));
  if (system) return renameCard(card, system[0] + rest);
  const key = AXIS_KEYS.find(([, long, short]) => root === long || root === short)?.[0];
  const other = positions.findIndex((column) => column.name === partner) + 1;
  if (!key || (partner !== undefined && other === 0)) return undefined;
  return renameCard(card, key + axis + rest.replace("@", String(other)));
}

/** The reverse, for a table made from an image: the keywords of the column, named in `names`, that each axis becomes. */
export function positionKeywords(header: Header, names: readonly string[]): ColumnKeyword[][] {
  const keywords = names.map((): ColumnKeyword[] => []);
  for (const card of header.cards) {
    const match = AXIS_KEY.exec(card.key);
    const forms = AXIS_KEYS.find(([key]) => key === match?.[1]);
    if (!match || !forms || header.card(card.key) !== card) continue;
    const [, key, axis, second, alternate] = match;
    const paired = key === "PC" || key === "CD";
    const partner = paired ? names[Number(second) - 1] : undefined;
    if (Number(axis) > names.length || (paired && partner === undefined)) continue;
    const middle = paired ? "_@" : second ? `_${second}` : "";
    keywords[Number(axis) - 1].push({ pattern: `${forms[alternate ? 2 : 1]}#${middle}${alternate}`, partner, card });
  }
  return keywords;
}
