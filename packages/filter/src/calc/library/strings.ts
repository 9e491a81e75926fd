import { errorAt } from "../../expression/syntax.js";
import type { Value } from "../../expression/tree.js";
import { located } from "../machine.js";
import { fault, type Memory, SPAN } from "../memory.js";
import { cast } from "../../expression/conversions.js";
import { acting, type Builtin, type Builtins, checkArity, computing, lastFirst } from "./builtin.js";

/** Each class of characters, and the bit by which the GNU C library says yes. */
const CLASSES: Readonly<Record<string, readonly [RegExp, number]>> = {
  isupper: [/[A-Z]/, 256],
  islower: [/[a-z]/, 512],
  isalpha: [/[a-z]/i, 1024],
  isdigit: [/\d/, 2048],
  isxdigit: [/[\da-f]/i, 4096],
  isspace: [/[ \t-\r]/, 8192],
  isprint: [/[ -~]/, 16384],
  ispunct: [/[!-/:-@[-`{-~]/, 4],
  isalnum: [/[a-z\d]/i, 8],
};
const REAL = /^\s*([+-]?)(?:(0x[\da-f]+)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(inf)|nan)/i;

export function leadingReal(text: string): number {
  const match: readonly (string | undefined)[] | null = REAL.exec(text);
  if (!match) return 0;
  const [, sign, hex, decimal, infinite] = match;
  return (sign === "-" ? -1 : 1) * (infinite ? Infinity : Number(hex ?? decimal));
}

export function leadingInteger(text: string, base = 10): bigint {
  if (base < 0 || base === 1 || base > 36) throw fault(`${base} is no base for numbers`);
  const [start, sign] = /^\s*([+-]?)/.exec(text) as RegExpExecArray;
  const rest = text.slice(start.length);
  const isHex = (base === 0 || base === 16) && /^0x[\da-f]/i.test(rest);
  const radix = isHex ? 16 : base || (rest.startsWith("0") ? 8 : 10);
  let value = 0n;
  for (const character of rest.slice(isHex ? 2 : 0)) {
    const digit = Number.parseInt(character, radix);
    if (Number.isNaN(digit) || value > 2n ** 63n) break;
    value = value * BigInt(radix) + BigInt(digit);
  }
  const most = sign === "-" ? 2n ** 63n : 2n ** 63n - 1n;
  return (sign === "-" ? -1n : 1n) * (value > most ? most : value);
}

const lower = (code: number): number => (code >= 65 && code <= 90 ? code + 32 : code);
const upper = (code: number): number => (code >= 97 && code <= 122 ? code - 32 : code);

function difference(a: Uint8Array, b: Uint8Array, length: number, fold = (code: number) => code): number {
  for (let i = 0; i < length && (i < a.length || i < b.length); i++) {
    const step = fold(i < a.length ? a[i] : 0) - fold(i < b.length ? b[i] : 0);
    if (step !== 0) return step;
  }
  return 0;
}

function first(bytes: Uint8Array, count: bigint): Uint8Array {
  if (count > bytes.length) throw fault(`${count} bytes are asked for, but the array has ${bytes.length}`);
  return bytes.subarray(0, Number(count));
}

/** A function on the bytes of arrays of any type, whose last argument counts them. */
function onBytes(memory: Memory, takesArray: boolean, act: (into: Uint8Array, from: never) => void): Builtin {
  return (call, expressions) => {
    checkArity(call, 3);
    const [a, b, c] = call.operands.map((operand) => expressions.check(operand));
    const [toType, fromType] = [a, b].map((array) => expressions.elementType(array));
    const operands = [
      expressions.asReference(a, toType, call.at, true),
      takesArray ? expressions.asReference(b, fromType, call.at, false) : cast(b, "i32", call.at),
      cast(c, "u64", call.at),
    ];
    const run = (values: Value[]): number => {
      const [to, from, count] = values as [number, number, bigint];
      act(
        first(memory.bytesAt(to, toType), count),
        (takesArray ? first(memory.bytesAt(from, fromType), count) : from) as never,
      );
      return to;
    };
    return expressions.referring(
      lastFirst("string", (values) => located(call.at, () => run(values)), operands),
      toType,
    );
  };
}

/** A search, whose result may be stored through. */
function finding(second: "text" | "i32", find: (text: number, wanted: number) => number): Builtin {
  return acting("string", ["buffer", second], (text: number, wanted: number) => {
    const offset = find(text, wanted);
    return offset < 0 ? 0 : text + offset * (SPAN - 1);
  });
}

/** A conversion whose second argument would be a pointer to a pointer. */
function withNullEnd(builtin: Builtin): Builtin {
  return (call, expressions) => {
    const end = call.operands.at(1);
    const value = end && expressions.check(end);
    if (value && !(value.kind === "constant" && value.value === 0)) {
      throw errorAt(call.at, `the second argument of ${call.name}() must be NULL`, "UNSUPPORTED");
    }
    return builtin(call, expressions);
  };
}

export function stringFunctions(memory: Memory): Builtins {
  const string = (text: number): Uint8Array => memory.stringAt(text);
  const text = (string: number): string => memory.textAt(string);
  const append = (to: number, bytes: Uint8Array): number => {
    memory.putString(to, bytes, string(to).length);
    return to;
  };
  const toLong = acting("i64", ["text"], (a: number) => leadingInteger(text(a)));
  const inBase = withNullEnd(
    acting("i64", ["text", "text", "i32"], (a: number, _: number, base: number) => leadingInteger(text(a), base)),
  );
  const copyBytes = onBytes(memory, true, (into, { byteOffset, length }: Uint8Array) =>
    memory.copyWithin(into.byteOffset, byteOffset, byteOffset + length),
  );
  const classes = Object.entries(CLASSES).map(([name, [pattern, bit]]): [string, Builtin] => [
    name,
    computing("i32", ["i32"], (code: number) =>
      code >= 0 && code < 128 && pattern.test(String.fromCharCode(code)) ? bit : 0,
    ),
  ]);
  return {
    ...Object.fromEntries(classes),
    tolower: computing("i32", ["i32"], lower),
    toupper: computing("i32", ["i32"], upper),
    strlen: acting("u64", ["text"], (a: number) => BigInt(string(a).length)),
    strcmp: acting("i32", ["text", "text"], (a: number, b: number) => difference(string(a), string(b), Infinity)),
    strncmp: acting("i32", ["text", "text", "u64"], (a: number, b: number, n: bigint) =>
      difference(string(a), string(b), Number(n)),
    ),
    strcasecmp: acting("i32", ["text", "text"], (a: number, b: number) =>
      difference(string(a), string(b), Infinity, lower),
    ),
    strncasecmp: acting("i32", ["text", "text", "u64"], (a: number, b: number, n: bigint) =>
      difference(string(a), string(b), Number(n), lower),
    ),
    strcpy: acting("string", ["buffer", "text"], (to: number, from: number) => {
      memory.putString(to, string(from));
      return to;
    }),
    strncpy: acting("string", ["buffer", "text", "u64"], (to: number, from: number, n: bigint) => {
      const bytes = string(from).slice(0, Number(n));
      const into = first(memory.bytesAt(to), n);
      into.fill(0).set(bytes);
      memory.markWritten(into);
      return to;
    }),
    strcat: acting("string", ["buffer", "text"], (to: number, from: number) => append(to, string(from))),
    strncat: acting("string", ["buffer", "text", "u64"], (to: number, from: number, n: bigint) =>
      append(to, string(from).subarray(0, Number(n))),
    ),
    strstr: finding("text", (a, b) => text(a).indexOf(text(b))),
    strchr: finding("i32", (a, code) => `${text(a)}\0`.indexOf(String.fromCharCode(code & 255))),
    strrchr: finding("i32", (a, code) => `${text(a)}\0`.lastIndexOf(String.fromCharCode(code & 255))),
    strdup: acting("string", ["text"], (a: number) => memory.copy(text(a))),
    free: acting("i32", ["text"], () => 0),
    xfree: acting("i32", ["text"], () => 0),
    memset: onBytes(memory, false, (into, byte: number) => memory.markWritten(into.fill(byte))),
    memcpy: copyBytes,
    memmove: copyBytes,
    atoi: acting("i32", ["text"], (a: number) => Number(BigInt.asIntN(32, leadingInteger(text(a))))),
    atol: toLong,
    atoll: toLong,
    atof: acting("f64", ["text"], (a: number) => leadingReal(text(a))),
    strtod: withNullEnd(acting("f64", ["text", "text"], (a: number) => leadingReal(text(a)))),
    strtol: inBase,
    strtoll: inBase,
  };
}
