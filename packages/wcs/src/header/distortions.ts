// The distortions that a header describes: polynomials, look-up tables and the plate solutions of the DSS.

import { type DistortionTable, FunError, type Header } from "@funtools-ts/core";
import { linearMap, type PlaneMap, polynomialMap, type Term } from "../plane-map.js";
import type { Parameters } from "../projections/projection.js";
import { gnomonic } from "../projections/zenithal.js";
import { projectedSky } from "../sky-map.js";
import type { Pair } from "../sphere.js";
import type { WcsModel } from "../wcs.js";
import { Keywords } from "./matrix.js";

/** Linear between the nodes, and constant beyond the last. */
function shiftAt({ shape, origin, step, shifts }: DistortionTable, x: number, y: number): number {
  const width = shape[0];
  const u = Math.max(0, Math.min(width - 1, (x - origin[0]) / step[0]));
  const v = Math.max(0, Math.min(shape[1] - 1, (y - origin[1]) / step[1]));
  const [left, right, below, above] = [Math.floor(u), Math.ceil(u), Math.floor(v), Math.ceil(v)];
  const along = (row: number): number =>
    shifts[row * width + left] * (1 - u + left) + shifts[row * width + right] * (u - left);
  return along(below) * (1 - v + below) + along(above) * (v - below);
}

/** Adds the shifts of a table for x and one for y to `base`. Points are offsets from the pixel `[x0, y0]`. */
function lookupMap(
  tables: readonly (DistortionTable | undefined)[],
  [x0, y0]: Readonly<Pair>,
  base = linearMap([1, 0, 0, 1]),
): PlaneMap {
  const shift = (axis: number, x: number, y: number): number =>
    tables[axis] ? shiftAt(tables[axis], x + x0, y + y0) : 0;
  return {
    matrix: base.matrix,
    forward(point) {
      const [x, y] = [point[0], point[1]];
      base.forward(point);
      point[0] += shift(0, x, y);
      point[1] += shift(1, x, y);
    },
    backward(point) {
      const [u, v] = [point[0], point[1]];
      base.backward(point);
      // Shifts change by far less than a pixel for each pixel, so taking off those of the last guess converges.
      for (let i = 0; i < 200 && !Number.isNaN(point[0]); i++) {
        const [x, y] = [point[0], point[1]];
        point[0] = u - shift(0, x, y);
        point[1] = v - shift(1, x, y);
        base.backward(point);
        if (Math.abs(point[0] - x) + Math.abs(point[1] - y) <= 1e-9 + 1e-13 * (Math.abs(x) + Math.abs(y))) return;
      }
      point.fill(Number.NaN);
    },
  };
}

const HIGHEST_SIP_ORDER = 20;

/** The same terms for the other axis, where x and y trade places. */
function transposed(terms: readonly Term[]): Term[] {
  return terms.map(([factor, p, q, s]) => [factor, q, p, s]);
}

/** SIP corrects the offsets from the reference pixel. Its approximate inverse, AP and BP, is not needed. */
function readSip(header: Header): PlaneMap {
  const keys = new Keywords(header);
  const termsOf = (name: string): Term[] => {
    const order = keys.number(`${name}_ORDER`) ?? 0;
    if (order > HIGHEST_SIP_ORDER) {
      throw new FunError("LIMIT", `${name}_ORDER is ${order}, and the highest SIP order is ${HIGHEST_SIP_ORDER}`);
    }
    const terms: Term[] = [];
    for (let p = 0; p <= order; p++) {
      for (let q = 0; p + q <= order; q++) terms.push([keys.number(`${name}_${p}_${q}`) ?? 0, p, q, 0]);
    }
    return terms;
  };
  return polynomialMap([[1, 1, 0, 0], ...termsOf("A")], [[1, 0, 1, 0], ...termsOf("B")]);
}

/** TPV corrects the plane of projection, in degrees. */
export function tpvMap(lon: Parameters, lat: Parameters): PlaneMap {
  return polynomialMap(tpvTerms(lon), transposed(tpvTerms(lat)));
}

// The terms come by degree up to 7, each from x^n to y^n, and an odd degree ends with r^n.
function tpvTerms(parameters: Parameters): Term[] {
  const terms: Term[] = [];
  const add = (p: number, q: number, s: number): void => {
    terms.push([parameters.get(terms.length) ?? (terms.length === 1 ? 1 : 0), p, q, s]);
  };
  for (let degree = 0; degree <= 7; degree++) {
    for (let q = 0; q <= degree; q++) add(degree - q, q, 0);
    if (degree % 2 === 1) add(0, 0, degree);
  }
  return terms;
}

export interface DistortionOptions {
  /** What `distortionTables` gives for the image. A header that names tables cannot be read without them. */
  readonly tables?: readonly DistortionTable[] | undefined;
  /** With this, a distortion that cannot be applied is left out with a warning. Without it, it is refused. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** The steps before the matrix: the detector's tables, and then the sum of SIP and the tables of the optics. */
export function pixelMaps(
  keys: Keywords,
  referencePixel: Readonly<Pair>,
  sky: { readonly sip: boolean } | undefined,
  { tables, onWarning }: DistortionOptions,
): PlaneMap[] {
  const tablesOf = (name: string, own: Keywords): (DistortionTable | undefined)[] =>
    [1, 2].map((axis) => {
      const [key, kind] = [name + axis + own.letter, own.word(name + axis)];
      const table = tables?.find((one) => one.key === key);
      if (table || kind === "") return table;
      const lack = tables ? "its table is not in the file" : "its table is not given, see distortionTables";
      const cause = kind === "LOOKUP" && name !== "CQDIS" ? lack : "only the tables of CPDIS and D2IMDIS are";
      const message = `the WCS distortion ${key} = '${kind}' is not applied: ${cause}`;
      if (!onWarning) throw new FunError("UNSUPPORTED", message);
      onWarning(message);
      return undefined;
    });
  tablesOf("CQDIS", keys);
  // Like SIP, the tables serve every system on the sky that names none of its own.
  const shared = sky ? new Keywords(keys.header) : keys;
  const detector = tablesOf("D2IMDIS", shared);
  const optics = tablesOf("CPDIS", keys.word("CPDIS1") || keys.word("CPDIS2") ? keys : shared);
  const sip = sky?.sip ? readSip(keys.header) : undefined;
  return [
    detector.some(Boolean) ? lookupMap(detector, referencePixel) : [],
    optics.some(Boolean) ? lookupMap(optics, referencePixel, sip) : (sip ?? []),
  ].flat();
}

/** The powers of x, y and r in the terms 1 to 13. The later terms depend on a star's magnitude and colour. */
const POWERS = ["100", "010", "000", "200", "110", "020", "002", "300", "210", "120", "030", "102", "104"];

export function hasPlate({ header, letter }: Keywords): boolean {
  return letter === "" && header.has("PLTRAH") && header.has("AMDX1");
}

export function readPlate(keys: Keywords): WcsModel {
  const need = (key: string): number => {
    const value = keys.number(key);
    if (value === undefined) throw new FunError("BAD_DATA", `the DSS plate solution lacks the card ${key}`);
    return value;
  };
  const termsOf = (name: string): Term[] =>
    POWERS.map(([p, q, s], i) => [(keys.number(`${name}${i + 1}`) ?? 0) / 3600, Number(p), Number(q), Number(s)]);
  const reference: Pair = [
    15 * (need("PLTRAH") + need("PLTRAM") / 60 + need("PLTRAS") / 3600),
    (keys.word("PLTDECSN") === "-" ? -1 : 1) * (need("PLTDECD") + need("PLTDECM") / 60 + need("PLTDECS") / 3600),
  ];
  const [width, height] = [need("XPIXELSZ"), need("YPIXELSZ")];
  // EPOCH is the date of the plate here, and not an equinox.
  const equinox = keys.number("EQUINOX") ?? 2000;
  return {
    referencePixel: [need("PPO3") / width - need("CNPIX1") + 0.5, need("PPO6") / height - need("CNPIX2") + 0.5],
    referenceValue: reference,
    maps: [
      linearMap([-width / 1000, 0, 0, height / 1000]),
      polynomialMap(termsOf("AMDX"), transposed(termsOf("AMDY"))),
    ],
    sky: projectedSky(gnomonic(), { reference, native: [0, 90], shifted: false, lonPole: 180, latPole: undefined }),
    frame: { system: equinox < 1984 ? "fk4" : "fk5", equinox },
    projection: "TAN",
  };
}
