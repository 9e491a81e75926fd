// The back end for computed columns.

import {
  type Column,
  type ColumnData,
  encodeLatin1,
  type FilterContext,
  FunError,
  indexOfColumn,
  isBigType,
  isFloatType,
  isNumericType,
  isScaled,
  newArray,
  type NumericType,
  stridedOf,
  type ValueReader,
  valueType,
} from "@funtools-ts/core";
import { FALSE_BYTE, rangeOf, TRUE_BYTE } from "@funtools-ts/core/internal";
import { CodeWriter, interpret, isCompilable } from "../expression/generate.js";
import { isTruth, junction } from "../expression/logic.js";
import { guardsOf, mayBeNaN, withNaN } from "../expression/nulls.js";
import { NOWHERE } from "../expression/syntax.js";
import type { Expression, Value } from "../expression/tree.js";
import { extent, fits, isInteger } from "../expression/wide.js";
import { parseValue } from "../language/parse.js";
import { bindValue } from "../query/bind.js";
import { headerValue, prepare } from "../query/prepare.js";
import { nodesOf, type Query } from "../query/tree.js";
import { Cursor } from "./cursor.js";
import { Lowering } from "./lower.js";
import { NullPositions, shapeAsValue } from "./null-positions.js";
import type { Faults } from "./selector.js";
import { goodTimeTests, places, variables } from "./subject.js";

/** A vector's elements share no code, so past this many it costs more to make than it saves. */
const MOST_GENERATED = 16;

export async function compileValues(
  values: readonly (string | Query)[],
  context: FilterContext,
  asked: Pick<Column, "name"> & Partial<Column>,
): Promise<ValueReader> {
  const queries: Query[] = [];
  for (const value of values) queries.push(typeof value === "string" ? await parseValue(value, context) : value);
  const prepared = await prepare({ kind: "and", operands: queries }, context);
  const cursor = new Cursor(context.columns, !context.extension.stored);
  const faults: Faults = { pending: false };
  const subject = {
    variable: variables(context, cursor),
    ...(await places(context, prepared)),
    goodTimes: (await goodTimeTests(prepared, context))(cursor),
    valueOf: shapeAsValue(new Lowering(cursor, NOWHERE), new NullPositions(cursor, NOWHERE)),
    zeroDivisor: () => void (faults.pending = true),
  };
  const expressions = queries.map((query) => bindValue(query, subject, context.host.limits));
  const column = columnFor(expressions, asked, () => widthOf(queries[0], context));
  const isExact = isNumericType(column.type) && isBigType(column.type) && valueType(column) !== "f64";
  const fill =
    column.type === "string"
      ? strings(column, exactValue(expressions[0], cursor, faults))
      : isExact
        ? bigIntegers(
            column,
            expressions.map((one) => exactValue(one, cursor, faults)),
          )
        : numbers(
            column,
            expressions.map((one, i) => floatLoop(one, cursor, faults, i < MOST_GENERATED)),
          );
  return {
    column,
    columns: [...cursor.used],
    read(batch) {
      cursor.attach(batch);
      return fill(batch.length);
    },
  };
}

function columnFor(
  values: readonly Expression[],
  asked: Pick<Column, "name"> & Partial<Column>,
  width: () => number,
): Column {
  const [first] = values;
  const { name, type = naturalType(first) } = asked;
  if (/^c/.test(type) || values.some((value) => (value.type === "string") !== (type === "string"))) {
    const kind = first.type === "string" ? "strings" : "real numbers";
    throw new FunError("BAD_ARGUMENT", `column ${name} of type ${type} cannot hold ${kind}`);
  }
  const column = { ...asked, type, repeat: asked.repeat ?? (type === "string" ? width() : values.length) };
  const mayBeNull = values.some((value) => value.effects || mayBeNaN(value) || guardsOf(value, NOWHERE).length > 0);
  if (!mayBeNull || column.null !== undefined || !isNumericType(type) || isFloatType(type)) return column;
  const [min, max] = rangeOf(type);
  return { ...column, null: type === "i64" ? -(2n ** 63n) : type === "u64" ? 2n ** 64n - 1n : min || max };
}

function naturalType(value: Expression): Column["type"] {
  if (value.logical || isTruth(value)) return "bool";
  if (!isInteger(value) || /^(u8|i16)$/.test(value.type)) return value.type;
  return fits(extent(value), "i32") ? "i32" : "i64";
}

/** No string that a query makes is longer than all those in it together. */
function widthOf(query: Query, context: FilterContext): number {
  const lengths = nodesOf(query).map((node) => {
    if (node.kind === "constant") return (typeof node.value === "string" ? node.value : (node.text ?? "")).length;
    if (node.kind !== "name") return 0;
    const column = context.columns[indexOfColumn(context.columns, node.name)] as Column | undefined;
    return column
      ? column.repeat * Number(column.type === "string")
      : String(headerValue(node.name, context)?.value).length;
  });
  return Math.max(
    1,
    lengths.reduce((a, b) => a + b),
  );
}

function misfit(column: Column, value: Value): FunError {
  const type = column.type === "string" ? `${column.repeat} characters` : `type ${valueType(column)}`;
  return new FunError(
    "BAD_ARGUMENT",
    `column ${column.name} of ${type} cannot hold ${value}: give it a type that it fits`,
  );
}

/** Writes a value for each of `rows` rows, `stride` apart from `first` on, with NaN for a null. */
type FloatLoop = (into: Float64Array, rows: number, first: number, stride: number) => void;

function floatLoop(expression: Expression, cursor: Cursor, faults: Faults, generate: boolean): FloatLoop {
  const value = withNaN(expression, NOWHERE);
  if (generate && isCompilable(value)) {
    const writer = new CodeWriter();
    const pending = `${writer.bind(faults)}.pending`;
    const check = value.effects ? `if(${pending}){${pending}=false;into[at]=NaN}` : "";
    const body = `for(let row=0,at=first;row<rows;row++,at+=stride){into[at]=${writer.code(value)};${check}}`;
    const loop = writer.finish(["into", "rows", "first", "stride"], body);
    if (loop) return loop as FloatLoop;
  }
  const read = exactValue(value, cursor, faults);
  return (into, rows, first, stride) => {
    for (let row = 0; row < rows; row++) into[first + row * stride] = (read(row) ?? NaN) as number;
  };
}

/** Undefined for a null. */
type ExactValue = (row: number) => Value | undefined;

function exactValue(expression: Expression, cursor: Cursor, faults: Faults): ExactValue {
  const [isKnown, read] = [junction("and", guardsOf(expression, NOWHERE)), expression].map(interpret);
  return (row) => {
    cursor.row = row;
    const value = isKnown() ? read() : undefined;
    const failed = faults.pending;
    faults.pending = false;
    return failed || value !== value ? undefined : value;
  };
}

function numbers(column: Column, loops: readonly FloatLoop[]): (rows: number) => ColumnData {
  const type: NumericType = isNumericType(column.type) ? column.type : "u8";
  const { scale = 1, zero = 0 } = column;
  const [min, max] = rangeOf(type);
  const missing = Number(column.null ?? NaN);
  // A mere offset is an integer type of its own, into which a number is cut as into any other.
  const whole = valueType(column) === "f64" ? Math.round : undefined;
  return (rows) => {
    const values = new Float64Array(rows * loops.length);
    loops.forEach((loop, i) => loop(values, rows, i, loops.length));
    if (type === "f64" && !isScaled(column)) return stridedOf(values, loops.length);
    const stored = isBigType(type) ? values : (newArray(type, values.length) as Float64Array);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (column.type === "bool") stored[i] = value !== value ? 0 : value ? TRUE_BYTE : FALSE_BYTE;
      else if (type === "f32" || type === "f64") stored[i] = (value - zero) / scale;
      else if (value !== value) stored[i] = missing;
      else {
        const number = whole ? whole((value - zero) / scale) : Math.trunc(value) - zero;
        if (!(number >= min && number <= max) || number === missing) throw misfit(column, value);
        stored[i] = number;
      }
    }
    return stridedOf(isBigType(type) ? BigInt64Array.from(stored, BigInt) : stored, loops.length);
  };
}

function bigIntegers(column: Column, values: readonly ExactValue[]): (rows: number) => ColumnData {
  const [zero, missing] = [BigInt(column.zero ?? 0), column.null === undefined ? undefined : BigInt(column.null)];
  return (rows) => {
    const stored = newArray(column.type as "i64", rows * values.length);
    for (let i = 0; i < stored.length; i++) {
      const value = values[i % values.length](Math.floor(i / values.length)) as number | bigint | undefined;
      if (value === Infinity || value === -Infinity) throw misfit(column, value);
      const exact =
        value === undefined ? (missing ?? 0n) : BigInt(typeof value === "number" ? Math.trunc(value) : value) - zero;
      stored[i] = exact;
      if (value !== undefined && (stored[i] !== exact || exact === missing)) throw misfit(column, value);
    }
    return stridedOf(stored, values.length);
  };
}

function strings(column: Column, value: ExactValue): (rows: number) => ColumnData {
  return (rows) => {
    const bytes = new Uint8Array(rows * column.repeat).fill(32);
    for (let row = 0; row < rows; row++) {
      const text = String(value(row) ?? "").trimEnd();
      if (text.length > column.repeat) throw misfit(column, JSON.stringify(text));
      bytes.set(encodeLatin1(text), row * column.repeat);
    }
    return stridedOf(bytes, column.repeat);
  };
}
