import type { RowRange } from "@funtools-ts/core";

/** The row numbers of an index, counted from 0 and ascending. */
export function ascendingRows(numbers: Float64Array): Float64Array {
  const rows = new Float64Array(numbers.length);
  let ascending = true;
  for (let i = 0; i < rows.length; i++) {
    rows[i] = numbers[i] - 1;
    if (i > 0 && rows[i] < rows[i - 1]) ascending = false;
  }
  return ascending ? rows : rows.sort();
}

/** The same for numbers that are known to be distinct rows of the table. Where they are many, a bitmap beats a sort. */
export function ascendingDistinctRows(numbers: Float64Array, rowCount: number): Float64Array {
  if (rowCount > Math.min(2 ** 31, 1024 * numbers.length)) return ascendingRows(numbers);
  const bitmap = new Int32Array(Math.ceil(rowCount / 32));
  for (let i = 0; i < numbers.length; i++) bitmap[(numbers[i] - 1) >>> 5] |= 1 << ((numbers[i] - 1) & 31);
  const rows = new Float64Array(numbers.length);
  for (let word = 0, count = 0; word < bitmap.length; word++) {
    for (let bits = bitmap[word]; bits !== 0; bits &= bits - 1)
      rows[count++] = 32 * word + 31 - Math.clz32(bits & -bits);
  }
  return rows;
}

/** Ascending rows as ranges, with neighbours joined. */
export function rangesOf(rows: Float64Array): RowRange[] {
  const ranges: RowRange[] = [];
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && rows[end] === rows[end - 1] + 1) end++;
    ranges.push([rows[start], rows[end - 1] + 1]);
  }
  return ranges;
}

/** The rows that two ascending lists share. The first list is overwritten. */
export function sharedRows(rows: Float64Array, others: Float64Array): Float64Array {
  let count = 0;
  for (let i = 0, at = 0; i < rows.length; i++) {
    while (at < others.length && others[at] < rows[i]) at++;
    if (at < others.length && others[at] === rows[i]) rows[count++] = rows[i];
  }
  return rows.subarray(0, count);
}

/** The rows that lie in ascending ranges. The list is overwritten. */
export function rowsWithin(rows: Float64Array, ranges: readonly RowRange[]): Float64Array {
  let count = 0;
  for (let i = 0, at = 0; i < rows.length; i++) {
    while (at < ranges.length && ranges[at][1] <= rows[i]) at++;
    if (at < ranges.length && ranges[at][0] <= rows[i]) rows[count++] = rows[i];
  }
  return rows.subarray(0, count);
}
