export interface Tick {
  readonly value: number;
  /** Empty for a line of the grid that has no label. */
  readonly text: string;
}

export interface Axis {
  readonly ticks: readonly Tick[];
  /** What the ticks' texts leave out, as a time of 339469200 is shown as 200. */
  readonly offset: number;
  /** From 0 at the low end to 1 at the high end; values beyond are held at the ends. */
  fraction(value: number): number;
}

/** Below this many decades a logarithmic axis labels the 2s and 5s too, and below twice as many it draws each digit. */
const FEW_DECADES = 3;

/** With about `count` ticks. */
export function linearAxis(least: number, greatest: number, count: number, whole = false): Axis {
  const pad = greatest > least ? 0 : Math.abs(least) / 10 || 1;
  const [min, max] = [least - pad, greatest + pad];
  const step = Math.max(roundStep((max - min) / count), whole ? 1 : 0);
  const decade = 10 ** Math.ceil(Math.log10(max - min));
  const offset = Math.abs(min) > 1e4 * (max - min) ? rounded(Math.floor((min + step) / decade) * decade) : 0;
  const first = Math.ceil((min - offset) / step - 1e-9);
  const length = Math.floor((max - offset) / step + 1e-9) - first + 1;
  const values = Array.from({ length }, (_, i) => (first + i) * step);
  const exponent = needsExponent(Math.max(...values.map(Math.abs)));
  return {
    offset,
    ticks: values.map((value) => ({ value: value + offset, text: numberText(value, exponent) })),
    fraction: (value) => held((value - min) / (max - min)),
  };
}

/** With some room at each end, and at most about `count` labelled decades. */
export function logAxis(least: number, greatest: number, count: number): Axis {
  const [low, high] = [Math.log10(least) - 0.3, Math.log10(greatest) + 0.2];
  const stride = Math.ceil((high - low) / count);
  const digits = high - low < 2 * FEW_DECADES ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1];
  const labelled = high - low < FEW_DECADES ? [1, 2, 5] : [1];
  const exponent = needsExponent(least) || needsExponent(greatest);
  const ticks: Tick[] = [];
  for (let power = Math.floor(low); power <= high; power++) {
    for (const digit of digits) {
      const value = Number(`${digit}e${power}`);
      const hasLabel = labelled.includes(digit) && power % stride === 0;
      if (value < 10 ** low || value > 10 ** high || (digits.length === 1 && !hasLabel)) continue;
      ticks.push({ value, text: hasLabel ? numberText(value, exponent) : "" });
    }
  }
  return { offset: 0, ticks, fraction: (value) => (value > 0 ? held((Math.log10(value) - low) / (high - low)) : 0) };
}

export function numberText(value: number, exponent = false): string {
  const short = rounded(value);
  return (exponent && value !== 0 ? short.toExponential().replace("+", "") : String(short)).replaceAll("-", "\u2212");
}

function needsExponent(size: number): boolean {
  return size < 1e-3 || size >= 1e6;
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
