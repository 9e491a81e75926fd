// CFITSIO's calculator: its operators, constants and functions.

import type { Query } from "@funtools-ts/filter";
import { type Entry, MATH, native, ofNumbers } from "../expression/math.js";
import { type Call, eitherOf, type Language, type LanguageFunction } from "../expression/meaning.js";
import { bitAt, isNear, operate, prefixed } from "../expression/operators.js";
import { FORTRAN, type Grammar, Parser, type Syntax } from "../expression/syntax.js";
import { each, isNumber, literal, promoted, requireFew, scalar, type Value, wrongTypes } from "../expression/value.js";
import { binary, call, cast, choice, constant, maskOf, NULL, real } from "../queries.js";
import { errorAt, type Position, type Scanner } from "../scanner.js";
import { GOOD_TIMES } from "./good-times.js";
import { REGIONS } from "./regions.js";

const GRAMMAR: Grammar = {
  levels: [
    ["||"],
    ["&&"],
    ["==", "!=", "~"],
    ["<", "<=", ">", ">="],
    ["+", "-", "%"],
    ["*", "/"],
    ["&", "|", "^^"],
    ["**"],
  ],
  synonyms: { ...FORTRAN, "=<": "<=", "=>": ">=", "^": "**" },
  prefix: /[-+]|\((int|float|double)\)/iy,
};

export function expression(scanner: Scanner): Syntax {
  return new Parser(scanner, GRAMMAR).expression();
}

const ROW: Query = { kind: "row" };
const DEGREE = real(Math.PI / 180);
const CONSTANTS = new Map<string, Value>([
  ["pi", literal(Math.PI, true)],
  ["e", literal(Math.E, true)],
  ["deg", scalar("real", DEGREE)],
  ["row", { ...scalar("integer", ROW), floating: true }],
  ["null", scalar("integer", NULL)],
  ["snull", { ...scalar("string", { kind: "null", type: "string" }), width: 1 }],
]);

/** T, F, and masks such as b10x, o7x and hFx. */
function wordValue(word: string, at: Position): Value | undefined {
  if (/^[tf]$/i.test(word)) return literal(/t/i.test(word));
  if (!/^(?:b[01x]+|o[0-7x]+|h[\da-fx]+)$/i.test(word)) return undefined;
  const size = /^b/i.test(word) ? 1 : /^o/i.test(word) ? 3 : 4;
  const digits = word
    .slice(1)
    .replace(/./g, (digit) =>
      /x/i.test(digit) ? "x".repeat(size) : parseInt(digit, 16).toString(2).padStart(size, "0"),
    );
  const { ones, wild } = maskOf(digits, at);
  return { ...scalar("bits", constant(ones)), wild, width: digits.length };
}

const times = (a: Query, b: Query): Query => binary(a, "*", b);

/** By the haversine formula, in degrees. */
function separation(...degrees: Query[]): Query {
  const [lon1, lat1, lon2, lat2] = degrees.map((angle) => times(angle, DEGREE));
  const haversine = (a: Query, b: Query): Query =>
    call("pow", call("sin", times(binary(b, "-", a), real(0.5))), real(2));
  const sum = binary(
    haversine(lat1, lat2),
    "+",
    times(times(call("cos", lat1), call("cos", lat2)), haversine(lon1, lon2)),
  );
  return times(call("asin", call("sqrt", call("min", call("max", sum, real(0)), real(1)))), real(360 / Math.PI));
}

/** Over the elements that are not null. */
function reduction(ours: string, type?: Value["type"], types = /integer|real/): LanguageFunction {
  return [
    1,
    1,
    ([value], { name, at }) => {
      if (!types.test(value.type)) throw wrongTypes(at, `${name}()`, [value]);
      const items =
        value.type === "bits" ? Array.from({ length: value.width ?? 0 }, (_, i) => bitAt(value, i)) : value.items;
      requireFew(items.length, at);
      const traits = type ? { type } : promoted([value]);
      return {
        ...scalar(traits.type, call(ours, ...(value.type === "string" ? [call("strlen", items[0])] : items))),
        ...traits,
        floating: true,
      };
    },
  ];
}

/** Of two values it is the one that is not null. */
function extreme(name: string): Entry {
  const ofTwo = ofNumbers(
    2,
    (a, b) => call(`f${name}`, a, b),
    (values) => ({ ...promoted(values), floating: true }),
  );
  const ofOne = reduction(`nan${name}`, undefined, /integer|real|bits/);
  return [name, [1, 2, (values, context) => (values.length === 2 ? ofTwo : ofOne)[2](values, context)]];
}

const isNull = (item: Query, { type }: Value): Query => call("isnull", type === "string" ? call("strlen", item) : item);
const whole = (value: number): Value => literal(value);

/** A number for each element that depends only on its place. */
function byPlace(value: Value, at: Position, make: (place: number) => Query): Value {
  requireFew(value.items.length, at);
  return { type: "integer", shape: value.shape, items: value.items.map((_, place) => make(place)) };
}

async function axisOf(value: Value, { meaning, at }: Call): Promise<number> {
  const axis = await meaning.number(value, at, "an axis");
  if (Number.isInteger(axis) && axis >= 1) return axis - 1;
  throw errorAt(at, `there is no axis ${axis}`, "BAD_ARGUMENT");
}

async function array([value, lengths]: Value[], { meaning, at }: Call): Promise<Value> {
  if (value.type === "string" || value.type === "bits" || lengths.type !== "integer")
    throw wrongTypes(at, "array()", [value, lengths]);
  const shape: number[] = [];
  for (const item of lengths.items.slice(0, 6))
    shape.push(await meaning.number(scalar("integer", item), at, "a dimension"));
  const length = shape.reduce((product, one) => product * one);
  if (shape.length > 5 || shape.some((one) => one < 1) || ![1, length].includes(value.items.length))
    throw errorAt(at, `no array of ${shape.join("x")} elements can be made of this`, "BAD_ARGUMENT");
  requireFew(length, at);
  return {
    ...value,
    column: undefined,
    shape: length > 1 ? shape : [],
    items: Array.from({ length }, (_, i) => value.items[i % value.items.length]),
  };
}

function counted([value]: Value[], { name, at }: Call): Value {
  if (value.type === "logical") return prefixed("int", value, at);
  if (!isNumber(value)) throw wrongTypes(at, `${name}()`, [value]);
  requireFew(value.items.length, at);
  return value;
}

/** The elements of a vector follow each other as rows do. */
async function accum(values: Value[], context: Call): Promise<Value> {
  const value = counted(values, context);
  const sum = (items: readonly Query[]): Query => call("nansum", constant(0), ...items);
  const [total] = (await context.meaning.stored(scalar("real", sum(value.items)), context.at, { running: true })).items;
  if (value.items.length > 256) throw errorAt(context.at, "accum() takes a vector of at most 256 elements", "LIMIT");
  const items = value.items.map((_, i, all) =>
    i === all.length - 1 ? total : binary(total, "-", sum(all.slice(i + 1))),
  );
  return { ...promoted([value]), floating: true, shape: value.shape, items };
}

async function seqdiff(values: Value[], context: Call): Promise<Value> {
  const value = counted(values, context);
  const last = { ...value, shape: [], items: value.items.slice(-1) };
  const before = await context.meaning.stored(last, context.at, { offset: -1 });
  const first = choice(binary(ROW, "==", constant(1)), constant(0), before.items[0]);
  const items = value.items.map((item, i) => binary(item, "-", i > 0 ? value.items[i - 1] : first));
  return { ...promoted([value, before]), shape: value.shape, items };
}

/** A new seed each time, and with it the same number for a row however often that is read. */
const uniform = (): Query => call("noise", constant(Math.floor(Math.random() * 2 ** 31)), ROW);
const normal = (): Query =>
  times(call("sqrt", times(real(-2), call("log", uniform()))), call("cos", times(real(2 * Math.PI), uniform())));

function random(make: () => Query): LanguageFunction {
  return [0, 1, ([like = whole(0)], { at }) => ({ ...byPlace(like, at, make), type: "real" })];
}

async function strmid([text, start, length]: Value[], { meaning, at }: Call): Promise<Value> {
  if (text.type !== "string" || [start, length].some((one) => one.type !== "integer" || one.shape.length > 0))
    throw wrongTypes(at, "strmid()", [text, start, length]);
  const [[from], { width = 0 }] = [start.items, text];
  const isInside: Query = {
    kind: "and",
    operands: [binary(from, ">=", constant(1)), binary(from, "<=", constant(width))],
  };
  const part = call("substr", text.items[0], binary(from, "-", constant(1)), length.items[0]);
  return {
    ...scalar("string", choice(isInside, part, { kind: "null", type: "string" })),
    width: (await meaning.fixedNumber(length)) ?? width,
  };
}

function strstr(values: Value[], { at }: Call): Value {
  if (values.some(({ type }) => type !== "string")) throw wrongTypes(at, "strstr()", values);
  return each({ type: "integer" }, values, at, (a, b) =>
    call("nullif", binary(call("strpos", a, b), "+", constant(1)), constant(0)),
  );
}

const FUNCTIONS = new Map<string, LanguageFunction>([
  ...MATH,
  ...REGIONS,
  ...GOOD_TIMES,
  native("erf"),
  native("erfc"),
  native("gamma", "tgamma"),
  ["round", ofNumbers(1, (x) => call("floor", binary(x, "+", real(0.5))))],
  ["near", ofNumbers(3, isNear, () => ({ type: "logical" }))],
  ["angsep", ofNumbers(4, separation)],
  extreme("min"),
  extreme("max"),
  ["sum", reduction("nansum", undefined, /integer|real|logical|bits/)],
  ["average", reduction("nanmean", "real")],
  ["median", reduction("nanmedian")],
  ["stddev", reduction("nanstd", "real")],
  ["nvalid", reduction("nancount", "integer", /./)],
  [
    "nelem",
    [1, 1, ([{ type, width, items }]) => whole(type === "string" || type === "bits" ? (width ?? 0) : items.length)],
  ],
  ["naxis", [1, 1, ([{ shape }]) => whole(Math.max(1, shape.length))]],
  ["naxes", [2, 2, async ([{ shape }, axis], context) => whole(shape.at(await axisOf(axis, context)) ?? 1)]],
  ["elementnum", [1, 1, ([value], { at }) => byPlace(value, at, (place) => constant(place + 1))]],
  [
    "axiselem",
    [
      2,
      2,
      async ([value, number], context) => {
        const axis = await axisOf(number, context);
        const stride = value.shape.slice(0, axis).reduce((product, length) => product * length, 1);
        return byPlace(value, context.at, (place) =>
          constant((Math.floor(place / stride) % (value.shape.at(axis) ?? 1)) + 1),
        );
      },
    ],
  ],
  ["array", [2, 2, array]],
  ["accum", [1, 1, accum]],
  ["seqdiff", [1, 1, seqdiff]],
  ["isnull", [1, 1, (values, { at }) => each({ type: "logical" }, values, at, (item) => isNull(item, values[0]))]],
  [
    "defnull",
    [
      2,
      2,
      (values, { at }) =>
        each(eitherOf(values, at, "defnull()"), values, at, (a, b) => choice(isNull(a, values[0]), b, a)),
    ],
  ],
  [
    "setnull",
    ofNumbers(
      2,
      (a, b) => call("nullif", b, a),
      ([, b]) => promoted([b]),
    ),
  ],
  ["random", random(uniform)],
  ["randomn", random(normal)],
  [
    "randomp",
    ofNumbers(
      1,
      (mean) => cast("i64", call("poisson", mean, uniform())),
      () => ({ type: "integer" }),
    ),
  ],
  ["strmid", [3, 3, strmid]],
  ["strstr", [2, 2, strstr]],
]);

export const CFITSIO: Language = {
  functions: FUNCTIONS,
  finite: true,
  operate,
  special(syntax) {
    if (syntax.kind === "keyword") return CONSTANTS.get(syntax.text.toLowerCase());
    return syntax.kind === "word" ? wordValue(syntax.text, syntax.at) : undefined;
  },
};
