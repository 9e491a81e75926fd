// What an expression gives for a row, with the types that CFITSIO and SAS tell apart.

import { type Column, isIntegerValued, isScaled, stringCount } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import { bitsOf, call, cast, constant, real } from "../queries.js";
import { errorAt, type Position, unsupported } from "../scanner.js";

export interface Value {
  readonly type: "logical" | "integer" | "real" | "string" | "bits";
  /** One for a scalar, and else one for each element, the first axis running fastest. */
  readonly items: readonly Query[];
  /** Empty for a scalar. */
  readonly shape: readonly number[];
  /** The characters of a string, or the number of bits. */
  readonly width?: number | undefined;
  /** The bits that are written as x. */
  readonly wild?: bigint | undefined;
  /** An integer that CFITSIO holds in a double, and so divides as a real number. */
  readonly wide?: boolean | undefined;
  /** An integer whose query gives a double. */
  readonly floating?: boolean | undefined;
  /** The column, if it is no more than that. */
  readonly column?: string | undefined;
}

export type Traits = Omit<Value, "items" | "shape">;

const MOST_ELEMENTS = 10_000;
const MOST_INDEXED = 2 ** 20;

export function scalar(type: Value["type"], query: Query): Value {
  return { type, items: [query], shape: [] };
}

export function literal(value: number | bigint | string | boolean, isReal = false): Value {
  if (typeof value === "string") return { ...scalar("string", constant(value)), width: value.length };
  if (typeof value === "boolean") return scalar("logical", constant(Number(value)));
  return isReal ? scalar("real", real(Number(value))) : scalar("integer", constant(value));
}

export function isNumber({ type }: Value): boolean {
  return type === "integer" || type === "real";
}

/** The traits of a number that is computed from these. */
export function promoted(values: readonly Value[]): Traits {
  if (values.some(({ type }) => type === "real")) return { type: "real" };
  return { type: "integer", wide: values.some(({ wide }) => wide), floating: values.some(({ floating }) => floating) };
}

const NAMES = {
  logical: "a logical value",
  integer: "an integer",
  real: "a real number",
  string: "a string",
  bits: "bits",
};

export function wrongTypes(at: Position, what: string, values: readonly Value[]): Error {
  const types = values.map(({ type, shape }) => (shape.length > 0 ? `a vector of type ${type}` : NAMES[type]));
  return errorAt(at, `${what} cannot take ${types.join(" and ")}`, "BAD_ARGUMENT");
}

export function requireFew(count: number, at: Position): void {
  if (count > MOST_ELEMENTS) throw errorAt(at, `a vector may have at most ${MOST_ELEMENTS} elements here`, "LIMIT");
}

/** Element by element. A scalar goes with each element of a vector. */
export function each(
  traits: Traits,
  values: readonly Value[],
  at: Position,
  make: (...items: Query[]) => Query,
): Value {
  const vectors = values.filter(({ shape }) => shape.length > 0);
  const { shape, items } = vectors.at(0) ?? values[0];
  const other = vectors.find((one) => String(one.shape) !== String(shape));
  if (other)
    throw errorAt(
      at,
      `vectors of ${shape.join("x")} and ${other.shape.join("x")} elements do not match`,
      "BAD_ARGUMENT",
    );
  requireFew(items.length, at);
  return {
    ...traits,
    shape,
    items: items.map((_, i) => make(...values.map((one) => one.items[one.shape.length > 0 ? i : 0]))),
  };
}

/** All arithmetic on real numbers is in doubles. With `finite`, an infinity in a column is a null. */
export function columnValue(column: Column, at: Position, finite: boolean): Value {
  const { name, type, repeat, zero = 0, scale = 1 } = column;
  if (column.variable && type !== "string") throw unsupported(at, `the variable-length column ${name}`);
  if (type.startsWith("c") || stringCount(column) > 1 || repeat === 0 || (type !== "string" && repeat > MOST_INDEXED))
    throw unsupported(at, `the type of column ${name}`);
  if (type === "bits") return { ...scalar("bits", bitsOf(column, at)), width: repeat, wild: 0n };
  if (type === "string") return { ...scalar("string", { kind: "name", name, at }), width: repeat };
  const isShaped = column.shape?.reduce((product, length) => product * length) === repeat;
  const shape = repeat === 1 ? [] : isShaped ? (column.shape ?? []) : [repeat];
  const items = Array.from({ length: repeat }, (_, i) => {
    const stored: Query = { kind: "name", name, element: repeat > 1 ? constant(i) : undefined, at };
    const defined =
      finite && type.startsWith("f") ? call("nullif", call("nullif", stored, real(Infinity)), real(-Infinity)) : stored;
    return type === "f32" ? cast("f64", defined) : defined;
  });
  const found = { items, shape, column: repeat === 1 ? name : undefined };
  if (type === "bool" || !isIntegerValued(column)) return { ...found, type: type === "bool" ? "logical" : "real" };
  const wide = /64|u32/.test(type) || scale !== 1 || (zero !== 0 && zero !== 2 ** 15);
  return { ...found, type: "integer", wide, floating: isScaled(column) && zero !== 2 ** 63 };
}
