/** Without the digits of round-off, and with a true minus sign. */
export function numberText(value: number, exponent = false): string {
  const short = rounded(value);
  return (exponent && value !== 0 ? short.toExponential().replace("+", "") : String(short)).replaceAll("-", "\u2212");
}

export function rounded(value: number): number {
  return Number(value.toPrecision(14));
}
