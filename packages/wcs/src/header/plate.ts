// The plate solution of the Digitized Sky Survey: pixels to millimetres, and a polynomial to the tangent plane.

import { FunError } from "@funtools-ts/core";
import { linearMap, polynomialMap, type Term } from "../plane-map.js";
import { gnomonic } from "../projections/zenithal.js";
import { projectedSky } from "../sky-map.js";
import type { Pair } from "../sphere.js";
import type { WcsModel } from "../wcs.js";
import { transposed } from "./distortions.js";
import type { Keywords } from "./matrix.js";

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
