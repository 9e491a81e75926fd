// Whether the rows of several tables mean the same, so that they can be read or written as one table.

import { type Column, indexOfColumn, standardColumn } from "../columns/column.js";
import { typeLetter } from "../columns/type-code.js";
import { FunError } from "../errors.js";
import type { Handle } from "../handle-types.js";
import { isBigType, isNumericType } from "../numeric.js";
import { requireSameClock } from "../times/clock.js";

const UNIT_SPELLINGS: readonly (readonly [spellings: RegExp, unit: string])[] = [
  [/^sec(ond)?s?$/, "s"],
  [/^days?$/, "d"],
  [/^deg(ree)?s?$/, "deg"],
  [/^rad(ian)?s?$/, "rad"],
  [/^pix(el)?s?$/, "pixel"],
  [/^(cts?|counts)$/, "count"],
  [/^chan(nel)?s?$/, "chan"],
];

/** Where each of the first table's columns stands in another. It refuses other columns, types, units or clocks. */
export function matchColumns(first: Handle, other: Handle): number[] {
  const disagree = (name: string, problem: string): never => {
    throw new FunError("BAD_DATA", `the tables cannot be put together: column ${name} ${problem}`, {
      file: other.name,
    });
  };
  const positions = first.columns.map((column, i) => {
    const position = other.columns[i]?.name === column.name ? i : indexOfColumn(other.columns, column.name);
    if (position < 0) disagree(column.name, `of ${first.name} is missing here`);
    const own = other.columns[position];
    if (!areCompatible(column, own))
      disagree(column.name, `is ${formOf(own)} here and ${formOf(column)} in ${first.name}`);
    return position;
  });
  const matched = new Set(positions);
  const extra = other.columns.find((_, position) => !matched.has(position));
  if (extra) disagree(extra.name, `is missing from ${first.name}`);
  requireSameClock(other.context, first.context);
  return positions;
}

/** A column of one table, with that table's name for messages. */
export interface Named {
  readonly table: string;
  readonly column: Column;
}

/** A table that states no unit agrees with any. */
export function requireSameUnit(columns: readonly Named[]): void {
  const [first, ...others] = columns.filter(({ column }) => column.unit);
  const odd = others.find(({ column }) => plainUnit(column) !== plainUnit(first.column));
  if (!odd) return;
  const problem = `column ${odd.column.name} has the unit ${odd.column.unit} here and ${first.column.unit} in ${first.table}`;
  throw new FunError("BAD_DATA", `${problem}: convert one with funcalc, or mend its TUNIT`, { file: odd.table });
}

function plainUnit({ unit = "" }: Column): string {
  // Only milli and mega differ by case alone.
  if (/^[mM](eV|Jy|Hz|W|K|m|s)\b/.test(unit)) return unit;
  return unit.toLowerCase().replace(/[a-z]+/g, (word) => UNIT_SPELLINGS.find(([one]) => one.test(word))?.[1] ?? word);
}

/** Strings may differ in width, and numbers in scaling and null, where their values can be stored anew. */
function areCompatible(a: Column, b: Column): boolean {
  if (a.type !== b.type || !a.variable !== !b.variable) return false;
  if (a.variable) return formOf(a) === formOf(b);
  if (a.type === "string") return true;
  // A double would lose digits of a 64-bit integer.
  return a.repeat === b.repeat && (sameScaling(a, b) || (isNumericType(a.type) && !isBigType(a.type)));
}

export function sameScaling(a: Column, b: Column): boolean {
  return (a.scale ?? 1) === (b.scale ?? 1) && (a.zero ?? 0) === (b.zero ?? 0);
}

/** All that decides what a cell's bytes mean. */
function formOf(column: Column): string {
  const { type, repeat, variable, scale = 1, zero = 0 } = column;
  const letter = standardColumn(column).type === type ? typeLetter(type) : type;
  const notes = [
    scale !== 1 && `TSCAL ${scale}`,
    zero !== 0 && `TZERO ${zero}`,
    variable && column.null !== undefined && `TNULL ${column.null}`,
  ];
  const detail = notes.filter(Boolean).join(", ");
  return `${variable ? "P" : repeat}${letter}${detail && ` (${detail})`}`;
}
