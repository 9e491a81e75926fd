// What CTYPE, CUNIT and the cards of the frame say.

import { FunError } from "@funtools-ts/core";
import { type Frame, parseFrame } from "../frame.js";
import { RADIANS } from "../sphere.js";
import type { Keywords } from "./matrix.js";

/** A longitude and a latitude axis. */
export interface SkyAxes {
  /** The axes' numbers: 1 and 2, or 2 and 1. */
  readonly lon: number;
  readonly lat: number;
  /** The longitude's name, such as RA or GLON. */
  readonly name: string;
  /** The projection's code, or "". */
  readonly code: string;
  readonly sip: boolean;
}

const SKY_TYPE = /^(RA|DEC|[A-Z]LON|[A-Z]LAT|[A-Z]{2}L[NT](?=-+\w))(?:-+(\w+)?(?:-(\w+))?)?$/;
// The algorithms of the WCS papers. Any other ending, as in VELO-LSR, is only part of a name.
const NONLINEAR_TYPE = new RegExp(
  "^.{4}-(LOG|TAB|GR[IA]|[FWVA]2[FWVA]|[AS]ZP|TAN|TPV|TNX|STG|SIN|NCP|ARC|ZP[NX]|ZEA|AIR|CYP|CEA|CAR|MER|SFL|GLS|PAR" +
    "|MOL|AIT|CO[PEDO]|BON|PCO|[TCQ]SC|HPX|XPH)\\b",
);

function latitudeName(longitude: string): string | undefined {
  if (longitude === "RA") return "DEC";
  return /L(ON|N)$/.test(longitude) ? longitude.replace(/LON$/, "LAT").replace(/LN$/, "LT") : undefined;
}

/** Undefined if axes 1 and 2 are linear. */
export function readSkyAxes(keys: Keywords): SkyAxes | undefined {
  const types = [keys.word("CTYPE1"), keys.word("CTYPE2")];
  const [first, second] = types.map((type) => SKY_TYPE.exec(type));
  const named = `the WCS axes '${types[0]}' and '${types[1]}'`;
  const swapped = !!first && !!second && latitudeName(second[1]) === first[1];
  if (!first || !second || (!swapped && latitudeName(first[1]) !== second[1])) {
    if (first?.[2] || second?.[2]) throw new FunError("UNSUPPORTED", `${named} are not a longitude and its latitude`);
    const nonlinear = types.find((type) => NONLINEAR_TYPE.test(type));
    if (nonlinear) throw new FunError("UNSUPPORTED", `the WCS axis type ${nonlinear} is not supported`);
    return undefined;
  }
  if (first[2] !== second[2] || first[3] !== second[3]) throw new FunError("BAD_DATA", `${named} differ in projection`);
  if (first[3] && first[3] !== "SIP") {
    throw new FunError("UNSUPPORTED", `the WCS distortion ${first[3]} is not supported: there are SIP and TPV`);
  }
  const [lon, lat] = swapped ? [2, 1] : [1, 2];
  return { lon, lat, name: (swapped ? second : first)[1], code: first[2] ?? "", sip: first[3] === "SIP" };
}

/** Degrees in one unit of a sky axis. */
export function degreesPerUnit(keys: Keywords, axis: number): number {
  const unit = keys.word(`CUNIT${axis}`);
  if (/^(|DEG|DEGREES?)$/.test(unit)) return 1;
  if (/^ARCMIN(UTE)?S?$/.test(unit)) return 1 / 60;
  if (/^ARCSEC(OND)?S?$/.test(unit)) return 1 / 3600;
  if (unit === "MAS") return 1 / 3600e3;
  if (/^RAD(IANS?)?$/.test(unit)) return 1 / RADIANS;
  const card = `CUNIT${axis}${keys.letter} = '${unit.toLowerCase()}'`;
  throw new FunError("BAD_DATA", `${card} is not an angle: there are deg, arcmin, arcsec, mas and rad`);
}

/** The frame of the axes whose longitude has this name. Undefined if it is not one that we can convert. */
export function readFrame(keys: Keywords, name: string): Frame | undefined {
  if (name === "GLON") return { system: "galactic" };
  if (name === "SLON") return { system: "supergalactic" };
  if (name !== "RA" && name !== "ELON") return undefined;
  const written = keys.word("EQUINOX") || (keys.letter ? "" : keys.word("EPOCH"));
  const year = Number(written.replace(/^[BJ]/, "").replace("D", "E")) || undefined;
  if (name === "ELON") return { system: "ecliptic", equinox: year ?? 2000 };
  const system = keys.word("RADESYS") || (keys.letter ? "" : keys.word("RADECSYS"));
  const implied =
    year === undefined ? "icrs" : written[0] === "B" || (written[0] !== "J" && year < 1984) ? "fk4" : "fk5";
  const frame = parseFrame(system || implied);
  if (!frame || !/^(icrs|fk)/.test(frame.system)) return undefined;
  const epoch = observationYear(keys);
  return { ...frame, ...(year && frame.equinox && { equinox: year }), ...(epoch && { epoch }) };
}

/** The Besselian year of MJD-OBS, or of DATE-OBS in the standard form or the older dd/mm/yy. */
function observationYear({ header }: Keywords): number | undefined {
  const date = header.string("DATE-OBS", "").replace(/^\s*(\d\d)\/(\d\d)\/(\d\d)\s*$/, "19$3-$2-$1");
  const day = /^\d{4}-\d\d-\d\d/.exec(date)?.[0] ?? "";
  const mjd = header.number("MJD-OBS") || Date.parse(day) / 86400e3 + 40587;
  // Some writers put a Julian date or a mission time there.
  return mjd > 0 && mjd < 1e5 ? 1900 + (mjd - 15019.81352) / 365.242198781 : undefined;
}
