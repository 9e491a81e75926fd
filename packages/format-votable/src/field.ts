// What a FIELD or a PARAM declares.

import { type ColumnType, FunError, isFloatType, layoutOf, parseNumber } from "@funtools-ts/core";
import type { DeclaredColumn, NamedValue } from "@funtools-ts/core/declared";
import type { Attributes } from "./xml.js";

export const TYPES = new Map<string, ColumnType>([
  ["boolean", "bool"],
  ["bit", "bits"],
  ["unsignedByte", "u8"],
  ["short", "i16"],
  ["int", "i32"],
  ["long", "i64"],
  ["float", "f32"],
  ["double", "f64"],
  ["floatComplex", "c64"],
  ["doubleComplex", "c128"],
  ["char", "string"],
  ["unicodeChar", "string"],
]);

/** The utype of a GROUP whose PARAMs are the header cards of one column. */
export const COLUMN_GROUP = "fits:column";

/** A FIELDref would need an ID, which astropy then takes for the column's name. */
export function groupName(column: string): string {
  return `cards of ${column}`;
}

export interface Field {
  readonly column: DeclaredColumn;
  /** The elements of a cell, or undefined if each cell states their number. */
  readonly count: number | undefined;
  /** The elements in one step along the last axis. */
  readonly slice: number;
  readonly datatype: string;
  /** The string that stands for none. */
  readonly nullText: string | undefined;
}

/** `none` is the `null` of its VALUES, and `number` its position from 1. */
export function fieldOf(attributes: Attributes, none: string | undefined, number: number): Field {
  const { datatype = "char", unit } = attributes;
  const name = attributes.name?.trim() || attributes.ID || `COL${number}`;
  const type = TYPES.get(datatype);
  if (!type)
    throw new FunError(
      "BAD_DATA",
      `column ${name} has the datatype ${JSON.stringify(datatype)}, which is not one of VOTable`,
    );
  const arraysize = attributes.arraysize?.trim() || "1";
  if (!/^(?:[1-9]\d*x)*(?:\d+\*?|\*)$/.test(arraysize))
    throw new FunError(
      "BAD_DATA",
      `column ${name} has the arraysize ${JSON.stringify(arraysize)}, which is not one of VOTable`,
    );
  const variable = arraysize.endsWith("*");
  const axes = arraysize.split("x").map((length) => Number.parseInt(length, 10));
  const slice = axes.slice(0, -1).reduce((product, length) => product * length, 1);
  const count = variable ? undefined : slice * axes[axes.length - 1];
  const strings = type === "string" && axes.length > 1;
  const column: DeclaredColumn = {
    name,
    // astropy writes a logical as a lone bit.
    type: type === "bits" && count === 1 ? "bool" : type,
    unit: unit?.trim().replace(/^-+$/, "") || undefined,
    repeat: count ?? 0,
    variable: variable || undefined,
    shape: axes.length < 2 ? undefined : variable ? axes.slice(0, 1) : axes,
    ...(strings && { strings }),
  };
  const stated = isFloatType(layoutOf(column).type) ? parseNumber(none ?? "") : integerOf(none ?? "");
  const nullText = type === "string" ? none : undefined;
  return { column: { ...column, null: stated }, count, slice, datatype, nullText };
}

function integerOf(text: string): bigint | undefined {
  return /^\s*(?:[+-]?\d{1,40}|0x[\da-f]{1,16})\s*$/i.test(text) ? BigInt(text) : undefined;
}

/** A PARAM or an INFO. What is not one number or logical stays text. */
export function parameterOf({ name, ID, datatype = "char", value = "" }: Attributes, comment?: string): NamedValue {
  const type = TYPES.get(datatype) ?? "string";
  const logical = /^(?:t|true|1)$/i.test(value) ? true : /^(?:f|false|0)$/i.test(value) ? false : undefined;
  const typed =
    type === "bool"
      ? logical
      : /^[iu]/.test(type)
        ? integerOf(value)
        : type.startsWith("f")
          ? parseNumber(value)
          : undefined;
  return { name: name ?? ID ?? "", value: typed ?? value, comment };
}
