// The functions of numbers that CFITSIO and SAS both have.

import type { Query } from "@funtools-ts/filter";
import { call } from "../queries.js";
import type { LanguageFunction } from "./meaning.js";
import { divisor } from "./operators.js";
import { each, isNumber, promoted, type Traits, type Value, wrongTypes } from "./value.js";

/** Element by element. Without `traits` it gives a real number. */
export function ofNumbers(
  count: number,
  make: (...items: Query[]) => Query,
  traits?: (values: Value[]) => Traits,
): LanguageFunction {
  return [
    count,
    count,
    (values, { name, at }) => {
      if (!values.every(isNumber)) throw wrongTypes(at, `${name}()`, values);
      return each(traits?.(values) ?? { type: "real" }, values, at, make);
    },
  ];
}

export type Entry = readonly [name: string, LanguageFunction];

export function native(name: string, ours = name, count = 1): Entry {
  return [name, ofNumbers(count, (...items) => call(ours, ...items))];
}

export const MATH: readonly Entry[] = [
  ..."sin cos tan sinh cosh tanh asin acos atan exp sqrt floor ceil".split(" ").map((name) => native(name)),
  ...["sin", "cos", "tan"].map((name) => native(`arc${name}`, `a${name}`)),
  native("arctan2", "atan2", 2),
  ...["log", "log10"].map((name): Entry => [name, ofNumbers(1, (x) => call(name, divisor(x)))]),
  ["abs", ofNumbers(1, (x) => call("abs", x), promoted)],
];
