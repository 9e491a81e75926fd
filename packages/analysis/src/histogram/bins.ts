import { FunError } from "@funtools-ts/core";

export const DEFAULT_BINS = 128;
const MOST_BINS = 2 ** 24;

export function checkedBins(bins: number): number {
  if (bins <= MOST_BINS) return Math.max(1, Math.trunc(bins));
  const message = `a histogram has at most ${MOST_BINS} bins, and this needs ${Math.trunc(bins)}: ask for fewer`;
  throw new FunError("LIMIT", message);
}

export function emptyRange(min: number, max: number): FunError {
  return new FunError("BAD_ARGUMENT", `the upper limit of the bins, ${max}, must be above the lower, ${min}`);
}

/** How far rounding may have moved an edge between two limits. */
export function roundingOf(min: number, max: number): number {
  return 4 * Number.EPSILON * Math.max(Math.abs(min), Math.abs(max));
}

/** An edge between two limits, as the short decimal that only rounding keeps it from. */
export function tidyEdge(edge: number, min: number, max: number): number {
  const decimals = 13 - Math.ceil(Math.log10(Math.max(Math.abs(min), Math.abs(max))));
  const short = decimals >= 0 && decimals <= 100 ? Number(edge.toFixed(decimals)) + 0 : edge;
  // The C tools print eight decimals, which must stay.
  return Math.abs(short - edge) <= Math.min(roundingOf(min, max), 1e-10) ? short : edge;
}

/** `bins` equal parts of `span`, from `min`. Values above `max` are left out. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly span: number;
  readonly bins: number;
}

export function countValues(counts: Float64Array, scale: Scale, values: Float64Array, from: number, to: number): void {
  const { min, max, span, bins } = scale;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (value >= min && value <= max) counts[binOf(value - min, span, bins)]++;
  }
}

/** The bin of a value that lies `offset` above the lower limit. */
export function binOf(offset: number, span: number, bins: number): number {
  // Dividing first would drop a whole number on an edge into the bin below: 1 / 49 * 49 is less than 1.
  const position = (offset * bins) / span;
  return position < bins ? position | 0 : bins - 1;
}

export function tabulate(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = valueAt(i);
  return values;
}
