import { scaleLinear, scaleLog } from "d3-scale";

interface Tick {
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

/** With about `count` ticks. */
export function linearAxis(least: number, greatest: number, count: number, whole = false): Axis {
  const pad = greatest > least ? 0 : Math.abs(least) / 10 || 1;
  const [min, max] = [least - pad, greatest + pad];
  const scale = scaleLinear([min, max], [0, 1]).clamp(true);
  const values = scale.ticks(whole ? Math.min(count, max - min) : count);
  const decade = 10 ** Math.ceil(Math.log10(max - min));
  const offset = Math.abs(min) > 1e4 * (max - min) ? rounded(Math.floor((values.at(0) ?? min) / decade) * decade) : 0;
  const shown = values.map((value) => Number(((value - offset) / decade).toFixed(4)) * decade);
  const exponent = needsExponent(Math.max(...shown.map(Math.abs)));
  return {
    offset,
    ticks: values.map((value, i) => ({ value, text: numberText(shown[i], exponent) })),
    fraction: scale,
  };
}

/** With some room at each end, and about `count` labels. */
export function logAxis(least: number, greatest: number, count: number): Axis {
  const scale = scaleLog([least / 2, greatest * 1.6], [0, 1]).clamp(true);
  const exponent = needsExponent(least) || needsExponent(greatest);
  const label = scale.tickFormat(count, "e");
  const ticks = scale.ticks(count).map((value) => ({ value, text: label(value) && numberText(value, exponent) }));
  return { offset: 0, ticks, fraction: (value) => (value > 0 ? scale(value) : 0) };
}

export function numberText(value: number, exponent = false): string {
  const short = rounded(value);
  return (exponent && value !== 0 ? short.toExponential().replace("+", "") : String(short)).replaceAll("-", "\u2212");
}

function needsExponent(size: number): boolean {
  return size < 1e-3 || size >= 1e6;
}

function rounded(value: number): number {
  return Number(value.toPrecision(14));
}
