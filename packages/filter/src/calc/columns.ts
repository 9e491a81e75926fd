// The columns that a program names, and their types in it.

import {
  type Column,
  indexOfColumn,
  isFloatType,
  isIntegerValued,
  isNumericType,
  isScaled,
  layoutOf,
  parseColumnType,
  sizeOf,
  valueType,
} from "@funtools-ts/core";
import { suggestColumn } from "@funtools-ts/core/internal";
import { errorAt, type Position } from "../expression/syntax.js";
import { Cells } from "./cells.js";
import { located } from "./machine.js";
import type { Mention } from "./nodes.js";

/** The cells of each mention. A type that one mention gives holds for all. */
export function resolveColumns(mentions: readonly Mention[], columns: readonly Column[]): Map<Mention, Cells> {
  const groups = new Map<number | string, Mention[]>();
  for (const mention of mentions) {
    const position = indexOfColumn(columns, mention.name);
    const key = position < 0 ? mention.name.toUpperCase() : position;
    const group = groups.get(key) ?? [];
    group.push(mention);
    groups.set(key, group);
  }
  const resolved = new Map<Mention, Cells>();
  for (const [key, group] of groups) {
    const { name, at } = group[0];
    const source = typeof key === "number" ? { position: key, column: columns[key] } : undefined;
    const typed = typeOf(group);
    let column = typed;
    if (source) column = typed ? retyped(source.column, typed, at) : asSeen(source.column);
    if (!column) {
      const named = columns.filter((one) => one.name);
      throw errorAt(
        at,
        `no column ${name}: ${suggestColumn(named, name)}; a new one needs a type, as in cur->${name}:D`,
        "NO_COLUMN",
      );
    }
    if (column.repeat === 0) throw errorAt(at, `the column ${name} has no elements`, "BAD_ARGUMENT");
    const cells = new Cells(column, source, typed !== undefined, at);
    for (const mention of group) resolved.set(mention, cells);
  }
  return resolved;
}

function typeOf(group: readonly Mention[]): Column | undefined {
  let found: Column | undefined;
  for (const { type, at } of group) {
    if (type === undefined) continue;
    const column = located(at, () => parseColumnType(group[0].name, type));
    if (found && (found.type !== column.type || found.repeat !== column.repeat)) {
      throw errorAt(at, `the column ${found.name} is given two types`, "BAD_ARGUMENT");
    }
    found = { ...column, ...found };
  }
  return found;
}

/** To the C tool a scaled J column is a double, so that its quotients have fractions and its differences a sign. */
function asSeen(column: Column): Column {
  const plain = unscaled(column);
  return column.type === "i32" && isScaled(column) ? { ...plain, type: "f64", null: undefined } : plain;
}

/** A scaled column in a type that holds its values, so that what is stored into it is kept as it is. */
function unscaled(column: Column): Column {
  if (!isScaled(column)) return column;
  const { scale = 1, zero = 0, ...plain } = column;
  let type = valueType(column);
  if (type === "f64" && isIntegerValued(column)) {
    const most =
      2 ** (8 * sizeOf(layoutOf(column).type) - (column.type === "u8" ? 0 : 1)) * Math.abs(scale) + Math.abs(zero);
    type = most <= 2 ** 31 ? "i32" : "i64";
  }
  const isWhole = isNumericType(type) && !isFloatType(type);
  const blank = isWhole && column.null !== undefined ? BigInt(column.null) * BigInt(scale) + BigInt(zero) : undefined;
  return {
    ...plain,
    type,
    null: blank === undefined || sizeOf(layoutOf({ ...plain, type }).type) === 8 ? blank : Number(blank),
  };
}

function retyped(old: Column, typed: Column, at: Position): Column {
  const isText = (column: Column): boolean => column.type === "string";
  if (isText(old) !== isText(typed) || (typed.type === "bits" && old.type !== "bits")) {
    throw errorAt(
      at,
      `the column ${old.name} cannot change from ${old.type} to ${typed.type}: make a new one`,
      "BAD_ARGUMENT",
    );
  }
  const { name, unit, min, max, binSize, keywords, shape, null: blank } = unscaled(old);
  const { type } = layoutOf(typed);
  const [bits, wide] = [8 * sizeOf(type), BigInt(blank ?? 0)];
  const fits = wide === (type.startsWith("u") ? BigInt.asUintN(bits, wide) : BigInt.asIntN(bits, wide));
  const keepsBlank = fits && isNumericType(typed.type) && !isFloatType(type);
  return {
    ...{ unit, min, max, binSize },
    ...typed,
    name,
    shape: typed.repeat === old.repeat ? shape : undefined,
    null: keepsBlank ? blank : undefined,
    // A display format belongs to the old type.
    keywords: keywords?.filter(({ pattern }) => pattern !== "TDISP#" || typed.type === old.type),
  };
}
