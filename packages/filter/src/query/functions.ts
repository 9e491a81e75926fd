// The functions that a query has beyond C's: on nulls, on the elements of a vector, on strings, and of chance.

import { promotedType } from "../expression/conversions.js";
import { exactCompare } from "../expression/exact.js";
import { type LibraryFunction, ofKinds } from "../expression/functions.js";
import { guarded, guardsOf, withNaN } from "../expression/nulls.js";
import { logGamma } from "../expression/special-functions.js";
import type { Position } from "../expression/syntax.js";
import { apply, type Expression, pure } from "../expression/tree.js";
import { isInteger } from "../expression/wide.js";
import type { Query } from "./tree.js";

function float(value: Expression, at: Position): Expression {
  promotedType(value, at);
  return withNaN(value, at);
}

/** A function of any number of doubles, in which a null is NaN. */
function ofMany(run: (values: number[]) => number): LibraryFunction {
  const operation = pure((...values: number[]) => run(values));
  return {
    arity: 1,
    takesMore: true,
    build: (operands, at) =>
      apply(
        "f64",
        operation,
        operands.map((operand) => float(operand, at)),
      ),
  };
}

function ofDefined(run: (values: number[]) => number, ofNone = NaN): LibraryFunction {
  return ofMany((all) => {
    const values = all.filter((value) => value === value);
    return values.length > 0 ? run(values) : ofNone;
  });
}

const sum = (values: number[]): number => values.reduce((a, b) => a + b);

function deviation(values: number[]): number {
  const mean = sum(values) / values.length;
  return values.length > 1 ? Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1)) : 0;
}

const UNLESS_EQUAL = pure((a: number, b: number) => (a === b ? NaN : a));

const NULL_IF: LibraryFunction = {
  arity: 2,
  build([a, b], at) {
    // A guard repeats its value, but leaves a column what it is: one that a range or an index can test.
    if (isInteger(a) || a.depth <= 2 || a.type === "string")
      return guarded(a, [...guardsOf(a, at), exactCompare("!=", a, b, at)]);
    return apply("f64", UNLESS_EQUAL, [float(a, at), float(b, at)]);
  },
};

/** These see the nulls among their operands. */
export const NULL_FUNCTIONS: ReadonlyMap<string, LibraryFunction> = new Map([
  ["nullif", NULL_IF],
  ["nancount", ofDefined((values) => values.length, 0)],
  ["nansum", ofDefined(sum)],
  ["nanmin", ofDefined((values) => Math.min(...values))],
  ["nanmax", ofDefined((values) => Math.max(...values))],
  ["nanmean", ofDefined((values) => sum(values) / values.length)],
  ["nanmedian", ofDefined((values) => values.sort((a, b) => a - b)[(values.length - 1) >> 1])],
  ["nanstd", ofDefined(deviation, 0)],
  ["nth", ofMany((values) => (values[0] >= 0 ? (values[values[0] + 1] ?? NaN) : NaN))],
]);

function scrambled(word: number): number {
  const a = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return (b ^ (b >>> 16)) >>> 0;
}

/** Evenly spread between 0 and 1. The same operands give the same number, on any thread and in any pass. */
function noise(seed: number, n: number): number {
  return (scrambled(scrambled(scrambled(seed) + n) ^ scrambled(seed + n / 2 ** 32 + 1)) + 0.5) / 2 ** 32;
}

/** The count of a Poisson distribution for a chance from 0 to 1. Counts are tried outward from the likeliest. */
function poisson(mean: number, chance: number): number {
  if (!(mean > 0 && mean < 2 ** 31)) return mean === 0 ? 0 : NaN;
  const mode = Math.floor(mean);
  let above = Math.exp(mode * Math.log(mean) - mean - logGamma(mode + 1));
  let [below, left] = [above, chance - above];
  for (let n = 1; left > 0 && above > 1e-20; n++) {
    if ((left -= above *= mean / (mode + n)) <= 0) return mode + n;
    if (n <= mode && (left -= below *= (mode - n + 1) / mean) <= 0) return mode - n;
  }
  return mode;
}

const CONCAT = pure((a: string, b: string) => a + b);
const SUBSTRING = pure((text: string, from: number, length: number) =>
  text.slice(Math.max(0, from), Math.max(0, from + length)).trimEnd(),
);
const POSITION = pure((text: string, part: string) => text.indexOf(part));

export const PLAIN_FUNCTIONS: ReadonlyMap<string, LibraryFunction> = new Map([
  ["concat", ofKinds("ss", CONCAT, "string")],
  ["substr", ofKinds("sdd", SUBSTRING, "string")],
  ["strpos", ofKinds("ss", POSITION, "i32")],
  ["noise", ofKinds("dd", pure(noise), "f64")],
  ["poisson", ofKinds("dd", pure(poisson), "f64")],
]);

export function inPieces({ from, values, slopes }: Query & { kind: "pieces" }): LibraryFunction {
  const valueAt = pure((x: number) => {
    let [low, high] = [0, from.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (from[middle] <= x) low = middle + 1;
      else high = middle;
    }
    const slope = slopes?.[low - 1];
    return low === 0 ? NaN : values[low - 1] + (slope ? slope * (x - from[low - 1]) : 0);
  });
  return ofKinds("d", valueAt, "f64");
}
