import { type DistortionTable, FunError, type Header } from "@funtools-ts/core";
import { lookupMap } from "../lookup-map.js";
import { type PlaneMap, polynomialMap, type Term } from "../plane-map.js";
import type { Parameters } from "../projections/projection.js";
import type { Pair } from "../sphere.js";
import { Keywords } from "./matrix.js";

const HIGHEST_SIP_ORDER = 20;

/** The same terms for the other axis, where x and y trade places. */
export function transposed(terms: readonly Term[]): Term[] {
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
