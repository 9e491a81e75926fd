/** The number of ascending values that are less than a limit. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  let from = 0;
  let to = values.length;
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (values[middle] < limit) from = middle + 1;
    else to = middle;
  }
  return from;
}
