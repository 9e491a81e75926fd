// One conversion of printf: how it is written, and what it prints.

import { FunError } from "../errors.js";
import type { ByteBuffer } from "./byte-buffer.js";
import { binaryParts, roundedQuotient, scaledDigits, significantDigits } from "./digits.js";

/** A string is printed as UTF-8, and bytes as they are. Widths and precisions count bytes, as in C. */
export type PrintfValue = number | bigint | string | Uint8Array;

/** One `%` directive of a format. */
export interface Conversion {
  /** One of `d i u x X o c s f F e E g G a A`. */
  readonly letter: string;
  /** 0 if there is none. */
  readonly width: number;
  /** -1 if there is none. */
  readonly precision: number;
  /** `*`: an argument before the value gives it. */
  readonly widthFromArgument: boolean;
  readonly precisionFromArgument: boolean;
  /** The flag `-`. */
  readonly left: boolean;
  /** The flag `0`. */
  readonly zeros: boolean;
  /** The flag `#`. */
  readonly alternate: boolean;
  /** What stands before a number that is not negative: `+`, a blank or nothing. */
  readonly plus: string;
  /** The size of an integer, from the length modifier: 8, 16, 32 (none) or 64. */
  readonly bits: number;
}

/** A format as `literals[0] conversions[0] literals[1] ...`. */
interface ParsedFormat {
  readonly literals: readonly string[];
  readonly conversions: readonly Conversion[];
}

const DIRECTIVE = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(hh|h|ll|[lLqjzt]|)([^]?)/g;
const LETTERS = "diuxXocsfFeEgGaA";
const WIDEST_FIELD = 1_000_000;

export function parseFormat(text: string): ParsedFormat {
  const literals = [""];
  const conversions: Conversion[] = [];
  let end = 0;
  for (const match of text.matchAll(DIRECTIVE)) {
    const [whole, flags, width, , modifier, letter] = match;
    const precision = match[3] as string | undefined;
    literals[literals.length - 1] += text.slice(end, match.index) + (letter === "%" ? "%" : "");
    end = match.index + whole.length;
    if (letter === "%") continue;
    if (letter === "" || !LETTERS.includes(letter)) {
      const cause = letter === "" ? "ends inside a conversion" : `has the unknown conversion ${JSON.stringify(whole)}`;
      throw new FunError("SYNTAX", `the format ${cause}`, { place: { text, offset: end - letter.length } });
    }
    conversions.push({
      letter,
      width: width === "*" ? 0 : checkedSize(Number(width)),
      precision: precision === undefined || precision === "*" ? -1 : checkedSize(Number(precision)),
      widthFromArgument: width === "*",
      precisionFromArgument: precision === "*",
      left: flags.includes("-"),
      zeros: flags.includes("0"),
      alternate: flags.includes("#"),
      plus: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
      bits: modifier === "" ? 32 : modifier === "h" ? 16 : modifier === "hh" ? 8 : 64,
    });
    literals.push("");
  }
  literals[literals.length - 1] += text.slice(end);
  return { literals, conversions };
}

export function checkedSize(size: number): number {
  if (size <= WIDEST_FIELD) return size;
  throw new FunError("LIMIT", `a width or precision of ${size} is past the limit of ${WIDEST_FIELD}`);
}

/** Every conversion with every flag. The common cases have a quicker way in quick.ts. */
export function printField(out: ByteBuffer, conversion: Conversion, value: PrintfValue): void {
  const { letter } = conversion;
  if (letter === "s" || letter === "c") return printText(out, conversion, value);
  if (typeof value !== "number" && typeof value !== "bigint") {
    throw new FunError("BAD_ARGUMENT", `%${letter} prints a number, but was given text`);
  }
  if (typeof value === "number" && !Number.isFinite(value)) printNonFinite(out, conversion, value);
  else if ("diuxXo".includes(letter)) printInteger(out, conversion, value);
  else printReal(out, conversion, value);
}

function printText(out: ByteBuffer, { letter, width, precision, left }: Conversion, value: PrintfValue): void {
  const start = out.length;
  if (typeof value === "object") out.addBytes(value);
  else if (letter === "c" && typeof value !== "string") out.addByte(Number(value) & 0xff);
  else out.addText(String(value));
  const most = letter === "c" ? 1 : precision;
  if (most >= 0) out.length = Math.min(out.length, start + most);
  const padding = width - (out.length - start);
  if (padding <= 0) return;
  const bytes = out.reserve(padding);
  const blanks = left ? out.length : start;
  if (!left) bytes.copyWithin(start + padding, start, out.length);
  bytes.fill(32, blanks, blanks + padding);
  out.length += padding;
}

function printNumber(out: ByteBuffer, conversion: Conversion, prefix: string, body: string, zeros: boolean): void {
  const { letter, width, left } = conversion;
  const text = prefix + (zeros && !left ? body.padStart(width - prefix.length, "0") : body);
  const cased = letter < "a" ? text.toUpperCase() : text;
  out.addText(left ? cased.padEnd(width) : cased.padStart(width));
}

function printNonFinite(out: ByteBuffer, conversion: Conversion, value: number): void {
  printNumber(out, conversion, value < 0 ? "-" : conversion.plus, Number.isNaN(value) ? "nan" : "inf", false);
}

function printInteger(out: ByteBuffer, conversion: Conversion, given: number | bigint): void {
  const { letter, precision, alternate, bits } = conversion;
  const signed = letter === "d" || letter === "i";
  let value = typeof given === "bigint" ? given : BigInt(Math.trunc(given));
  // Only `h` and `hh` drop high bits: a value too large for an int is printed whole.
  if (bits < 32) value = signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  else if (!signed && value < 0n) value = BigInt.asUintN(value < -(2n ** 31n) ? 64 : bits, value);
  const radix = letter === "o" ? 8 : letter === "x" || letter === "X" ? 16 : 10;
  let digits = value === 0n && precision === 0 ? "" : (value < 0n ? -value : value).toString(radix);
  digits = digits.padStart(precision, "0");
  if (alternate && radix === 8 && !digits.startsWith("0")) digits = `0${digits}`;
  const sign = value < 0n ? "-" : signed ? conversion.plus : "";
  const prefix = alternate && radix === 16 && value !== 0n ? "0x" : sign;
  printNumber(out, conversion, prefix, digits, conversion.zeros && precision < 0);
}

function printReal(out: ByteBuffer, conversion: Conversion, given: number | bigint): void {
  const { alternate, zeros } = conversion;
  const value = Number(given);
  const letter = conversion.letter.toLowerCase();
  const sign = value < 0 || Object.is(value, -0) ? "-" : conversion.plus;
  const size = Math.abs(value);
  if (letter === "a") return printNumber(out, conversion, `${sign}0x`, hexadecimal(size, conversion), zeros);
  const precision = conversion.precision < 0 ? 6 : conversion.precision;
  let body: string;
  if (letter === "f" && typeof given === "bigint") {
    body = withPoint(String(given < 0n ? -given : given) + "0".repeat(precision), precision, alternate);
  } else if (letter === "f") body = withPoint(scaledDigits(size, precision), precision, alternate);
  else if (letter === "g") body = general(size, Math.max(precision, 1), alternate);
  else {
    const { digits, exponent } = significantDigits(size, precision + 1);
    body = withPoint(digits, precision, alternate) + exponentText(exponent);
  }
  printNumber(out, conversion, sign, body, zeros);
}

function withPoint(digits: string, decimals: number, alwaysPoint: boolean): string {
  if (decimals === 0) return alwaysPoint ? `${digits}.` : digits;
  const padded = digits.padStart(decimals + 1, "0");
  return `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

function exponentText(exponent: number): string {
  return (exponent < 0 ? "e-" : "e+") + String(Math.abs(exponent)).padStart(2, "0");
}

function general(value: number, count: number, alternate: boolean): string {
  const { digits, exponent } = significantDigits(value, count);
  const plain = exponent >= -4 && exponent < count;
  const decimals = plain ? count - 1 - exponent : count - 1;
  let dropped = 0;
  while (!alternate && dropped < decimals && digits[count - 1 - dropped] === "0") dropped++;
  const body = withPoint(digits.slice(0, count - dropped), decimals - dropped, alternate);
  return plain ? body : body + exponentText(exponent);
}

function hexadecimal(value: number, { precision, alternate }: Conversion): string {
  const { mantissa, exponent } = binaryParts(value);
  const kept = precision < 0 ? 13 : Math.min(precision, 13);
  const digits = roundedQuotient(mantissa, 1n << BigInt(52 - 4 * kept))
    .toString(16)
    .padStart(kept + 1, "0");
  const fraction = precision < 0 ? digits.slice(1).replace(/0+$/, "") : digits.slice(1).padEnd(precision, "0");
  const power = value === 0 ? 0 : exponent + 52;
  return `${digits[0]}${fraction || alternate ? "." : ""}${fraction}p${power < 0 ? "" : "+"}${power}`;
}

/** The sign, the first digit, the point and `e-10`. */
const EXPONENT_FRAME = 7;
const LEAST_DECIMALS = 2;

/** The greatest double that `%f` rounds to zero. */
export function greatestTiny(decimals: number): number {
  const half = Number(`5e-${decimals + 1}`);
  return scaledDigits(half, decimals) === "0" ? half : half * (1 - 2 ** -53);
}

/** The `%e` that stands in for a `%f`: as many decimals as fit its width, and at least three digits. */
export function withExponent(conversion: Conversion, decimals: number, exponentDigits: 2 | 3): Conversion {
  const room = conversion.width === 0 ? decimals : conversion.width - EXPONENT_FRAME - (exponentDigits - 2);
  return { ...conversion, letter: "e", precision: Math.max(LEAST_DECIMALS, Math.min(decimals, room)) };
}
