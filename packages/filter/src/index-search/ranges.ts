import type { RowRange } from "@funtools-ts/core";

/** Ascending rows as ranges, with neighbours joined. */
export function rangesOf(rows: Float64Array): RowRange[] {
  const ranges: RowRange[] = [];
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && rows[end] === rows[end - 1] + 1) end++;
    ranges.push([rows[start], rows[end - 1] + 1]);
  }
  return ranges;
}

/** The rows that two ascending lists share. */
export function sharedRows(a: Float64Array, b: Float64Array): Float64Array {
  let at = 0;
  return a.filter((row) => {
    while (at < b.length && b[at] < row) at++;
    return b[at] === row;
  });
}

/** The rows that lie in ascending ranges. */
export function rowsWithin(rows: Float64Array, ranges: readonly RowRange[]): Float64Array {
  let at = 0;
  return rows.filter((row) => {
    while (at < ranges.length && ranges[at][1] <= row) at++;
    return at < ranges.length && ranges[at][0] <= row;
  });
}
