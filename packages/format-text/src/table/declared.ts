// Columns whose type is declared, and the integer that stands for an empty cell.

import {
  type Column,
  type ColumnType,
  isBigType,
  isFloatType,
  layoutOf,
  type NumericType,
  sizeOf,
} from "@funtools-ts/core";
import { type Cells, GAP, HEX, INEXACT, INTEGER, NEGATIVE, OVERSIZE, REAL, TEXT, UNSIGNED } from "../cells/kinds.js";
import { cellText } from "../cells/words.js";
import { badLine, type Reading, shown } from "./lines.js";
import type { ColumnProfile } from "./profile.js";

const WIDER: Partial<Record<ColumnType, NumericType>> = {
  u8: "i16",
  i16: "i32",
  u16: "i32",
  i32: "i64",
  u32: "i64",
};

export function isInteger({ type }: Column): boolean {
  return /^[iu]\d/.test(type);
}

/** The end of an integer type that is farthest from 0. */
function farEnd(type: NumericType): bigint {
  const count = 2n ** BigInt(8 * sizeOf(type));
  return type.startsWith("u") ? count - 1n : -count / 2n;
}

/** What an empty cell of an integer column is stored as. */
export function storedNull(column: Column): bigint {
  return column.null === undefined ? farEnd(layoutOf(column).type) : BigInt(column.null);
}

/**
 * A column that has empty cells, with a null value that no cell holds: the one that the comments state, else the far end
 * of its type, or of a wider type. Bits have no null, and so become integers.
 */
export function withNull(
  column: Column,
  holds: (value: bigint) => boolean,
  stated: number | bigint | undefined,
): Column {
  if (!isInteger(column) && column.type !== "bits") return column;
  const { type } = layoutOf(column);
  let free = farEnd(type);
  if (stated !== undefined && column.type !== "bits") {
    const fitted = free < 0n ? BigInt.asIntN(8 * sizeOf(type), BigInt(stated)) : BigInt(stated) & free;
    if (fitted === BigInt(stated)) return { ...column, null: stated };
  }
  const wider = WIDER[type];
  if (wider && (column.type === "bits" || holds(free)))
    return withNull({ ...column, type: wider, repeat: 1 }, holds, stated);
  while (holds(free)) free += free < 0n ? 1n : -1n;
  return { ...column, null: isBigType(type) ? free : Number(free) };
}

/** Fails on a cell that the type which the user gave cannot hold. */
export type CellCheck = (bytes: Uint8Array, cells: Cells, line: number) => void;

export function isTrue(text: string): boolean {
  return /^(t|true|y|yes|[-+]?0*[1-9]\d*)$/i.test(text.trim());
}

export function declaredCheck(column: Column, cell: number, profile: ColumnProfile, reading: Reading): CellCheck {
  const { type } = layoutOf(column);
  const values = 2 ** (8 * sizeOf(type));
  const [least, most] = type.startsWith("u") ? [0, values - 1] : [-values / 2, values / 2 - 1];
  const blank = isFloatType(type) ? NaN : Number(farEnd(type));

  return (bytes, cells, line) => {
    const [kind, value] = [cells.kinds[cell], cells.values[cell]];
    if (kind & GAP) return;
    const fail = (problem: string): Error =>
      badLine(reading, line, `${shown(cellText(bytes, cells, cell))} in column ${column.name} ${problem}`);
    if (column.type === "bool") {
      const text = cellText(bytes, cells, cell);
      if (kind & INTEGER || isTrue(text) || /^(f|false|n|no)$/i.test(text.trim())) return;
      throw fail("is neither true nor false");
    }
    if (type === "f32" && Number.isFinite(value) && value !== 0 && [0, Infinity].includes(Math.fround(Math.abs(value))))
      throw fail("does not fit its type: declare the column D");
    if (isFloatType(type) && !Number.isNaN(value)) return;
    if (kind & TEXT)
      throw fail('is not a number: declare the column a string, or give TEXT(missing="...") if it stands for no value');
    if (kind & REAL && !reading.options.i2f && !Number.isInteger(value))
      throw fail("is no integer: declare the column D, or give TEXT(i2f=true) to cut the fraction");
    const whole = Math.trunc(value);
    const fits =
      kind & INEXACT && sizeOf(type) === 8
        ? (kind & (OVERSIZE | (type === "u64" ? NEGATIVE : UNSIGNED))) === 0
        : whole >= least && whole < (kind & HEX ? values : most + 1);
    if (!fits) throw fail("does not fit its type: declare a wider one");
    // Hexadecimal digits may give the bits of a negative number.
    if (Math.abs(whole) === Math.abs(blank) && (kind & INEXACT) === 0) profile.hold(cell, farEnd(type));
  };
}
