// Finding flares in a light curve.

import { FunError } from "@funtools-ts/core";
import { deviation, median } from "d3-array";

/** The columns of a light curve, as far as it has them. */
export interface CurveRows {
  readonly rate: Float64Array | undefined;
  readonly counts: Float64Array | undefined;
  readonly error: Float64Array | undefined;
  readonly fracexp: Float64Array | undefined;
  /** The width of each bin, in seconds. */
  readonly seconds: Float64Array;
}

/** Below this, counts are too far from normal for a multiple of sigma to mean much. */
const LEAST_MEDIAN = 10;

/** Those of the rows that are not more than `sigmas` above the median, once none is. */
export function quietRows(curve: CurveRows, rows: readonly number[], sigmas: number, file: string): number[] {
  const { counts, error, fracexp, seconds } = curve;
  if (!curve.rate && !counts) throw new FunError("NO_COLUMN", "clipping needs the column RATE or COUNTS", { file });
  const part = (i: number): number => fracexp?.[i] ?? 1;
  const rate = curve.rate ?? (counts as Float64Array).map((count, i) => count / (seconds[i] * part(i)));
  let kept = rows.filter((i) => Number.isFinite(rate[i]) && part(i) > 0);
  const usualCount = median(kept, (i) => counts?.[i] ?? rate[i] * seconds[i] * part(i)) ?? 0;
  if (usualCount < LEAST_MEDIAN) {
    const problem = `the median count of a bin is ${Number(usualCount.toPrecision(3))}, and clipping needs ${LEAST_MEDIAN}`;
    throw new FunError("BAD_ARGUMENT", `${problem}: make the bins wider`, { file });
  }
  for (;;) {
    const middle = median(kept, (i) => rate[i]) as number;
    const spread = (deviation(kept, (i) => rate[i]) ?? 0) * Math.sqrt(1 - 1 / kept.length);
    // A bin's own error grows with its flare, so the usual one stands for it, per root of a second.
    const usual =
      (error && median(kept, (i) => error[i] * Math.sqrt(seconds[i] * part(i)))) ?? Math.sqrt(Math.max(0, middle));
    const next = kept.filter(
      (i) => rate[i] - middle <= sigmas * Math.max(spread, usual / Math.sqrt(seconds[i] * part(i))),
    );
    if (next.length === kept.length) return kept;
    kept = next;
  }
}
