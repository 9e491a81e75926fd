// The columns of a table that hold longitude and latitude, and their frame.

import { type Column, distinctNames, FunError, Header } from "@funtools-ts/core";
import { equinoxOf, type Frame } from "./frame.js";
import { Keywords, readFrame } from "./header/matrix.js";

export interface SkyColumns {
  /** Positions in the table. */
  readonly lon: number;
  readonly lat: number;
  /** Undefined for RA and Dec of which the table says no more than J2000. They count as ICRS and as FK5 alike. */
  readonly frame: Frame | undefined;
}

export interface SkyTable {
  readonly columns: readonly Column[];
  readonly header: Header;
  readonly primaryHeader?: Header | undefined;
}

const AXES = ["longitude", "latitude"] as const;
const PREFIX = "(?:s|src|target|coord)?";
const EQUINOX = "(?:[jb]?(?:2000|1950)0?|b19\\d\\d|b1875|icrs|fk[45])";
const DEGREES = "(?:deg|degrees)?";

/** Names are in lower case with only letters and digits. Each UCD is in its present form and in its first. */
const SYSTEMS = [
  {
    axis: "RA",
    ucds: [/^pos[._]eq[._]ra(_main)?$/, /^pos[._]eq[._]dec(_main)?$/],
    names: [
      `${PREFIX}(?:ra|rightascension)(?:${EQUINOX}|mean)?${DEGREES}|alpha(?:win)?${EQUINOX}`,
      `${PREFIX}(?:de|dec|decl|declination)(?:${EQUINOX}|mean)?${DEGREES}|delta(?:win)?${EQUINOX}`,
    ],
  },
  {
    axis: "GLON",
    ucds: [/^pos(\.galactic\.|_gal_)lon$/, /^pos(\.galactic\.|_gal_)lat$/],
    names: [`(?:l|lii|glong?|gal(?:actic)?(?:l|long?))${DEGREES}`, `(?:b|bii|glat|gal(?:actic)?(?:b|lat))${DEGREES}`],
  },
  {
    axis: "ELON",
    ucds: [/^pos(\.ecliptic\.|_ec_)lon$/, /^pos(\.ecliptic\.|_ec_)lat$/],
    names: [`e(?:cl|cliptic)?long?${DEGREES}`, `e(?:cl|cliptic)?lat${DEGREES}`],
  },
  {
    axis: "SLON",
    ucds: [/^pos\.supergalactic\.lon$/, /^pos\.supergalactic\.lat$/],
    names: ["sgl(?:on)?", "sgb|sglat"],
  },
];

interface Candidate {
  readonly index: number;
  /** In `SYSTEMS` and in `AXES`. */
  readonly system: number;
  readonly axis: number;
  /** Within a system: the main position, then one with a UCD, then one that has only its name. */
  readonly rank: number;
}

function bareName({ name }: Column): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, "");
}

function candidateOf(column: Column, index: number): Candidate | undefined {
  const card = column.keywords?.find(({ pattern }) => pattern === "TUCD#" || pattern === "TBUCD#")?.card;
  const [first, ...others] = (card?.literal ?? "")
    .toLowerCase()
    .split(";")
    .map((word) => word.trim());
  const isDerived = others.some((word) => /^(arith\.|stat\.(?!mean|median|fit))/.test(word));
  if (isDerived || (column.type !== "string" && (column.repeat !== 1 || column.variable))) return undefined;
  const rank = others.includes("meta.main") || first.endsWith("_main") ? 2 : first ? 1 : 0;
  for (const [system, { ucds, names }] of SYSTEMS.entries()) {
    const axis = ucds.findIndex((ucd) => ucd.test(first));
    if (axis >= 0) return { index, system, axis, rank };
    // A UCD that speaks of something else wins over the name.
    if (first && !/^pos(\.eq)?$/.test(first)) continue;
    const named = names.findIndex((name) => new RegExp(`^(?:${name})$`).test(bareName(column)));
    if (named >= 0) return { index, system, axis: named, rank: 0 };
  }
  return undefined;
}

/** A column that the user has chosen is known by a part of its name too, as in GLON_2 or gaia_ra. */
function chosenCandidate(column: Column, index: number): Candidate | undefined {
  const words = column.name.split(/[^a-z\d]+/i).slice(0, 6);
  let found = candidateOf(column, index);
  for (let length = words.length - 1; length > 0; length--) {
    for (let first = 0; first + length <= words.length; first++) {
      const name = words.slice(first, first + length).join("");
      // A lone letter after another word is a band, as in MAG_B.
      if (first === 0 || name.length > 1) found ??= candidateOf({ ...column, name }, index);
    }
  }
  return found;
}

/**
 * Finds a table's positions by UCD or by the usual names: equatorial before others, and then `meta.main`. Two of equal
 * rank are an error, which ends with `advice`. Undefined if there are none.
 */
export function findSkyColumns(table: SkyTable, advice = "name two"): SkyColumns | undefined {
  const candidates = table.columns.flatMap((column, index) => candidateOf(column, index) ?? []);
  const pairs = SYSTEMS.map((_, system) =>
    AXES.map((_, axis) => candidates.filter((one) => one.system === system && one.axis === axis)),
  ).filter((pair) => pair.every(({ length }) => length > 0));
  if (pairs.length === 0) return undefined;
  const best = pairs[0][0][0].system === 0 ? pairs[0] : AXES.map((_, axis) => pairs.flatMap((pair) => pair[axis]));
  const [lons, lats] = best.map((all) => {
    // Galactic and ecliptic columns are the same positions, so only `meta.main` comes before the order of the systems.
    const score = ({ rank, system }: Candidate): number => (rank === 2 ? 100 : rank) - 10 * system;
    return all.filter((one) => all.every((other) => score(other) <= score(one)));
  });
  if (lons.length === 1 && lats.length === 1) return skyColumnsAt(table, lons[0].index, lats[0].index);
  const names = distinctNames(table.columns);
  const listed = [lons, lats].map(
    (all, axis) => `the ${AXES[axis]} is ${all.map(({ index }) => names[index]).join(" or ")}`,
  );
  throw new FunError("BAD_ARGUMENT", `there are several positions: ${listed.join(", and ")}; ${advice}`);
}

/** Whether two columns are known as a longitude and a latitude. */
export function areSkyColumns({ columns }: SkyTable, lon: number, lat: number): boolean {
  const [a, b] = [lon, lat].map((index) => chosenCandidate(columns[index], index));
  return a?.axis === 0 && b?.axis === 1;
}

/** Where a table's positions are in several frames, each column states its own. */
function ownFrame({ keywords }: Column): Header {
  const valueOf = (wanted: string): string | undefined =>
    keywords?.find(({ pattern }) => pattern === wanted)?.card.literal;
  return Header.from({ RADESYS: valueOf("RADE#"), EQUINOX: valueOf("EQUI#") });
}

/** Two columns as a position. Unless their names or UCDs say otherwise, they are RA and Dec. */
export function skyColumnsAt(table: SkyTable, lon: number, lat: number): SkyColumns {
  const { columns, header, primaryHeader } = table;
  const [a, b] = [lon, lat].map((index) => chosenCandidate(columns[index], index));
  const [year, otherYear] = [lon, lat].map((index) => /(?<!\d)(19\d\d|1875)|fk4/.exec(bareName(columns[index]))?.[0]);
  if (lon === lat || a?.axis === 1 || b?.axis === 0 || (a && b && (a.system !== b.system || year !== otherYear))) {
    const names = `${columns[lon].name} and ${columns[lat].name}`;
    throw new FunError("BAD_ARGUMENT", `${names} are not the longitude and the latitude of one system, in that order`);
  }
  const { axis } = SYSTEMS[(a ?? b)?.system ?? 0];
  const name = bareName(columns[lon]);
  const says = (keys: readonly string[]) => (cards: Header | undefined) =>
    keys.some((key) => cards?.string(key, "").trim());
  const cards = [ownFrame(columns[lon]), header, primaryHeader].find(says(["RADESYS", "RADECSYS", "EQUINOX"]));
  const stated = cards && readFrame(new Keywords(cards), axis);
  if (axis !== "RA") {
    // EQUINOX is that of the table's RA and Dec.
    const frame = axis === "ELON" ? ({ system: "ecliptic" } as const) : readFrame(new Keywords(header), axis);
    return { lon, lat, frame };
  }
  if (a && year) {
    const equinox = Number(year) || 1950;
    return { lon, lat, frame: stated && equinoxOf(stated) === equinox ? stated : { system: "fk4", equinox } };
  }
  if (name.includes("icrs")) return { lon, lat, frame: { system: "icrs" } };
  const isJ2000 = stated && (equinoxOf(stated) ?? 2000) === 2000;
  if (name.includes("2000") && !isJ2000) return { lon, lat, frame: undefined };
  if (cards && !stated) {
    const system = cards.string("RADESYS") ?? cards.string("RADECSYS");
    throw new FunError("UNSUPPORTED", `the positions are in the frame ${system}, which cannot be converted`);
  }
  return { lon, lat, frame: isJ2000 && !says(["RADESYS", "RADECSYS"])(cards) ? undefined : stated };
}
