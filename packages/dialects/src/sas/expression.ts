// The expressions of selectlib.

import { isFunError } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import { regionValue, positionOf, stringOf } from "../expression/geometry.js";
import { readIntervals, withinIntervals } from "../expression/intervals.js";
import { type Entry, MATH, native, ofNumbers } from "../expression/math.js";
import type { Call, Language, LanguageFunction, Meaning } from "../expression/meaning.js";
import { asReal, operate, prefixed } from "../expression/operators.js";
import { FORTRAN, type Grammar, type Interval, numberOf, Parser, type Syntax } from "../expression/syntax.js";
import { each, literal, scalar, type Value, wrongTypes } from "../expression/value.js";
import { binary, call, cast, choice, columnNamed, real, regionFile } from "../queries.js";
import { errorAt, type Position, Scanner, unsupported } from "../scanner.js";
import { onSky, SHAPES } from "./shapes.js";

const ARITHMETIC_LEVEL = 4;
const ABSENT =
  /^(mask|image|cone|vector|skyvector|unitvector|unit|cross|norm|isnull|upper|lower|strlen|ascii|selected)$/;

const GRAMMAR: Grammar = {
  levels: [
    ["||"],
    ["&&"],
    ["==", "!="],
    ["<", "<=", ">", ">=", "in"],
    ["|"],
    ["^"],
    ["&"],
    ["<<", ">>"],
    ["+", "-"],
    ["*", "/", "%"],
    ["**"],
  ],
  synonyms: FORTRAN,
  prefix: /[-+~]/y,
  takesFile: /^(gti|region|mask|image)$/,
  membership,
};

export function expression(scanner: Scanner): Syntax {
  return new Parser(scanner, GRAMMAR).expression();
}

/** `x in intervals`; or a filter, which gets what stands before the `in` as its last arguments. */
function membership(parser: Parser, operand: Syntax, at: Position): Syntax {
  const { scanner } = parser;
  const name = scanner.peek(/([a-z]\w*)\s*\(/iy)?.[1].toLowerCase() ?? "";
  if (!SHAPES.has(name) && !/^(gti|region|mask|image|cone)$/.test(name))
    return { kind: "in", operand, intervals: scanner.list(() => interval(parser)), at };
  const start = scanner.at;
  scanner.take(/\w+\s*\(/y);
  const filter = parser.call(name, start);
  return { ...filter, operands: filter.operands.concat(operand.kind === "group" ? operand.operands : operand) };
}

function interval(parser: Parser): Interval {
  const { scanner } = parser;
  const { at } = scanner;
  const opening = scanner.take(/[[(]/y)?.[0];
  const bound = (): Syntax => scanner.nested(() => parser.binary(ARITHMETIC_LEVEL));
  const from = scanner.peek(":") ? undefined : bound();
  const isRange = scanner.take(":");
  const to = isRange && !scanner.peek(/[\]),]|&&|\|\||\.(?:and|or)\.|$/iy) ? bound() : undefined;
  const closing =
    opening && scanner.expect(isRange ? /[\])]/y : opening === "[" ? "]" : ")", "the end of the interval")[0];
  const ends = [
    { operator: !isRange ? "==" : opening === "(" ? ">" : ">=", operand: from },
    { operator: closing === ")" ? "<" : "<=", operand: to },
  ];
  return ends.flatMap(({ operator, operand }) => (operand ? [{ operator, operand, at }] : []));
}

async function gti([file, time]: Value[], context: Call): Promise<Value> {
  const table = await readIntervals(stringOf(file, context), context, ({ kind }) => kind === "table");
  return withinIntervals(table, time, context);
}

async function region([file, ...position]: Value[], context: Call): Promise<Value> {
  if (position.length === 1) throw errorAt(context.at, "region() takes a file, and then two columns or none");
  const name = stringOf(file, context).replace(/(?<=\.\w{1,9})[:+](\w+)$/, "[$1]");
  const regions = await regionFile(name, context.meaning.derivation.context, context.at);
  return regionValue(regions, position.length > 0 ? await positionOf(position, context) : undefined, context);
}

/** CFITSIO's tolerance is absolute, and this one a part of the first value. */
function isRelativelyNear(a: Query, b: Query, tolerance: Query): Query {
  return binary(binary(call("abs", binary(asReal(a), "-", b)), "/", call("abs", asReal(a))), "<=", tolerance);
}

function ifThenElse(values: Value[], { at }: Call): Value {
  if (values.some(({ type }) => type !== "logical")) throw wrongTypes(at, "ifthenelse()", values);
  return each({ type: "logical" }, values, at, choice);
}

const FUNCTIONS = new Map<string, LanguageFunction>([
  ...MATH,
  native("pow", "pow", 2),
  native("fmod", "fmod", 2),
  [
    "int",
    ofNumbers(
      1,
      (x) => cast("i64", x),
      () => ({ type: "integer" }),
    ),
  ],
  ["modf", ofNumbers(1, (x) => call("fmod", x, real(1)))],
  ["near", ofNumbers(3, isRelativelyNear, () => ({ type: "logical" }))],
  ["ifthenelse", [3, 3, ifThenElse]],
  ["gti", [2, 2, gti]],
  ["region", [1, 3, region]],
  ...(SHAPES as Iterable<Entry>),
]);

const DEGREE = Math.PI / 180;
const CONSTANTS = new Map<string, Value>([
  ...Object.entries({
    PI: Math.PI,
    E: Math.E,
    RAD: DEGREE,
    DEG: 1 / DEGREE,
    ARCMIN: DEGREE / 60,
    ARCSEC: DEGREE / 3600,
  }).map(([name, value]) => [name, literal(value, true)] as const),
  ["ROW", { ...scalar("integer", { kind: "row" }), floating: true }],
]);

/** Where C and Fortran, or C and its manual, would differ, nothing is guessed. */
function checkedOperate(operator: string, a: Value, b: Value, at: Position): Value {
  const isWhole = a.type === "integer" && b.type === "integer";
  if (isWhole && operator === "**") return operate(operator, prefixed("float", a, at), b, at);
  const [[x], [y]] = [a.items, b.items];
  const isEven = x.kind === "constant" && y.kind === "constant" && Number(x.value) % Number(y.value) === 0;
  if (isWhole && operator === "/" && !isEven)
    throw unsupported(
      at,
      "dividing an integer by an integer",
      "write a/2.0 to keep the fraction, or int(a/2.0) to drop it",
    );
  return operate(operator, a, b, at);
}

/** Cards may name each other, but not so often that the work runs away. */
const MOST_EXPANSIONS = 10_000;

export function selectlib(): Language {
  const open: string[] = [];
  let expansions = 0;

  /** A card's string is an expression if it reads as one. */
  async function attribute(key: string, meaning: Meaning, at: Position): Promise<Value | undefined> {
    const { host, header, primaryHeader } = meaning.derivation.context;
    const text = header.get(key) ?? primaryHeader?.get(key);
    if (typeof text !== "string") return undefined;
    if (open.includes(key) || open.length >= host.limits.nesting || ++expansions > MOST_EXPANSIONS)
      throw errorAt(at, `#${key} names itself, or too many other cards`, "LIMIT");
    let syntax: Syntax;
    try {
      syntax = new Scanner({ text }, host.limits).whole(expression);
    } catch (error) {
      if (isFunError(error, "SYNTAX")) return undefined;
      throw error;
    }
    if (syntax.kind === "word" && !columnNamed(meaning.derivation.context, syntax.text)) return undefined;
    open.push(key);
    return meaning.value(syntax).finally(() => open.pop());
  }

  function special(syntax: Syntax, meaning: Meaning): ReturnType<Language["special"]> {
    const { at } = syntax;
    if (syntax.kind === "keyword")
      return CONSTANTS.get(syntax.text.toUpperCase()) ?? attribute(syntax.text.toUpperCase(), meaning, at);
    if (syntax.kind === "chain" && syntax.links[0].operator === "**" && syntax.first.kind === "prefix")
      throw errorAt(at, "a sign before a power needs parentheses: write (-a)**b or -(a**b)");
    const name = syntax.kind === "call" ? syntax.name : syntax.kind === "word" ? syntax.text.toLowerCase() : "";
    if (ABSENT.test(name) && (syntax.kind === "call") !== (name === "selected"))
      throw unsupported(at, syntax.kind === "call" ? `${name}()` : "SELECTED");
    if (syntax.kind === "call") return onSky(syntax, meaning);
    if (name === "true" || name === "false") return literal(name === "true");
    if (!/^(?:b[01]+|o[0-7]+|h[\da-f]+)$/.test(name)) return undefined;
    return meaning.value(numberOf(`0${name.replace(/^h/, "x")}`, false, at));
  }
  return { functions: FUNCTIONS, finite: false, operate: checkedOperate, special };
}
