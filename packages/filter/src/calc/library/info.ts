import { type Handle, infoOf, suggest } from "@funtools-ts/core";
import { type Described, INFO_KEYS } from "@funtools-ts/core/internal";
import { errorAt } from "../../expression/syntax.js";
import { constant } from "../../expression/tree.js";
import { byteText } from "../memory.js";
import { extension, type Phrase } from "../nodes.js";
import { inOrder, int } from "../places.js";
import { type Builtin, withoutWord } from "./builtin.js";

const KEYS: Readonly<Record<string, (input: Described) => string | number | boolean | null>> = {
  ...INFO_KEYS,
  FUN_FNAME: ({ handle }) => handle.name,
  FUN_FILTER: ({ handle: { spec } }) => (spec.filter ? `[${spec.filter}]` : ""),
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
