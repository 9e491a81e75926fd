// From an expression as it is written to queries on one table.

import { type Derivation, suggest } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import { call, columnNamed, constant, joined, NULL } from "../queries.js";
import { errorAt, type Position, unsupported } from "../scanner.js";
import { bitAt, operate, prefixed } from "./operators.js";
import type { Syntax } from "./syntax.js";
import {
  columnValue,
  each,
  isNumber,
  literal,
  promoted,
  requireFew,
  scalar,
  type Traits,
  type Value,
  wrongTypes,
} from "./value.js";

export interface Call {
  readonly name: string;
  readonly at: Position;
  readonly meaning: Meaning;
}

/** The least and the most arguments, and what it gives for them. */
export type LanguageFunction = readonly [
  least: number,
  most: number,
  build: (values: Value[], call: Call) => Value | Promise<Value>,
];

export interface Language {
  readonly functions: ReadonlyMap<string, LanguageFunction>;
  /** An infinity in a column is a null. */
  readonly finite: boolean;
  /** What it means by a node, where that is its own affair. A column's name never comes here. */
  special(syntax: Syntax, meaning: Meaning): Promise<Value | undefined> | Value | undefined;
  readonly operate: typeof operate;
}

/** A query's nodes, each as often as it is evaluated, and whether it is the same for all rows. */
interface Weight {
  readonly nodes: number;
  readonly isFixed: boolean;
}

/** Besides some for each character that was written. */
const MOST_NODES = 2 ** 17;

export class Meaning {
  private readonly weights = new WeakMap<Query, Weight>();
  private steps = 0;

  constructor(
    readonly derivation: Derivation,
    private readonly language: Language,
  ) {}

  async test(syntax: Syntax): Promise<Query> {
    const value = await this.value(syntax);
    if (value.type !== "logical" || value.shape.length > 0)
      throw wrongTypes(syntax.at, "a filter needs a test, and", [value]);
    return value.items[0];
  }

  async value(syntax: Syntax): Promise<Value> {
    // Each level starts on a new stack.
    await Promise.resolve();
    const column = syntax.kind === "word" ? columnNamed(this.derivation.context, syntax.text) : undefined;
    if (column) return this.checked(columnValue(column, syntax.at, this.language.finite), syntax.at, true);
    return this.checked((await this.language.special(syntax, this)) ?? (await this.ofKind(syntax)), syntax.at);
  }

  async values(operands: readonly Syntax[]): Promise<Value[]> {
    const values: Value[] = [];
    for (const operand of operands) values.push(await this.value(operand));
    return values;
  }

  /** The value of a card, of the primary header if the extension's lacks it. */
  card(key: string): Value | undefined {
    const { header, primaryHeader } = this.derivation.context;
    const card = header.card(key) ?? primaryHeader?.card(key);
    if (!card || card.type === "commentary" || !/^(number|bigint|string|boolean)$/.test(typeof card.value))
      return undefined;
    return literal(card.value as number | bigint | string | boolean, card.type !== "integer");
  }

  /** Undefined unless it is one number, and the same in all rows. */
  async fixedNumber(value: Value): Promise<number | undefined> {
    const [item] = value.items;
    if (!isNumber(value) || value.shape.length > 0 || !this.weigh(item).isFixed) return undefined;
    const found = item.kind === "constant" ? item.value : await this.derivation.evaluate(item);
    return found === undefined ? undefined : Number(found);
  }

  async number(value: Value, at: Position, what: string): Promise<number> {
    const found = await this.fixedNumber(value);
    if (found !== undefined) return found;
    throw errorAt(at, `${what} must be a number that is the same in all rows`, "BAD_ARGUMENT");
  }

  isFixed({ items }: Value): boolean {
    return items.every((item) => this.weigh(item).isFixed);
  }

  /** Puts a value into a hidden column. `ending` ends its name. */
  async stored(
    value: Value,
    at: Position,
    how: { offset?: number; running?: boolean; ending?: string } = {},
  ): Promise<Value> {
    if (value.type === "bits") throw unsupported(at, "this use of bits");
    const { derivation } = this;
    const { ending = "", ...sequence } = how;
    const name = `#${derivation.context.columns.length + 1}${ending}`;
    const type = ({ logical: "bool", integer: value.wide ? "i64" : "f64", real: "f64", string: "string" } as const)[
      value.type
    ];
    const repeat = value.type === "string" ? Math.max(1, value.width ?? 1) : value.items.length;
    await derivation.compute({ column: { name, type, repeat }, values: value.items, hidden: true, ...sequence });
    const items = value.items.map(
      (_, i): Query => ({ kind: "name", name, element: value.items.length > 1 ? constant(i) : undefined, at }),
    );
    return { ...value, items, column: name, floating: type === "f64" || how.running };
  }

  /** The column that holds a number: its own if it has one. */
  async columnOf(value: Value, at: Position, ending?: string): Promise<string> {
    if (!isNumber(value) || value.shape.length > 0) throw wrongTypes(at, "a position or an axis", [value]);
    return value.column ?? ((await this.stored(value, at, { ending })).column as string);
  }

  /** A file's regions are as many as it has, and are not repeated. */
  weightless(query: Query): Query {
    this.weights.set(query, { nodes: 1, isFixed: false });
    return query;
  }

  private weigh(query: Query): Weight {
    let weight = this.weights.get(query);
    if (weight) return weight;
    const operands =
      query.kind === "binary"
        ? [query.left, query.right]
        : "operands" in query
          ? query.operands
          : "operand" in query
            ? [query.operand]
            : [];
    const parts = operands.map((operand) => this.weigh(operand));
    // A value and the test for its null are worked out one after the other.
    const times =
      query.kind === "cast"
        ? Number(query.type === "i64") + 1
        : query.kind === "call" && query.name === "nullif"
          ? 2
          : 1;
    weight = {
      nodes: 1 + times * parts.reduce((sum, { nodes }) => sum + nodes, 0),
      isFixed: !/^(name|row|shape|gti|mask)$/.test(query.kind) && parts.every(({ isFixed }) => isFixed),
    };
    this.weights.set(query, weight);
    return weight;
  }

  /** Vectors, powers and cards that name each other repeat what they hold, which must not run away. */
  private checked(value: Value, at: Position, isColumn = false): Value {
    const most = MOST_NODES + 16 * at.source.text.length;
    this.steps += value.items.length;
    const nodes = isColumn ? 0 : value.items.reduce((sum, item) => sum + this.weigh(item).nodes, 0);
    if (nodes <= most && this.steps <= 16 * most) return value;
    throw errorAt(at, "the expression is too large when it is written out for each element and each null", "LIMIT");
  }

  private async ofKind(syntax: Syntax): Promise<Value> {
    const { at } = syntax;
    switch (syntax.kind) {
      case "number":
        return literal(syntax.value, syntax.isReal);
      case "string":
        return literal(syntax.text);
      case "word":
      case "keyword":
        return this.card(syntax.text) ?? this.unknown(syntax.text, syntax.kind === "word", at);
      case "prefix":
        return this.prefix(syntax.operator, syntax.operand, at);
      case "chain":
        return this.chain(syntax, await this.value(syntax.first));
      case "call":
        return this.call(syntax.name, syntax.operands, at);
      case "group":
        if (syntax.operands.length > 1) throw errorAt(syntax.operands[1].at, "a list cannot stand here");
        return this.value(syntax.operands[0]);
      case "vector":
        return vector(await this.values(syntax.operands), at);
      case "if": {
        const [test, ...branches] = await this.values(syntax.operands);
        if (test.type !== "logical") throw wrongTypes(at, "the test before ?", [test]);
        return each(eitherOf(branches, at, "?:"), [test, ...branches], at, (...[a, b, c]) => ({
          kind: "if",
          operands: [a, b, c],
          at,
        }));
      }
      case "index":
        return this.index(await this.values(syntax.operands), at);
      case "offset": {
        const [value, by] = await this.values(syntax.operands);
        if (syntax.operands.length > 2 || by.type !== "integer") throw errorAt(at, "a row offset is one integer");
        return this.stored(value, at, { offset: await this.number(by, at, "a row offset") });
      }
      case "in": {
        const value = await this.value(syntax.operand);
        const tests: Value[] = [];
        for (const interval of syntax.intervals) {
          const ends: Value[] = interval.length > 0 ? [] : [operate("==", value, value, at)];
          for (const end of interval) ends.push(operate(end.operator, value, await this.value(end.operand), end.at));
          tests.push(junction("and", ends, at));
        }
        return junction("or", tests, at);
      }
    }
  }

  private unknown(name: string, isWord: boolean, at: Position): never {
    const { columns, header } = this.derivation.context;
    const known = isWord ? columns.map((column) => column.name) : header.cards.map(({ key }) => key);
    throw errorAt(
      at,
      `no ${isWord ? "column or " : ""}keyword ${name}: ${suggest(
        name,
        known.filter((one) => /^\w/.test(one)),
      )}`,
      "NO_COLUMN",
    );
  }

  /** A `!` takes the first operand alone if that is bits or a truth value. */
  private async prefix(operator: string, operand: Syntax, at: Position): Promise<Value> {
    const chains = [];
    let first = operand;
    for (; operator === "!" && first.kind === "chain"; first = first.first) chains.unshift(first);
    let value = await this.value(first);
    let isDue = true;
    for (const chain of chains) {
      if (isDue && !isNumber(value) && value.type !== "string") [value, isDue] = [prefixed(operator, value, at), false];
      value = await this.chain(chain, value);
    }
    return isDue ? prefixed(operator, value, at) : value;
  }

  private async chain({ links }: Syntax & { kind: "chain" }, first: Value): Promise<Value> {
    const [{ operator, at }] = links;
    if (operator === "&&" || operator === "||")
      return junction(
        operator === "&&" ? "and" : "or",
        [first].concat(await this.values(links.map(({ operand }) => operand))),
        at,
      );
    let value = first;
    for (const link of links)
      value = this.checked(
        this.language.operate(link.operator, value, await this.value(link.operand), link.at),
        link.at,
      );
    return value;
  }

  private async call(name: string, operands: readonly Syntax[], at: Position): Promise<Value> {
    const { functions } = this.language;
    const found = functions.get(name);
    if (!found) throw errorAt(at, `unknown function ${name}: ${suggest(name, [...functions.keys()])}`);
    const [least, most, build] = found;
    if (operands.length >= least && operands.length <= most)
      return build(await this.values(operands), { name, at, meaning: this });
    const count = least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
    throw errorAt(at, `${name}() takes ${count} argument${most === 1 ? "" : "s"}, not ${operands.length}`);
  }

  /** All the indices give an element. A single one gives a slice along the last axis. They count from 1. */
  private async index([value, ...indices]: Value[], at: Position): Promise<Value> {
    const shape = value.type === "bits" ? [value.width ?? 0] : value.shape;
    if (shape.length === 0 || indices.some((one) => one.type !== "integer" || one.shape.length > 0))
      throw wrongTypes(at, "[ ]", [value, ...indices]);
    if (indices.length !== 1 && indices.length !== shape.length)
      throw errorAt(at, `the array has ${shape.length} axes, and not ${indices.length}`, "BAD_ARGUMENT");
    let items = value.type === "bits" ? Array.from({ length: shape[0] }, (_, i) => bitAt(value, i)) : value.items;
    let { floating } = value;
    for (let i = 1; i <= indices.length; i++) {
      const [index, length, all] = [indices[indices.length - i], shape[shape.length - i], items];
      const size = all.length / length;
      const fixed = await this.fixedNumber(index);
      if (fixed !== undefined && !(fixed >= 1 && fixed <= length))
        throw errorAt(at, `there is no element ${fixed}: they count from 1 to ${length}`, "BAD_ARGUMENT");
      if (fixed === undefined) requireFew(all.length, at);
      const among = (k: number): Query[] => Array.from({ length }, (_, n) => all[n * size + k]);
      items = fixed
        ? all.slice((fixed - 1) * size, fixed * size)
        : Array.from({ length: size }, (_, k) => call("nth", index.items[0], NULL, ...among(k)));
      floating ||= !fixed;
    }
    if (value.type === "bits")
      return { ...scalar("bits", { kind: "cast", type: "i32", operand: items[0] }), width: 1, wild: 0n };
    return { ...value, items, floating, column: undefined, shape: shape.slice(0, shape.length - indices.length) };
  }
}

export function junction(kind: "and" | "or", values: readonly Value[], at: Position): Value {
  const stray = values.find(({ type }) => type !== "logical");
  if (stray) throw wrongTypes(at, kind === "and" ? "&&" : "||", [stray]);
  const tests = values.map(({ items }) => items[0]);
  if (values.every(({ shape }) => shape.length === 0)) return scalar("logical", joined(kind, tests));
  requireFew(values.length, at);
  return each({ type: "logical" }, values, at, (...items) => joined(kind, items));
}

/** The traits of what is one of these values. */
export function eitherOf(values: readonly Value[], at: Position, what: string): Traits {
  const [{ type }] = values;
  if (values.every(isNumber)) return promoted(values);
  if (type === "bits" || values.some((value) => value.type !== type)) throw wrongTypes(at, what, values);
  return { type, width: Math.max(...values.map(({ width = 0 }) => width)) };
}

function vector(values: readonly Value[], at: Position): Value {
  const stray = values.find(({ type }) => type === "string" || type === "bits");
  if (stray) throw wrongTypes(at, "a vector", [stray]);
  const traits: Traits = values.some(isNumber) ? promoted(values) : { type: "logical" };
  const items = values.flatMap(
    (value) =>
      (value.type === traits.type ? value : prefixed(traits.type === "real" ? "float" : "int", value, at)).items,
  );
  requireFew(items.length, at);
  return { ...traits, items, shape: items.length > 1 ? [items.length] : [] };
}
