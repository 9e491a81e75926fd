// Seeded random WCS headers.

import { dice } from "../../../test/support/random.js";

export type Cards = Record<string, string | number>;
type Random = () => number;

export const PROJECTIONS =
  "TAN SIN AZP ARC STG ZEA ZPN NCP CAR MER CEA SFL GLS AIT MOL SZP AIR CYP PAR COP COE COD COO BON PCO TSC QSC HPX".split(
    " ",
  );
export const MATRIX_FORMS = ["CDELT", "CROTA", "PC", "CD"] as const;
export const SIZE = 400;

/** Twelve digits fit any card, so both readers get the same number. */
export function between(random: Random, low: number, high: number) {
  return Number((low + (high - low) * random()).toPrecision(12));
}

export function pick<T>(random: Random, choices: readonly T[]) {
  return dice(random).pick(choices);
}

export function matrixCards(random: Random, form: (typeof MATRIX_FORMS)[number], step: number, lat = 2): Cards {
  const [s1, s2] = [1, 2].map(() => between(random, 0.8 * step, 1.2 * step) * pick(random, [1, -1]));
  if (form === "CDELT") return { CDELT1: s1, CDELT2: s2 };
  if (form === "CROTA") return { CDELT1: s1, CDELT2: s2, [`CROTA${lat}`]: between(random, -180, 180) };
  const angle = random() * 2 * Math.PI;
  const skewed = angle + between(random, -0.2, 0.2);
  const unit = form === "CD" ? s1 : 1;
  const [a, b, c, d] = [Math.cos(angle), -Math.sin(skewed), Math.sin(angle), Math.cos(skewed)].map((value) =>
    Number((value * unit).toPrecision(12)),
  );
  const matrix = { [`${form}1_1`]: a, [`${form}1_2`]: b, [`${form}2_1`]: c, [`${form}2_2`]: d };
  return form === "CD" ? matrix : { CDELT1: s1, CDELT2: s2, ...matrix };
}

function parameterCards(random: Random, code: string, lat: number): Cards {
  const numbered = (...values: number[]) => Object.fromEntries(values.map((value, m) => [`PV${lat}_${m + 1}`, value]));
  if (code === "ZPN") return numbered(1, between(random, -0.02, 0.02), between(random, -0.2, 0.3));
  const parallel = (): number => between(random, 20, 60) * pick(random, [1, -1]);
  if (/^CO/.test(code)) return numbered(parallel(), pick(random, [0, between(random, 5, 25)]));
  if (code === "BON") return numbered(pick(random, [0, 90, parallel(), parallel()]));
  if (random() < 0.3) return {};
  if (code === "SZP") return numbered(pick(random, [0.5, 2, -3]), between(random, 0, 360), between(random, 50, 90));
  if (code === "AIR") return numbered(between(random, -40, 90));
  if (code === "CYP") return numbered(between(random, 0, 2), between(random, 0.9, 1.5));
  if (code === "HPX") return numbered(pick(random, [3, 4, 6]), pick(random, [2, 3, 4]));
  if (code === "SIN") return numbered(between(random, -0.4, 0.4), between(random, -0.4, 0.4));
  if (code === "AZP") return numbered(pick(random, [0.5, 1, 2.5, -3]), between(random, -30, 30));
  return code === "CEA" ? numbered(between(random, 0.4, 1)) : {};
}

export interface HeaderChoices {
  /** Degrees in a pixel. */
  step: number;
  form?: (typeof MATRIX_FORMS)[number];
  swapped?: boolean;
}

export function skyCards(random: Random, code: string, { step, form, swapped }: HeaderChoices): Cards {
  const [lon, lat] = swapped ? [2, 1] : [1, 2];
  const special = code !== "NCP" && code !== "GLS" && random() < 0.2;
  const latitude = special ? pick(random, [90, -90, 0]) : between(random, 20, 80) * pick(random, [1, -1]);
  return {
    [`CTYPE${lon}`]: `RA---${code}`,
    [`CTYPE${lat}`]: `DEC--${code}`,
    [`CRVAL${lon}`]: pick(random, [0, between(random, 0, 360), between(random, 0, 360)]),
    [`CRVAL${lat}`]: latitude,
    CRPIX1: between(random, 0, SIZE),
    CRPIX2: between(random, 0, SIZE),
    ...matrixCards(random, form ?? pick(random, MATRIX_FORMS), step, lat),
    ...parameterCards(random, code, lat),
  };
}

/** Corrections of some pixels across the image. */
export function sipCards(random: Random): Cards {
  const cards: Cards = { CTYPE1: "RA---TAN-SIP", CTYPE2: "DEC--TAN-SIP", A_ORDER: 4, B_ORDER: 3 };
  for (const name of ["A", "B"]) {
    for (let p = 0; p <= 4; p++) {
      for (let q = Math.max(0, 2 - p); p + q <= Number(cards[`${name}_ORDER`]); q++) {
        cards[`${name}_${p}_${q}`] = between(random, -2 / SIZE ** (p + q), 2 / SIZE ** (p + q));
      }
    }
  }
  return cards;
}

/** All 40 terms of both axes, for a field of about a degree. */
export function tpvCards(random: Random): Cards {
  const cards: Cards = {};
  for (const axis of [1, 2]) {
    for (let m = 0; m < 40; m++) {
      cards[`PV${axis}_${m}`] = m === 1 ? between(random, 0.99, 1.01) : between(random, -1e-3, 1e-3);
    }
  }
  return cards;
}

/** The same system under an alternate's letter. */
export function asAlternate(cards: Cards, letter: string): Cards {
  return Object.fromEntries(Object.entries(cards).map(([key, value]) => [key + letter, value]));
}

export function plateCards(random: Random): Cards {
  const sizes = [67, 0.3, 1, 1e-5, 1e-5, 1e-5, 1e-6, 2e-6, 1e-7, 2e-6, 1e-7, 1e-7, 1e-12];
  const terms = ["AMDX", "AMDY"].flatMap((name) =>
    Array.from({ length: 20 }, (_, i) => [name + (i + 1), between(random, i ? -1 : 0.99, 1) * (sizes[i] ?? 0)]),
  );
  return {
    ...{ PLTRAH: 14, PLTRAM: 37, PLTRAS: 46.9, PLTDECSN: pick(random, ["+", "-"]) },
    ...{ PLTDECD: pick(random, [0, 60]), PLTDECM: 12, PLTDECS: 59.3, EQUINOX: 2000, EPOCH: 1976.19 },
    ...{ CNPIX1: Math.floor(random() * 12000), CNPIX2: Math.floor(random() * 12000) },
    ...{ XPIXELSZ: 25.28445, YPIXELSZ: 25.28445, PPO1: 0, PPO2: 0, PPO3: 176616.98, PPO4: 0, PPO5: 0, PPO6: 177193.56 },
    ...Object.fromEntries(terms.map(([key, value]) => [key, Number(Number(value).toPrecision(12))])),
  };
}
