import { type Column, isFloatType, layoutOf, sizeOf } from "@funtools-ts/core";
import {
  ANY_COMMA,
  type Cells,
  EMPTY,
  HEX,
  INEXACT,
  INTEGER,
  MISSING,
  NEGATIVE,
  OVERSIZE,
  REAL,
  TEXT,
  UNSIGNED,
} from "../cells/kinds.js";
import { cellText } from "../cells/words.js";
import { badLine, type Reading, shown, warnAt } from "./reading.js";

/** Fails on a cell that the type which the user gave cannot hold. */
export type CellCheck = (bytes: Uint8Array, cells: Cells, line: number) => void;

export function isTrue(text: string): boolean {
  return /^(t|true|y|yes|[-+]?0*[1-9]\d*)$/i.test(text.trim());
}

export function declaredCheck(column: Column, cell: number, reading: Reading): CellCheck {
  const { type } = layoutOf(column);
  const values = 2 ** (8 * sizeOf(type));
  const [least, most] = type.startsWith("u") ? [0, values - 1] : [-values / 2, values / 2 - 1];
  let truncates = reading.options.i2f;
  let isFirst = true;

  return (bytes, cells, line) => {
    const [kind, value] = [cells.kinds[cell], cells.values[cell]];
    if (kind & EMPTY) return;
    const fail = (problem: string): Error =>
      badLine(reading, line, `${shown(cellText(bytes, cells, cell))} in column ${column.name} ${problem}`);
    if (column.type === "bool") {
      const text = cellText(bytes, cells, cell);
      if (kind & (MISSING | INTEGER) || isTrue(text) || /^(f|false|n|no)$/i.test(text.trim())) return;
      throw fail("is neither true nor false");
    }
    if (isFloatType(type) && !Number.isNaN(value)) return;
    if (kind & TEXT)
      throw fail('is not a number: declare the column a string, or give TEXT(missing="...") if it stands for no value');
    if (isFloatType(type)) return;
    if (kind & MISSING) throw fail("is no integer: declare the column D to read it as NaN");
    if (kind & (REAL | ANY_COMMA) && !truncates) {
      // The C tools take a first value with a fraction as the wish to cut all.
      truncates = isFirst;
      const advice = "declare the column D, or give TEXT(i2f=true)";
      if (truncates)
        warnAt(reading, line, `column ${column.name} is declared an integer, so its fractions are cut: ${advice}`);
      else if (!Number.isInteger(value)) throw fail(`is no integer: ${advice} to cut the fraction`);
    }
    isFirst = false;
    const whole = Math.trunc(value);
    const fits =
      kind & INEXACT && sizeOf(type) === 8
        ? (kind & (OVERSIZE | (type === "u64" ? NEGATIVE : UNSIGNED))) === 0
        : whole >= least && whole < (kind & HEX ? values : most + 1);
    if (!fits) throw fail("does not fit its type: declare a wider one");
  };
}
