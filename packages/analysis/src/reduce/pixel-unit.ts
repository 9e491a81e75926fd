// What an image's BUNIT and its block say of its pixel values.

import type { Grid } from "@funtools-ts/core";

const PER_PIXEL = /(\/|\bper\b)\s*(pix(el)?|bin)s?\b|\b(pix(el)?|bin)s?\s*(\*\*|\^)?\(?-1\)?/g;
/** A quotient, a power or a factor, none of which leaves counts. */
const COMPOUND = /[/\d]|\bper\b/;
const PHYSICAL =
  /^([pnumkg]?(jy|w|k|r|t|g|s|ev)|(milli|micro)?(jansk(y|ys|ies)|kelvins?)|ergs?|watts?|joules?|rayleighs?|gauss|(ab|st|vega)?mag(nitude)?s?|(nano)?magg(y|ies)|nmgy|flux|flam|fnu|phot(lam|nu)|cps|rate|sec(ond)?s?)$/;
const PER_SOLID_ANGLE = /beam|\bsr\b|ster|arc(sec|min)|deg|\b[um]?k(elvins?)?(\b|_)|rayleigh/;

function unitOf({ header }: Grid): string {
  return (header.string("BUNIT") ?? "").toLowerCase().replace(PER_PIXEL, " ");
}

/** How many of the file's pixels one of the grid's is made of. */
function blockPixels({ block, shape }: Grid): number {
  return block ** Math.min(2, shape.length);
}

/**
 * The variance of a sum of pixels for each unit of that sum: 1 for counts, less for their averages, and NaN for a flux
 * or a rate. A unit that names nothing physical, such as ADU, is taken as counts.
 */
export function varianceFactor(grid: Grid): number {
  const unit = unitOf(grid);
  if (COMPOUND.test(unit) || unit.split(/[^a-z]+/).some((word) => PHYSICAL.test(word))) return NaN;
  return grid.average ? 1 / blockPixels(grid) : 1;
}

export function isIntensity(grid: Grid): boolean {
  return PER_SOLID_ANGLE.test(unitOf(grid));
}

/** What a pixel holds of an even background of 1, given the pixel's area. An intensity does not grow with that. */
export function pixelYield(grid: Grid, area: number): number {
  const summed = isIntensity(grid) ? blockPixels(grid) : area;
  return grid.average ? summed / blockPixels(grid) : summed;
}
