// What a header's cards say of the linear part of a WCS, its axes and its frame.

import { FunError, type Header } from "@funtools-ts/core";
import { type Frame, parseFrame } from "../frame.js";
import type { Matrix } from "../plane-map.js";
import { cosd, RADIANS, sind } from "../sphere.js";

/** The cards of one WCS in a header: the primary one, or the alternate whose keys end in a letter. */
export class Keywords {
  readonly header: Header;
  readonly letter: string;

  constructor(header: Header, letter = "") {
    this.header = header;
    this.letter = letter;
  }

  /** Upper case, and empty if the card is absent. */
  word(key: string): string {
    return this.header
      .string(key + this.letter, "")
      .trim()
      .toUpperCase();
  }

  /** A card that holds something else is an error: its default would be a wrong position. */
  number(key: string): number | undefined {
    const value = this.header.number(key + this.letter);
    if (value === undefined ? this.word(key) === "" : Number.isFinite(value)) return value;
    throw new FunError("BAD_DATA", `the WCS card ${key}${this.letter} = ${this.word(key)} is not a number`);
  }

  /** A card of the conventions that are older than alternates. */
  oldNumber(key: string): number | undefined {
    return this.letter === "" ? this.number(key) : undefined;
  }

  /** The cards PREFIX0 to PREFIX99 that are present, by their number. */
  numbered(prefix: string): Map<number, number> {
    const values = new Map<number, number>();
    for (let m = 0; m < 100; m++) {
      const value = this.number(`${prefix}${m}`);
      if (value !== undefined) values.set(m, value);
    }
    return values;
  }
}

type Elements = (number | undefined)[];

const CELLS = [
  [1, 1],
  [1, 2],
  [2, 1],
  [2, 2],
] as const;

/** The matrix from pixels to axes 1 and 2, in their own units. CD wins over PC, and PC over CROTA. */
export function readMatrix(keys: Keywords, sky: SkyAxes | undefined): Matrix {
  refuseCoupledAxes(keys);
  const [step1, step2] = [1, 2].map((axis) => keys.number(`CDELT${axis}`));
  const cd = elements(keys, "CD");
  if (cd) {
    const [a, b, c, d] = cd.map((value) => value ?? 0);
    // Spectra often give CD for one axis only. On the sky, a guess of one degree a pixel would be wrong.
    const unset = sky ? 0 : 1;
    return [a || b || c ? a : (step1 ?? unset), b, c, d || b || c ? d : (step2 ?? unset)];
  }
  // Unused linear axes are often written with a step of 0.
  const [s1, s2] = [step1, step2].map((step) => (sky ? (step ?? 1) : step || 1));
  const pc = elements(keys, "PC");
  if (pc) return [s1 * (pc[0] ?? 1), s1 * (pc[1] ?? 0), s2 * (pc[2] ?? 0), s2 * (pc[3] ?? 1)];
  const angle = sky ? (keys.oldNumber(`CROTA${sky.lat}`) ?? 0) * (sky.lat === 2 ? 1 : -1) : 0;
  return [s1 * cosd(angle), -s2 * sind(angle), s1 * sind(angle), s2 * cosd(angle)];
}

function elements(keys: Keywords, name: string): Elements | undefined {
  const current = CELLS.map(([i, j]) => keys.number(`${name}${i}_${j}`));
  if (current.some((value) => value !== undefined)) return current;
  const old = CELLS.map(([i, j]) => keys.oldNumber(`${name}00${i}00${j}`) ?? keys.oldNumber(`${name}0${i}_0${j}`));
  return old.some((value) => value !== undefined) ? old : undefined;
}

function refuseCoupledAxes(keys: Keywords): void {
  for (const row of ["PC1", "PC2", "CD1", "CD2"]) {
    for (let axis = 3; axis <= 9; axis++) {
      if (!keys.number(`${row}_${axis}`)) continue;
      throw new FunError("UNSUPPORTED", `${row}_${axis}${keys.letter} ties the WCS to axis ${axis}: only two are read`);
    }
  }
}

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
