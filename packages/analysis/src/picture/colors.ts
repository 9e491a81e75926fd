import { FunError, suggest } from "@funtools-ts/core";
import { widenRange } from "@funtools-ts/core/internal";
import { rgb } from "d3-color";
import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateTurbo,
  interpolateViridis,
} from "d3-scale-chromatic";
import type { DataRange } from "../data-ranges.js";
import type { PictureOptions } from "./picture.js";

const SAMPLES = 1000;
const CONTRAST = 0.25;
const REJECTION_SIGMAS = 2.5;
const MOST_FITS = 5;
const LEAST_SAMPLES = 5;

/** The least and the greatest finite value; 0 and 0 if there is none. */
export function extremes(values: ArrayLike<number>): DataRange {
  const found = Float64Array.of(Infinity, -Infinity);
  widenRange(found, values, 0, values.length);
  return found[0] <= found[1] ? [found[0], found[1]] : [0, 0];
}

/**
 * IRAF's zscale: a line is fitted to a sorted sample with its outliers rejected, and its slope, made steeper by the
 * contrast, gives limits about the median. Where the sample is flat, as in a sparse image of counts, the extremes serve.
 */
export function zscale(values: ArrayLike<number>): DataRange {
  const sample = sampleOf(values);
  const n = sample.length;
  const slope = robustSlope(sample);
  let [min, max] = [sample[0], sample[n - 1]];
  if (slope !== undefined) {
    const centre = (n - 1) >> 1;
    const median = (sample[centre] + sample[n >> 1]) / 2;
    min = Math.max(min, median - ((centre - 1) * slope) / CONTRAST);
    max = Math.min(max, median + ((n - centre) * slope) / CONTRAST);
  }
  return max - min > 1e-9 * Math.abs(max) ? [min, max] : extremes(values);
}

function sampleOf(values: ArrayLike<number>): number[] {
  let finite = 0;
  for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) finite++;
  const step = Math.max(1, Math.floor(finite / SAMPLES));
  const sample: number[] = [];
  for (let i = 0, seen = 0; i < values.length && sample.length < SAMPLES; i++) {
    if (Number.isFinite(values[i]) && seen++ % step === 0) sample.push(values[i]);
  }
  return sample.sort((a, b) => a - b);
}

/** Undefined if more than half of the sample is rejected. */
function robustSlope(sample: readonly number[]): number | undefined {
  const least = Math.max(LEAST_SAMPLES, Math.floor(sample.length / 2));
  // Rejection spreads to the neighbours, over a hundredth of the sample.
  const spread = Math.max(1, Math.floor(sample.length / 100));
  const [before, after] = [(spread - 1) >> 1, spread >> 1];
  let kept = sample.map((_, i) => i);
  let slope = 0;
  for (let fit = 0, previous = Infinity; fit < MOST_FITS && kept.length < previous && kept.length >= least; fit++) {
    previous = kept.length;
    const meanOf = (term: (i: number) => number): number => kept.reduce((sum, i) => sum + term(i), 0) / kept.length;
    const [x, y] = [meanOf((i) => i), meanOf((i) => sample[i])];
    slope = meanOf((i) => (i - x) * (sample[i] - y)) / meanOf((i) => (i - x) ** 2);
    const residuals = sample.map((value, i) => value - y - slope * (i - x));
    const limit = REJECTION_SIGMAS * Math.sqrt(meanOf((i) => residuals[i] ** 2));
    const good = new Set(kept.filter((i) => Math.abs(residuals[i]) <= limit));
    const bad = new Uint8Array(sample.length);
    for (let i = 0; i < bad.length; i++) if (!good.has(i)) bad.fill(1, Math.max(0, i - before), i + after + 1);
    kept = kept.filter((i) => bad[i] === 0);
  }
  return kept.length >= least ? slope : undefined;
}

type Colormap = NonNullable<PictureOptions["colormap"]>;

export const LEVELS = 256;

const COLOR_AT: Readonly<Record<Colormap, (t: number) => string>> = {
  grey: (t) => rgb(255 * t, 255 * t, 255 * t).formatHex(),
  heat: (t) => rgb(765 * t, 765 * t - 255, 765 * t - 510).formatHex(),
  viridis: interpolateViridis,
  magma: interpolateMagma,
  inferno: interpolateInferno,
  plasma: interpolatePlasma,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
};

/** An opaque colour as one element of a Uint32Array over RGBA bytes. */
export function packed(color: string): number {
  const { r, g, b } = rgb(color);
  return new Uint32Array(Uint8ClampedArray.of(r, g, b, 255).buffer)[0];
}

export function palette(colormap: Colormap, invert: boolean): Uint32Array {
  if (!Object.hasOwn(COLOR_AT, colormap)) {
    throw new FunError("BAD_ARGUMENT", `no colour map ${colormap}: ${suggest(colormap, Object.keys(COLOR_AT))}`);
  }
  const colors = new Uint32Array(LEVELS).map((_, level) => packed(COLOR_AT[colormap](level / (LEVELS - 1))));
  return invert ? colors.reverse() : colors;
}

/** From black to red, to green and to blue. */
export function bandPalettes(): Uint32Array[] {
  return [0, 1, 2].map((band) =>
    new Uint32Array(LEVELS).map((_, level) => packed(`rgb(${[0, 1, 2].map((i) => (i === band ? level : 0)).join()})`)),
  );
}

/** A colour that the map lacks. */
export function outlineColor(colormap: Colormap | undefined): string {
  return colormap === "viridis" || colormap === "turbo" ? "#ff40ff" : "#00e000";
}
