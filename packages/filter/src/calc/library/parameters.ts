import { type Card, type CardValue, type Header, makeCard } from "@funtools-ts/core";
import { sprintf } from "@funtools-ts/core/printf";
import { type Call, errorAt } from "../../expression/syntax.js";
import type { Type, Value } from "../../expression/tree.js";
import type { Machine } from "../machine.js";
import { byteText, fault } from "../memory.js";
import type { Node } from "../nodes.js";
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
    this.input = machine.options.header.clone();
  }

  /** Keeps room in the output's header, which is about to be written, for the cards that may still come. */
  reserve(): void {
    const output = this.machine.options.outputHeader?.();
    for (const key of this.late) {
      const hasRoom = this.reserved.has(key) || output?.has(key) === true || this.machine.options.header.has(key);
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
      FunParamGeti: this.getter("i32", "i32", (card) =>
        typeof card.value === "number" ? card.value | 0 : Number(BigInt.asIntN(32, leadingInteger(textOf(card)))),
      ),
      FunParamGetd: this.getter("f64", "f64", (card) =>
        typeof card.value === "number" ? card.value : leadingReal(textOf(card)),
      ),
      FunParamGets: this.getter("string", "text", (card) => memory.intern(byteText(textOf(card)))),
      FunParamPutb: this.putter(["i32"], ([value]) => [value !== 0]),
      FunParamPuti: this.putter(["i32"], ([value]) => [value]),
      FunParamPutl: this.putter(["i64"], ([value]) => [value]),
      FunParamPuts: this.putter(["text"], ([value]) => [text(value) ?? ""]),
      FunParamPutd: this.putter(["f64", "i32"], ([value, digits]) => {
        if (!Number.isFinite(value)) throw fault(`a header cannot hold ${value}`);
        const size = Math.abs(value);
        const isScientific = size < 0.1 || size >= 10 ** (18 - digits);
        const literal = sprintf(isScientific ? "%#.*E" : "%#.*f", Math.min(digits, 20), value);
        return [Number(literal), literal];
      }),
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

  private putter(types: readonly Parameter[], make: (values: number[]) => [CardValue, literal?: string]): Builtin {
    const { memory, options } = this.machine;
    return (call, expressions) => {
      const [handle, rest] = this.handle(call);
      const put = (name: number, n: number, ...values: number[]): number => {
        const [comment, append] = values.splice(-2);
        const [value, literal] = make(values);
        const output = options.outputHeader?.();
        const key = name === 0 ? "" : keyOf(memory.unicodeAt(name), n).trim();
        if (key === "") return this.keepRoom(String(value), output);
        const old = this.card(handle, key);
        if (!old && append === 0 && !COMMENTARY.test(key)) return 0;
        const remark = comment === 0 ? old?.comment : memory.unicodeAt(comment);
        const card = makeCard(key, value, remark, literal === undefined ? {} : { literal });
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
