/** The least of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const exponent = Math.floor(Math.log10(least));
  const steps = [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`));
  return steps.find((step) => step >= least) ?? steps[3];
}

/** Multiples of `step` that enclose a range, with its upper end strictly inside. */
export function enclose([min, max]: readonly [number, number], step: number): [min: number, max: number] {
  const multiple = (count: number): number => Number((count * step).toPrecision(15));
  const [first, last] = [Math.floor(min / step), Math.floor(max / step) + 1];
  return [multiple(multiple(first) > min ? first - 1 : first), multiple(multiple(last) > max ? last : last + 1)];
}

/** The width of a range, or a usable one where all values are the same or differ only in their last digits. */
export function spanOf([min, max]: readonly [number, number]): number {
  return Math.max(max - min || Math.abs(max) || 1, Math.abs(max) * 1e-10);
}
