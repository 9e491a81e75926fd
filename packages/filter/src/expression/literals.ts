import type { NumericType } from "@funtools-ts/core";
import { errorAt, type Position } from "./syntax.js";
import { type Constant, constant } from "./tree.js";

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i;
const SMALL_DECIMAL = /^[1-9]\d{0,8}$/;
const FLOAT = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)([fl]?)$/i;
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/g;
const CONTROLS = new Map(Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }));

/** A number with the type that C gives it, or undefined if the text is none. */
function parseNumberLiteral(text: string): Constant | undefined {
  if (SMALL_DECIMAL.test(text)) return constant("i32", Number(text));
  const float = FLOAT.exec(text);
  if (float)
    return /f/i.test(float[2]) ? constant("f32", Math.fround(Number(float[1]))) : constant("f64", Number(float[1]));
  const integer = INTEGER.exec(text);
  if (!integer) return undefined;
  const [, digits, suffix] = integer;
  if (digits.length > 80) return undefined;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const [unsigned, long] = [/u/i.test(suffix), /l/i.test(suffix)];
  if (!long && !unsigned && value < 2 ** 31) return constant("i32", Number(value));
  if (!long && (unsigned || digits.startsWith("0")) && value < 2 ** 32) return constant("u32", Number(value));
  if (value >= 2 ** 64) return constant("f64", Number(value));
  return constant(unsigned || value >= 2 ** 63 ? "u64" : "i64", value);
}

export function numberLiteral(text: string, at: Position): Constant {
  const value = parseNumberLiteral(text);
  if (value) return value;
  const hint = /^0\d+$/.test(text) ? ": a leading zero makes it octal" : "";
  throw errorAt(at, `syntax error: ${text.slice(0, 40)} is not a number${hint}`);
}

/** One character in single quotes is its code, as in C, but also serves as a string. */
export function stringLiteral(quoted: string): Constant {
  const text = quoted.slice(1, -1).replace(ESCAPE, (_, octal?: string, hex?: string, letter: string = "") => {
    if (letter) return CONTROLS.get(letter) ?? letter;
    return String.fromCharCode(octal ? Number.parseInt(octal, 8) : Number.parseInt(hex ?? "", 16));
  });
  if (quoted.startsWith("'") && text.length === 1) return { ...constant("i32", text.charCodeAt(0)), text };
  return constant("string", text);
}

const TYPE_WORDS = /^(?:(?:un)?signed|char|short|int|long|float|double)$/;

export function isTypeWord(word: string): boolean {
  return TYPE_WORDS.test(word);
}

/** The type that C's words name, as in `unsigned short`. */
export function typeOfWords(words: readonly string[]): NumericType {
  if (words.includes("double")) return "f64";
  if (words.includes("float")) return "f32";
  const bits = words.includes("char") ? 8 : words.includes("short") ? 16 : words.includes("long") ? 64 : 32;
  return `${words.includes("unsigned") ? "u" : "i"}${bits}`;
}
