// Small images and event lists for the tests of counts.

import { imageHdu, tableFile } from "../../../test/support/fits.js";

export function image(side: number, at: (x: number, y: number) => number, cards = {}) {
  const pixels = Array.from({ length: side * side }, (_, i) => at((i % side) + 1, Math.floor(i / side) + 1));
  return imageHdu(-64, [side, side], pixels, cards);
}

export function sky(pixel: number, reference: number, more = {}) {
  const axes = {
    CTYPE1: "RA---TAN",
    CTYPE2: "DEC--TAN",
    CRVAL1: 150,
    CRVAL2: 30,
    CRPIX1: reference,
    CRPIX2: reference,
  };
  return { ...axes, CDELT1: -pixel, CDELT2: pixel, ...more };
}

export function events(x: number[], y: number[], side: number, others = {}) {
  const limits = { TLMIN: 0.5, TLMAX: side + 0.5 };
  return tableFile({ X: ["D", x, limits], Y: ["D", y, limits], ...others });
}

/** The counts and the pixels of each region. */
export const raw = ({ source }) => source.regions.map((region) => `${region.counts} in ${region.pixels}`);
