// Short ways to build queries, and the parts of a file that all dialects look at.

import { type Column, type FilterContext, type Handle, indexOfColumn } from "@funtools-ts/core";
import { parseFilter, type Query } from "@funtools-ts/filter";
import { errorAt, type Position } from "./scanner.js";

export type Operator = (Query & { kind: "binary" })["operator"];

export const NULL: Query = { kind: "null" };

export function constant(value: number | bigint | string): Query {
  // A mask of bits may be longer than any type.
  return { kind: "constant", value, type: typeof value === "bigint" && value >= 2n ** 64n ? "i64" : undefined };
}

export function real(value: number): Query {
  return { kind: "constant", value, type: "f64" };
}

export function binary(left: Query, operator: Operator, right: Query, at?: Position): Query {
  return { kind: "binary", operator, left, right, strict: true, at };
}

export function call(name: string, ...operands: Query[]): Query {
  return { kind: "call", name, operands };
}

export function cast(type: "i64" | "f64", operand: Query): Query {
  return { kind: "cast", type, operand };
}

export function choice(...operands: [test: Query, ifTrue: Query, ifFalse: Query]): Query {
  return { kind: "if", operands };
}

export function not(operand: Query): Query {
  return { kind: "not", operand };
}

export function joined(kind: "and" | "or", operands: readonly Query[]): Query {
  return operands.length === 1 ? operands[0] : { kind, operands };
}

const MOST_BITS = 512;

/** A column of bits as one integer, with its first bit the highest. */
export function bitsOf({ name, repeat }: Column, at: Position): Query {
  if (repeat > MOST_BITS) throw errorAt(at, `column ${name} has more than ${MOST_BITS} bits`, "LIMIT");
  if (repeat === 16 || repeat === 32) return { kind: "name", name, at };
  const bytes = Array.from(
    { length: Math.ceil(repeat / 8) },
    (_, i): Query => ({ kind: "name", name, element: constant(i), at }),
  );
  const padded = bytes.reduce((high, low) => binary(binary(high, "*", constant(256)), "+", low), constant(0));
  return repeat % 8 === 0 ? padded : binary(padded, ">>", constant(8 - (repeat % 8)));
}

/** Digits of 0, 1 and x, which is either. */
export function maskOf(digits: string, at: Position): { readonly ones: bigint; readonly wild: bigint } {
  if (digits.length > MOST_BITS) throw errorAt(at, `a mask has at most ${MOST_BITS} bits`, "LIMIT");
  const where = (digit: string): bigint =>
    BigInt(`0b0${Array.from(digits.toLowerCase(), (one) => Number(one === digit)).join("")}`);
  return { ones: where("1"), wild: where("x") };
}

export function columnNamed({ columns }: Pick<FilterContext, "columns">, name: string): Column | undefined {
  return columns[indexOfColumn(columns, name)];
}

/** The shapes of a region file or a REGION table, in which an exclusion cuts those before it. */
export function regionFile(file: string, context: FilterContext, at: Position): Promise<Query> {
  if (!/^[^"\r\n]+$/.test(file)) throw errorAt(at, "this needs the name of a region file");
  return parseFilter(`@"${file}"`, context, { inOrder: true });
}

/** The extensions of a file, or of the table's own if it has no name. Each lasts until the next. */
export async function* extensionsOf(file: string, context: FilterContext): AsyncGenerator<Handle> {
  if (file === "") return void (yield* context.extensions());
  const handle = await context.host.open(file, { extension: 0, keep: true });
  try {
    yield* handle.extensions();
  } finally {
    await handle.close();
  }
}

export function hasIntervals(table: Handle): boolean {
  return !!columnNamed(table, "START") && !!columnNamed(table, "STOP");
}

/** Whether an extension has that name or, for digits, that position. */
export function answersTo({ header, index }: Handle, id: string): boolean {
  const [name, version] = [header.string("EXTNAME", "").trim(), header.number("EXTVER", 1)];
  const names = [String(index), name, `${name},${version}`, header.string("HDUNAME", name).trim()];
  return names.some((own) => own.toUpperCase() === id.replace(/\s/g, "").toUpperCase());
}
