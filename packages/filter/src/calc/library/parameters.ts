import {
  type Card,
  filterText,
  type Handle,
  type Header,
  infoOf,
  makeCard,
  realCard,
  suggest,
} from "@funtools-ts/core";
import { type Described, INFO_KEYS } from "@funtools-ts/core/internal";
import { type Call, errorAt } from "../../expression/syntax.js";
import { constant, type Type, type Value } from "../../expression/tree.js";
import type { Machine } from "../machine.js";
import { byteText, fault } from "../memory.js";
import { extension, type Node, type Phrase } from "../nodes.js";
import { inOrder, int } from "../places.js";
import { acting, type Builtin, type Builtins, type Parameter, withoutWord } from "./builtin.js";
import { leadingInteger, leadingReal } from "./strings.js";

const HANDLES = ["fun", "ofun"] as const;
const COMMENTARY = /^(?:COMMENT|HISTORY)$/;
/** What `got` receives. */
const TYPE_CODES: Readonly<Record<Card["type"], string>> = {
  undefined: "u",
  commentary: "c",
  logical: "l",
  integer: "i",
  string: "s",
  real: "r",
  complex: "x",
};

function keyOf(name: string, n: number): string {
  return name.toUpperCase() + (n > 0 ? String(n) : "");
}

function textOf({ value, literal }: Card): string {
  return typeof value === "string" ? value : literal.trim();
}

function intOf(card: Card): number {
  const value = typeof card.value === "number" ? Math.trunc(card.value) : Number(leadingInteger(textOf(card)));
  if ((value | 0) !== value) throw fault(`${card.key} is ${value}, which does not fit an int: use FunParamGetd`);
  return value | 0;
}

function longOf(card: Card): bigint {
  const { key, value } = card;
  const long =
    typeof value === "bigint"
      ? value
      : typeof value === "number"
        ? BigInt(Math.trunc(value))
        : leadingInteger(textOf(card));
  if (BigInt.asIntN(64, long) !== long) throw fault(`${key} is ${long}, which does not fit a long: use FunParamGetd`);
  return long;
}

/** FunParamGet and FunParamPut. */
export class Parameters {
  /** The keys that may be put when the header is written already. */
  private readonly late: string[] = [];
  private readonly input: Header;
  private readonly reserved = new Set<string>();
  private isWritten = false;

  constructor(
    private readonly machine: Machine,
    private readonly mayRunLate: () => boolean,
  ) {
    this.input = machine.options.input.header.clone();
  }

  /** Keeps room in the output's header, which is about to be written, for the cards that may still come. */
  reserve(): void {
    const output = this.machine.options.outputHeader?.();
    for (const key of this.late) {
      const hasRoom = this.reserved.has(key) || output?.has(key) === true || this.machine.options.input.header.has(key);
      if (COMMENTARY.test(key) || !hasRoom) output?.reserve(key);
      this.reserved.add(key);
    }
    this.isWritten = true;
  }

  functions(): Builtins {
    const { memory } = this.machine;
    const text = (string: number): string | undefined => (string === 0 ? undefined : memory.unicodeAt(string));
    return {
      FunParamGetb: this.getter("i32", "i32", (card) => Number(/^\s*(t|y|on|1)/i.test(textOf(card)))),
      FunParamGeti: this.getter("i32", "i32", intOf),
      FunParamGetl: this.getter("i64", "i64", longOf),
      FunParamGetd: this.getter("f64", "f64", (card) =>
        typeof card.value === "number" ? card.value : leadingReal(textOf(card)),
      ),
      FunParamGets: this.getter("string", "text", (card) => memory.intern(byteText(textOf(card)))),
      FunParamPutb: this.putter(["i32"], (key, [value], remark) => makeCard(key, value !== 0, remark)),
      FunParamPuti: this.putter(["i32"], (key, [value], remark) => makeCard(key, value, remark)),
      FunParamPutl: this.putter(["i64"], (key, [value], remark) => makeCard(key, value, remark)),
      FunParamPuts: this.putter(["text"], (key, [value], remark) => makeCard(key, text(value) ?? "", remark)),
      FunParamPutd: this.putter(["f64", "i32"], (key, [value, digits], remark) =>
        // To printf, a negative precision is none.
        realCard(key, value, digits < 0 ? 6 : Math.min(digits, 20), remark),
      ),
    };
  }

  private handle(call: Call<Node>): ["fun" | "ofun", Call<Node>] {
    const found = withoutWord(call, HANDLES);
    if (found[0] === "fun" || this.machine.options.outputHeader) return found;
    throw errorAt(call.operands[0].at, "ofun needs an output file", "BAD_ARGUMENT");
  }

  private card(handle: "fun" | "ofun", key: string): Card | undefined {
    return (handle === "ofun" ? this.machine.options.outputHeader?.().card(key) : undefined) ?? this.input.card(key);
  }

  private getter(result: Type, fallbackType: Parameter, read: (card: Card) => Value): Builtin {
    const { memory } = this.machine;
    return (call, expressions) => {
      const [handle, rest] = this.handle(call);
      const get = (name: number, n: number, fallback: Value, got: number): Value => {
        const card = this.card(handle, keyOf(memory.textAt(name), n));
        memory.give(got, "i32", card ? TYPE_CODES[card.type].charCodeAt(0) : 0);
        return card ? read(card) : fallback;
      };
      return acting(result, ["text", "i32", fallbackType, "&i32"], get)(rest, expressions);
    };
  }

  private putter(types: readonly Parameter[], make: (key: string, values: number[], remark?: string) => Card): Builtin {
    const { memory, options } = this.machine;
    return (call, expressions) => {
      const [handle, rest] = this.handle(call);
      const put = (name: number, n: number, ...values: number[]): number => {
        const [comment, append] = values.splice(-2);
        const output = options.outputHeader?.();
        const key = name === 0 ? "" : keyOf(memory.unicodeAt(name), n).trim();
        if (key === "") return this.keepRoom(make(key, values).literal, output);
        if (memory.marks[0] !== 0) throw fault(`the value for ${key} is computed from a null: test with isnull()`);
        const old = this.card(handle, key);
        if (!old && append === 0 && !COMMENTARY.test(key)) return 0;
        const remark = comment === 0 ? old?.comment : memory.unicodeAt(comment);
        const card = make(key, values, remark);
        // The output inherits the input's header.
        if (handle === "fun" && !COMMENTARY.test(key)) this.input.put(card);
        const room = this.isWritten
          ? output?.cards.find((one) => one.key === "" && one.literal.trim() === key)
          : undefined;
        if (room && COMMENTARY.test(key)) output?.replace(room, card);
        else output?.put(card);
        return 1;
      };
      const built = acting("i32", ["text", "i32", ...types, "text", "i32"], put)(rest, expressions);
      this.noteLate(rest);
      return built;
    };
  }

  private noteLate({ operands }: Call<Node>): void {
    const [name, n] = operands;
    const append = operands[operands.length - 1];
    if (!this.mayRunLate() || name.kind !== "literal" || n.kind !== "literal") return;
    const key = keyOf(String(name.value.value), Number(n.value.value));
    if (append.kind !== "literal" || append.value.value !== 0 || COMMENTARY.test(key)) this.late.push(key);
  }

  /** A blank card that names a key, which a later card takes the place of. */
  private keepRoom(key: string, output: Header | undefined): number {
    output?.reserve(key);
    this.reserved.add(key.toUpperCase());
    return 1;
  }
}

const KEYS: Readonly<Record<string, (input: Described) => string | number | boolean | null>> = {
  ...INFO_KEYS,
  FUN_FNAME: ({ handle }) => handle.name,
  FUN_FILTER: ({ handle: { spec } }) => (spec.filter ? `[${filterText(spec.filter)}]` : ""),
  FUN_NCOL: ({ handle }) => handle.columns.length,
  FUN_SECT_BTYPE: (input) => INFO_KEYS.FUN_SECT_BTYPE(input).charCodeAt(0),
  FUN_SECT_BITPIX: INFO_KEYS.FUN_BITPIX,
  FUN_SECT_DTYPE: INFO_KEYS.FUN_DTYPE,
};

function described(handle: Handle): Described {
  const info = infoOf(handle);
  return {
    handle,
    info,
    get grid() {
      return info.planeBytes > 0 ? handle.grid() : undefined;
    },
  };
}

/** `FunInfoGet(fun, KEY, &variable, ..., 0)` assigns, so a number fits whatever type its variable has. */
export function infoGetter(handle: Handle): Builtin {
  return (call, expressions) => {
    const { operands } = withoutWord(call, ["fun"])[1];
    const input = described(handle);
    const stores = [];
    for (let i = 0; i + 1 < operands.length; i += 2) {
      const [key, place] = [operands[i], operands[i + 1]];
      const [{ at }, name] = [key, key.kind === "name" ? key.name : ""];
      if (!Object.hasOwn(KEYS, name))
        throw errorAt(at, `this is no key of FunInfoGet(): ${suggest(name, Object.keys(KEYS))}`, "BAD_ARGUMENT");
      if (place.kind !== "extension" || place.node.kind !== "address")
        throw errorAt(place.at, `${name} needs the address of a variable, as in &value`, "BAD_ARGUMENT");
      const fact = KEYS[name](input) ?? "";
      const literal = typeof fact === "string" ? constant("string", byteText(fact)) : constant("f64", Number(fact));
      const value: Phrase = { kind: "literal", at, value: literal };
      stores.push(expressions.check(extension(at, { kind: "assign", target: place.node.target, value })));
    }
    const last = operands.length % 2 === 1 ? operands[operands.length - 1] : undefined;
    if (last?.kind === "name" && last.name !== "NULL")
      throw errorAt(last.at, `${last.name} needs the address of a variable after it`, "BAD_ARGUMENT");
    return inOrder([...stores, int(stores.length)]);
  };
}
