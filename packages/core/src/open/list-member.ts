// One of several tables that are read as one, for `list:` and for merges.

import { ifAny } from "../errors.js";
import type { Batch, ColumnData } from "../model/batch.js";
import type { Column } from "../model/column.js";
import type { Handle, ScanOptions } from "../model/handle.js";
import type { Header } from "../model/header.js";
import { positionHeader } from "../model/position-keywords.js";
import { commonCells, matchColumns, type Part } from "./list-columns.js";

const WCS_KEY = /^(CTYPE[12]|CRVAL[12]|CRPIX[12]|CDELT[12]|CROTA[12]|(PC|CD)[12]_[12]|PV[12]_\d+)$/;
const SKY_AXIS = /^(RA--|DEC-|.LON|.LAT)/;
/** A part of a pixel that no result can show. */
const NEGLIGIBLE = 1e-3;

/** The columns whose values are pixels on the sky, with the WCS that says where. */
interface Pointing {
  readonly columns: readonly number[];
  readonly wcs: Header;
}

/** Those of the columns with a sky WCS, which need not be the ones that the table is binned on. */
export function pointingOf({ header, columns, context }: Handle): Pointing | undefined {
  const onSky = columns.flatMap(({ keywords }, i) =>
    keywords?.some(({ pattern, card }) => pattern === "TCTYP#" && SKY_AXIS.test(card.literal)) ? i : [],
  );
  const pair = onSky.slice(0, 2);
  if (pair.length > 0)
    return {
      columns: pair,
      wcs: positionHeader(
        header,
        pair.map((i) => columns[i]),
      ),
    };
  const plane = ifAny(() => context.plane());
  const isSky = plane && SKY_AXIS.test(plane.header.string("CTYPE1", ""));
  return isSky ? { columns: plane.axes.map(({ column }) => column), wcs: plane.header } : undefined;
}

/** How the same pixel lies elsewhere on the sky by the second WCS, if it does. */
function pointingDifference(first: Header, other: Header): string | undefined {
  const pixel = Math.abs(first.number("CDELT1") ?? Math.hypot(first.number("CD1_1", 1), first.number("CD2_1", 0)));
  const keys = new Set([...first.cards, ...other.cards].map(({ key }) => key).filter((key) => WCS_KEY.test(key)));
  for (const key of keys) {
    const absent = /^(CDELT|PC(\d)_\2)/.test(key) ? 1 : 0;
    const [a, b] = [first, other].map((wcs) => (key.startsWith("CTYPE") ? wcs.string(key) : wcs.number(key, absent)));
    // A scale or an angle shows over some ten thousand pixels.
    const reach = key.startsWith("CRVAL")
      ? pixel
      : key.startsWith("CRPIX")
        ? 1
        : (key.startsWith("CD") ? pixel : 1) / 1e4;
    if (a !== b && !(Math.abs(Number(a) - Number(b)) <= NEGLIGIBLE * reach)) return `${key} is ${b}, not ${a}`;
  }
  const [a, b] = [first, other].map(equinoxOf);
  return a !== undefined && b !== undefined && a !== b ? `EQUINOX is ${b}, not ${a}` : undefined;
}

function equinoxOf(wcs: Header): number | undefined {
  const system = wcs.string("RADESYS") ?? wcs.string("RADECSYS") ?? "";
  return wcs.number("EQUINOX") ?? (system.startsWith("FK4") ? 1950 : /^(FK5|ICRS)/.test(system) ? 2000 : undefined);
}

export interface Member extends Part {
  /** How its pixels lie elsewhere on the sky than the first table's. */
  readonly pointsElsewhere: string | undefined;
}

/** Checks a table against the first. `open` gives it again, open, when its rows are wanted. */
export function memberOf(
  first: Handle,
  handle: Handle,
  open = async (): Promise<Handle> => handle.duplicate(),
): Member {
  const positions = matchColumns(first, handle);
  const [base, own] = handle === first ? [] : [pointingOf(first), pointingOf(handle)];
  const difference = base && own && pointingDifference(base.wcs, own.wcs);
  return {
    name: handle.name,
    columns: positions.map((position) => handle.columns[position]),
    positions,
    open,
    pointsElsewhere: difference && `its pointing differs from that of ${first.name} (${difference})`,
  };
}

/** A member's batches with the common columns, of which `options.columns` are positions. */
export async function* scanAsCommon(
  handle: Handle,
  { positions, columns: own }: Part,
  columns: readonly Column[],
  options: ScanOptions,
): AsyncGenerator<Batch> {
  const wanted = options.columns ?? columns.map((_, i) => i);
  for await (const batch of handle.scan({ ...options, columns: wanted.map((i) => positions[i]) })) {
    const data: ColumnData[] = [];
    for (const i of wanted) data[i] = commonCells(columns[i], own[i], batch.columns[positions[i]], batch.length);
    yield { ...batch, columns: data };
  }
}
