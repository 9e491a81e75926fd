import { FunError, type Header } from "@funtools-ts/core";
import { type PlaneMap, polynomialMap, type Term } from "../plane-map.js";
import type { Parameters } from "../projections/projection.js";
import { Keywords } from "./keywords.js";

const HIGHEST_SIP_ORDER = 20;

/** The same terms for the other axis, where x and y trade places. */
export function transposed(terms: readonly Term[]): Term[] {
  return terms.map(([factor, p, q, s]) => [factor, q, p, s]);
}

/** SIP corrects the offsets from the reference pixel. Its approximate inverse, AP and BP, is not needed. */
export function readSip(header: Header): PlaneMap {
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

/** The first card that announces a correction which we do not apply, such as Hubble's look-up tables. */
export function otherDistortion(keys: Keywords): string | undefined {
  const key = ["CPDIS1", "CPDIS2", "CQDIS1", "CQDIS2", "D2IMDIS1", "D2IMDIS2"].find((name) => keys.word(name) !== "");
  return key && `${key}${keys.letter} = '${keys.word(key)}'`;
}
