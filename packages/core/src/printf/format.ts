import { FunError } from "../errors.js";
import { ByteBuffer } from "./byte-buffer.js";
import {
  checkedSize,
  type Conversion,
  greatestTiny,
  parseFormat,
  printField,
  type PrintfValue,
  withExponent,
} from "./fields.js";
import {
  fillQuickly,
  INTEGER,
  MOST_QUICK_DECIMALS,
  MOST_QUICK_DIGITS,
  printQuickly,
  printSignificant,
  type Tiny,
} from "./quick.js";

/** A format that is parsed once and used many times. */
export interface PrintFormat {
  readonly conversions: readonly Conversion[];
  /** The values that it takes, those of `*` included. More are ignored, as in C; fewer are an error. */
  readonly arity: number;
  print(out: ByteBuffer, values: readonly PrintfValue[]): void;
  /** The same for a format that takes one value, with no array. */
  printOne(out: ByteBuffer, value: PrintfValue): void;
  /** The fastest way, which a lone `%Nd` or `%N.Mf` has: `values[first]`, `values[first + step]`... fill a column. */
  readonly fillColumn: ((column: TextColumn, values: Float64Array, first: number, step: number) => void) | undefined;
}

/** A field of blanks, as wide as the format, in each of some lines of one length. */
export interface TextColumn {
  readonly bytes: Uint8Array;
  /** Where the first line's field starts. */
  readonly offset: number;
  readonly lineLength: number;
  /** One for each line. It is set to 1 where the field is left blank, and `printOne` must print the value. */
  readonly misfits: Uint8Array;
}

/**
 * Compiles a format of C's printf. Where C leaves a mismatch undefined, the value is converted: `%d` truncates a real
 * and prints an integer of any size whole, `%f` keeps every digit of a bigint, and `%s` takes a number.
 */
export function compileFormat(text: string): PrintFormat {
  return new CompiledFormat(text, false);
}

/**
 * As `compileFormat`, for a format that the user did not choose: where a `%f` would print only zeros of a value that is
 * not zero, it prints three digits or more and an exponent, in the same width.
 */
export function compileDefaultFormat(text: string): PrintFormat {
  return new CompiledFormat(text, true);
}

const MOST_CACHED = 256;
let cache: Map<string, PrintFormat> | undefined;
let scratch: ByteBuffer | undefined;
let decoder: TextDecoder | undefined;

/** C's sprintf. */
export function sprintf(format: string, ...values: readonly PrintfValue[]): string {
  if (!cache || cache.size > MOST_CACHED) cache = new Map();
  let compiled = cache.get(format);
  if (!compiled) cache.set(format, (compiled = compileFormat(format)));
  return textOf(compiled, values);
}

/** As `sprintf`, with the exponents of `compileDefaultFormat`. */
export function sprintfDefault(format: string, ...values: readonly PrintfValue[]): string {
  return textOf(compileDefaultFormat(format), values);
}

function textOf(compiled: PrintFormat, values: readonly PrintfValue[]): string {
  scratch ??= new ByteBuffer();
  scratch.length = 0;
  compiled.print(scratch, values);
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(scratch.view());
}

class Formatter {
  /** Defined for a `%d` or `%f` that has a quick way. */
  readonly quickDecimals: number | undefined;
  /** Defined for a `%e` or `%g` that has one. */
  private readonly quickDigits: number | undefined;
  readonly tiny: Tiny | undefined;

  constructor(
    readonly conversion: Conversion,
    showsTiny = false,
  ) {
    const { letter, left, zeros, alternate, plus, bits } = conversion;
    const precision = conversion.precision < 0 ? 6 : conversion.precision;
    if (showsTiny && letter === "f") this.tiny = tinyOf(conversion, precision);
    if (left || zeros || alternate || plus !== "") return;
    if ((letter === "d" || letter === "i") && conversion.precision < 0 && bits >= 32) this.quickDecimals = INTEGER;
    else if (letter === "f" && precision <= MOST_QUICK_DECIMALS) this.quickDecimals = precision;
    else if (letter === "e" && precision < MOST_QUICK_DIGITS) this.quickDigits = precision + 1;
    else if (letter === "g" && precision <= MOST_QUICK_DIGITS) this.quickDigits = Math.max(precision, 1);
  }

  print(out: ByteBuffer, value: PrintfValue): void {
    const { conversion, quickDecimals, quickDigits, tiny } = this;
    if (typeof value === "number") {
      const { width, letter } = conversion;
      if (tiny !== undefined && Math.abs(value) <= tiny.most && value !== 0) return tiny.print(out, value);
      if (quickDecimals !== undefined && printQuickly(out, value, width, quickDecimals)) return;
      if (quickDigits !== undefined && printSignificant(out, value, width, quickDigits, letter === "g")) return;
    }
    printField(out, conversion, value);
  }
}

function tinyOf(conversion: Conversion, decimals: number): Tiny {
  const [short, long] = ([2, 3] as const).map((digits) => new Formatter(withExponent(conversion, decimals, digits)));
  return {
    most: greatestTiny(decimals),
    print: (out, value) => (Math.abs(value) < 1e-99 ? long : short).print(out, value),
  };
}

function columnFiller({ conversion: { width }, quickDecimals, tiny }: Formatter): PrintFormat["fillColumn"] {
  if (quickDecimals === undefined || width === 0) return undefined;
  return (column, values, first, step) => fillQuickly(column, width, quickDecimals, values, first, step, tiny);
}

class CompiledFormat implements PrintFormat {
  readonly conversions: readonly Conversion[];
  readonly arity: number;
  readonly fillColumn: PrintFormat["fillColumn"];
  private readonly literals: readonly string[];
  private readonly fields: readonly Formatter[];
  /** The field of a format that has nothing else. */
  private readonly only: Formatter | undefined;

  constructor(
    private readonly text: string,
    showsTiny: boolean,
  ) {
    const { literals, conversions } = parseFormat(text);
    this.literals = literals;
    this.conversions = conversions;
    this.fields = conversions.map((conversion) => new Formatter(conversion, showsTiny));
    this.arity = conversions.reduce((sum, one) => sum + 1 + +one.widthFromArgument + +one.precisionFromArgument, 0);
    this.only = this.arity === 1 && literals.join("") === "" ? this.fields[0] : undefined;
    this.fillColumn = this.only && columnFiller(this.only);
  }

  print(out: ByteBuffer, values: readonly PrintfValue[]): void {
    this.require(values.length);
    let next = 0;
    for (let i = 0; i < this.fields.length; i++) {
      out.addText(this.literals[i]);
      const conversion = this.conversions[i];
      if (conversion.widthFromArgument || conversion.precisionFromArgument) {
        const width = conversion.widthFromArgument ? Math.trunc(Number(values[next++])) : conversion.width;
        const precision = conversion.precisionFromArgument ? Math.trunc(Number(values[next++])) : conversion.precision;
        const sizes = { width: checkedSize(Math.abs(width)), precision: checkedSize(Math.max(precision, -1)) };
        printField(out, { ...conversion, ...sizes, left: conversion.left || width < 0 }, values[next++]);
      } else this.fields[i].print(out, values[next++]);
    }
    out.addText(this.literals[this.fields.length]);
  }

  printOne(out: ByteBuffer, value: PrintfValue): void {
    if (this.only !== undefined) return this.only.print(out, value);
    this.require(1);
    out.addText(this.literals[0]);
    if (this.arity === 0) return;
    this.fields[0].print(out, value);
    out.addText(this.literals[1]);
  }

  private require(count: number): void {
    if (count >= this.arity) return;
    throw new FunError(
      "BAD_ARGUMENT",
      `the format ${JSON.stringify(this.text)} takes ${this.arity} values, not ${count}`,
    );
  }
}
