// Conversions that refuse a value for which its place has no room.

import { type Column, isBigType, isFloatType, type NumericType, sizeOf, typeLetter } from "@funtools-ts/core";
import { rangeOf } from "@funtools-ts/core/internal";
import { cast, promotedType } from "../expression/conversions.js";
import { errorAt, type Position } from "../expression/syntax.js";
import { application, constant, type Expression, inherited, type Value } from "../expression/tree.js";
import { type Integers, passing } from "./integers.js";
import type { Nulls } from "./nulls.js";

/** The numbers from `least` up to, but without, `past`. A fraction is cut first. */
interface Room {
  readonly least: number;
  readonly past: number;
}

/** From here on a double rounds to an infinite float. */
const FLOAT_PAST = 2 ** 128 - 2 ** 103;
const C_NAMES: Readonly<Partial<Record<NumericType, string>>> = { i16: "a short", i32: "an int", i64: "a long" };

function roomIn(type: NumericType): Room {
  const [least, most] = rangeOf(type);
  return { least, past: most + 1 };
}

/** Undefined if it takes any number. A byte of a string or of bits may be given with a sign or without. */
export function roomOf({ type }: Column): Room | undefined {
  if (type === "f64" || type === "c128") return undefined;
  if (type === "f32" || type === "c64") return { least: -FLOAT_PAST, past: FLOAT_PAST };
  if (type === "string" || type === "bits") return { least: -128, past: 256 };
  return roomIn(type === "bool" ? "i8" : type);
}

export function fits(value: number | bigint, { least, past }: Room): boolean {
  if (past === FLOAT_PAST && !Number.isFinite(Number(value))) return true;
  return (typeof value === "bigint" ? value : Math.trunc(value)) >= least && value < past;
}

export function misfit(value: Value, column: Column): string {
  const problem = `${value} does not fit column ${column.name} of type ${typeLetter(column.type)}`;
  if (Number.isNaN(value)) return `${problem}: test with isnan(), or use the type D`;
  const isNumber = !/^(string|bits|bool|c64)$/.test(column.type);
  return isNumber ? `${problem}: give it a wider one, as in cur->${column.name}:D` : problem;
}

export class Fitting {
  constructor(
    private readonly nulls: Nulls,
    private readonly integers: Integers,
  ) {}

  /** A value as a variable's type. Only unsigned types and `char` wrap, and integers that are cast or change sign. */
  toType(value: Expression, type: NumericType, at: Position, isCast = false): Expression {
    const from = promotedType(value, at);
    const name = C_NAMES[type];
    const narrows = isFloatType(from) || (!isCast && (sizeOf(from) > sizeOf(type) || this.integers.isLoose(value)));
    if (!name || !narrows) return cast(value, type, at);
    const complaint = (misfit: Value): string => `${misfit} does not fit ${name}`;
    return cast(this.within(value, roomIn(type), complaint, at), type, at);
  }

  /** A value as a cell of `column`, which has this type in memory. */
  toCell(value: Expression, column: Column, type: NumericType, blank: Value | undefined, at: Position): Expression {
    if (value.kind === "conditional" && value.type !== "string") {
      const [test, ...branches] = value.operands;
      const [a, b] = branches.map((branch) => this.toCell(branch, column, type, blank, at));
      return { kind: "conditional", type, ...inherited([test, a, b] as const) };
    }
    // A constant that is NaN or the null value asks for a null.
    if (blank !== undefined && value.kind === "constant" && value.type !== "string") {
      const isBlank = Number.isNaN(value.value) || String(value.value) === String(blank);
      if (isBlank) return this.nulls.raising(constant(type, blank));
    }
    const room = roomOf(column);
    const needsCheck = room && (room.past !== FLOAT_PAST || promotedType(value, at) === "f64");
    const checked = needsCheck ? this.within(value, room, (number) => misfit(number, column), at) : value;
    const stored = cast(checked, type, at);
    if (blank === undefined || (stored.kind === "constant" && stored.value !== blank)) return stored;
    const refuse = (): Value => {
      if (this.nulls.isRaised) return blank;
      const advice = `store NAN for a null, or give it a wider type, as in cur->${column.name}:D`;
      throw errorAt(at, `${blank} is the null value of column ${column.name}: ${advice}`, "BAD_ARGUMENT");
    };
    const literal = isBigType(type) ? `${blank}n` : Number(blank);
    const operation = passing(
      (number) => number !== blank,
      (name) => `${name}!==${literal}`,
      refuse,
    );
    return application(type, operation, [stored]);
  }

  private within(value: Expression, room: Room, complaint: (value: Value) => string, at: Position): Expression {
    const type = promotedType(value, at);
    if (value.kind === "constant") {
      if (fits(value.value as number, room)) return value;
    } else if (!isFloatType(type)) {
      const bound = this.integers.bound(value);
      const own = roomIn(value.type as NumericType);
      const isInside = own.least >= room.least && own.past <= room.past && !this.integers.isLoose(value);
      if (isInside || (-bound >= room.least && bound < room.past)) return value;
    }
    const otherwise = (number: number | bigint): Value => {
      if (fits(number, room)) return number;
      if (this.nulls.isRaised) return typeof number === "bigint" ? 0n : 0;
      throw errorAt(at, complaint(number), "BAD_ARGUMENT");
    };
    const [least, past] = [room.least, room.past].map((end) => (isBigType(type) ? `${BigInt(end)}n` : end));
    const operation = passing(
      (number: number) => number >= room.least && number < room.past,
      (name) => `${name}>=${least}&&${name}<${past}`,
      otherwise,
    );
    const checked = application(value.type, operation, [value]);
    return type === "i32" ? this.integers.bounded(checked, 2 ** 31) : checked;
  }
}
