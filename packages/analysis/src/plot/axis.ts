export interface Tick {
  readonly value: number;
  readonly text: string;
}

export interface Axis {
  readonly min: number;
  readonly max: number;
  readonly ticks: readonly Tick[];
  /** What the ticks' texts leave out, as a time of 339469200 is shown as 200. */
  readonly offset: number;
  /** From 0 at `min` to 1 at `max`; values beyond are held at the ends. */
  fraction(value: number): number;
}

const ABOUT_TICKS = 7;

export function linearAxis(least: number, greatest: number, whole = false): Axis {
  const pad = greatest > least ? 0 : Math.abs(least) / 10 || 1;
  const [min, max] = [least - pad, greatest + pad];
  const step = Math.max(roundStep((max - min) / ABOUT_TICKS), whole ? 1 : 0);
  const decade = 10 ** Math.ceil(Math.log10(max - min));
  const offset = Math.abs(min) > 1e4 * (max - min) ? rounded(Math.floor(min / decade) * decade) : 0;
  const first = Math.ceil((min - offset) / step - 1e-9);
  const count = Math.floor((max - offset) / step + 1e-9) - first + 1;
  const ticks = Array.from({ length: count }, (_, i) => (first + i) * step);
  return {
    min,
    max,
    offset,
    ticks: ticks.map((value) => ({ value: value + offset, text: numberText(value) })),
    fraction: (value) => held((value - min) / (max - min)),
  };
}

/** It spans whole decades. */
export function logAxis(least: number, greatest: number): Axis {
  const low = Math.floor(Math.log10(least));
  const high = Math.max(low + 1, Math.ceil(Math.log10(greatest)));
  const step = Math.ceil((high - low) / ABOUT_TICKS);
  const values = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, i) => 10 ** (low + i * step));
  return {
    min: 10 ** low,
    max: 10 ** high,
    offset: 0,
    ticks: values.map((value) => ({ value, text: numberText(value) })),
    fraction: (value) => (value > 0 ? held((Math.log10(value) - low) / (high - low)) : 0),
  };
}

export function numberText(value: number): string {
  const size = Math.abs(value);
  const short = rounded(value);
  const text = size !== 0 && (size < 1e-3 || size >= 1e6) ? short.toExponential().replace("+", "") : String(short);
  return text.replaceAll("-", "\u2212");
}

/** The nearest of 1, 2 and 5 times a power of ten. */
function roundStep(rough: number): number {
  const decade = 10 ** Math.floor(Math.log10(rough));
  const digit = rough / decade;
  return decade * (digit < 1.5 ? 1 : digit < 3.5 ? 2 : digit < 7.5 ? 5 : 10);
}

function rounded(value: number): number {
  return Number(value.toPrecision(14));
}

function held(fraction: number): number {
  return Math.max(0, Math.min(1, fraction));
}
