// Which printf format each column gets.

import { type Column, isIntegerValued, layoutOf, suggest, typeLetter } from "@funtools-ts/core";
import type { ColumnChoice } from "@funtools-ts/core/internal";
import {
  type ByteBuffer,
  type Conversion,
  compileDefaultFormat,
  compileFormat,
  type PrintFormat,
} from "@funtools-ts/core/printf";
import { usageError } from "../../framework/arguments.js";

const DEFAULTS: Readonly<Record<string, string>> = {
  D: "%21.8f",
  E: "%11.2f",
  K: "%20d",
  J: "%10d",
  V: "%10d",
  I: "%8d",
  U: "%8d",
  B: "%6d",
  A: "%12.12s",
  X: "%10s",
  L: "%6s",
};

/** The types that formats without a name stand for, in order. */
const UNNAMED_ORDER = "DEJIBAX";

/** The TFORM letter whose format displays a column. Scaling widens a type, even a scaling by 1 and 0. */
export function displayLetter(column: Column): string {
  const { type, scale, zero } = column;
  if (scale !== undefined || zero !== undefined) {
    if (!isIntegerValued(column)) return "D";
    return type === "u8" || type === "i8" ? "I" : type === "i16" || type === "u16" ? "J" : "D";
  }
  if (type === "c64" || type === "c128") return typeLetter(layoutOf(column).type);
  return type === "i8" ? "I" : type === "u64" ? "K" : typeLetter(type);
}

/** A format of one value. */
export class CellFormat {
  readonly printer: PrintFormat;
  readonly conversion: Conversion;
  /** The width of the heading. */
  readonly width: number;
  readonly takesText: boolean;
  private negativeNaN: Uint8Array | undefined;

  /** A default format hides no value: a tiny number gets an exponent, and a long string overflows. */
  constructor(
    readonly text: string,
    readonly isDefault = false,
  ) {
    this.printer = (isDefault ? compileDefaultFormat : compileFormat)(text);
    if (this.printer.arity !== 1) throw usageError(`the format ${text} must print exactly one value`);
    this.conversion = this.printer.conversions[0];
    const { letter } = this.conversion;
    this.takesText = letter === "s" || letter === "c";
    const fallback = letter === "s" ? 12 : letter === "f" || letter === "g" ? 21 : 10;
    this.width = Math.abs(Number.parseInt(text.slice(1), 10)) || fallback;
  }

  static ofLetter(letter: string): CellFormat {
    return new CellFormat(DEFAULTS[letter], true);
  }

  /** Prints `values[at]`. As in C a NaN shows its sign, which only the array's bytes tell. */
  printFrom(out: ByteBuffer, values: Float64Array, at: number): void {
    const value = values[at];
    if (value === value) this.printer.printOne(out, value);
    else this.printNaN(out, new BigInt64Array(values.buffer, values.byteOffset + 8 * at, 1)[0] < 0n);
  }

  private printNaN(out: ByteBuffer, negative: boolean): void {
    if (!negative || this.takesText) return this.printer.printOne(out, Number.NaN);
    if (this.negativeNaN) return out.addBytes(this.negativeNaN);
    const start = out.length;
    this.printer.printOne(out, Number.NEGATIVE_INFINITY);
    const printed = Buffer.from(out.bytes.subarray(start, out.length)).toString();
    this.negativeNaN = Buffer.from(printed.replace("-inf", "-nan").replace("-INF", "-NAN"));
    out.bytes.set(this.negativeNaN, start);
  }
}

/** The formats of `-f`, a view or FUN_FORMAT, over the defaults. */
export class DisplayFormats {
  private readonly byLetter = new Map<string, string>();
  private readonly byName = new Map<string, string>();

  /** `names` start with the distinct names of the table's columns. `isShared`: the formats serve many tables, so that a name may be another's. */
  constructor(
    text: string,
    private readonly names: readonly string[],
    isShared = false,
  ) {
    const known = new Set(names.map((name) => name.toUpperCase()));
    let unnamed = 0;
    for (const word of text.match(/[^\s,]+/g) ?? []) {
      const equals = word.indexOf("=");
      const key = equals < 0 ? UNNAMED_ORDER.charAt(unnamed++) : word.slice(0, equals);
      const given = word.slice(equals + 1);
      const format = given.includes("%") ? given : `%${given}`;
      const name = key.toUpperCase();
      if (given === "-") continue;
      if (Object.hasOwn(DEFAULTS, key)) this.byLetter.set(key, format);
      else if (known.has(name)) this.byName.set(name, this.byName.get(name) ?? format);
      else if (equals < 0)
        throw usageError(`the format ${word} needs a name: only ${UNNAMED_ORDER.length} may go without`);
      else if (!isShared)
        throw usageError(`the format ${word} names no type or column: ${suggest(key, [...new Set(names)])}`);
    }
  }

  of(column: Column, choice?: ColumnChoice): CellFormat {
    const distinct = (typeof choice === "number" && this.names.at(choice)) || column.name;
    const text =
      this.byName.get(distinct.toUpperCase()) ??
      this.byName.get(column.name.toUpperCase()) ??
      this.byLetter.get(displayLetter(column));
    if (text === undefined) return CellFormat.ofLetter(displayLetter(column));
    const format = new CellFormat(text);
    if (column.type === "string" && !format.takesText) {
      throw usageError(`the format ${text} prints numbers, but the column ${column.name} holds text`);
    }
    return format;
  }
}
