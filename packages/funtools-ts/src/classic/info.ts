import { FunError } from "@funtools-ts/core";
import type { Input } from "./input.js";
import { type State, stateOf } from "./state.js";
import { Target } from "./target.js";
import type { Fun, InfoKey, InfoValues, SettableKey } from "./types.js";

class Key<T> {
  constructor(
    readonly get: (state: State) => T,
    readonly set?: (state: State, value: T) => void,
  ) {}
}

export function key<T>(get: (state: State) => T): InfoKey<T> {
  return new Key(get) as unknown as InfoKey<T>;
}

export function settableKey<T>(get: (state: State) => T, set: (state: State, value: T) => void): SettableKey<T> {
  return new Key(get, set) as unknown as SettableKey<T>;
}

/** An input, or the reference of an output, which answers for it. */
export function inputFor(state: State): Input {
  if (!(state instanceof Target)) return state as Input;
  if (state.reference) return state.reference;
  throw state.error("BAD_ARGUMENT", "this key describes an input, and the output has no reference");
}

export function inputKey<T>(get: (input: Input) => T): InfoKey<T> {
  return key((state) => get(inputFor(state)));
}

/** The values of the keys, in their order. */
export function FunInfoGet<K extends InfoKey<unknown>[]>(fun: Fun, ...keys: K): InfoValues<K> {
  const state = stateOf(fun);
  return keys.map((asked, i): unknown => {
    if (asked instanceof Key) return asked.get(state);
    throw new FunError("BAD_ARGUMENT", `key ${i + 1} is none of the FUN_* keys`);
  }) as InfoValues<K>;
}

/** Sets one key, and gives 1. What it causes to be written is complete after the next call that is awaited. */
export function FunInfoPut<T>(fun: Fun, key: SettableKey<T>, value: NoInfer<T>): number {
  const state = stateOf(fun);
  if (!(key instanceof Key) || !key.set) throw new FunError("BAD_ARGUMENT", "this is not a key that can be set");
  key.set(state, value);
  return 1;
}
