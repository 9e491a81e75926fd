import { type Card, parseNumber } from "@funtools-ts/core";
import { type Constant, constant, FALSE, TRUE } from "../expression/tree.js";
import type { Surroundings } from "./prepare.js";

const BUILT_IN = new Map<string, Constant>([
  ["T", TRUE],
  ["TRUE", TRUE],
  ["F", FALSE],
  ["FALSE", FALSE],
]);

/** The value of a card of the extension's header, or else of the primary header, or else a logical constant. */
export function headerValue(name: string, { header, primaryHeader }: Surroundings): Constant | undefined {
  return (
    cardValue(header.card(name)) ??
    cardValue(primaryHeader?.card(name)) ??
    BUILT_IN.get(name === "t" || name === "f" ? "" : name.toUpperCase())
  );
}

function cardValue(card: Card | undefined): Constant | undefined {
  const value = card?.value;
  if (!card || card.type === "commentary") return undefined;
  if (typeof value === "boolean") return { ...(value ? TRUE : FALSE), logical: true };
  if (typeof value === "bigint") return integer(value);
  if (typeof value === "number") return card.type === "integer" ? integer(BigInt(value)) : constant("f64", value);
  if (typeof value !== "string") return undefined;
  // A number in quotes, such as OBS_ID, serves as a number and as a string.
  const number = parseNumber(value);
  if (number === undefined) return constant("string", value);
  return { ...(/^\s*[+-]?\d+\s*$/.test(value) ? integer(BigInt(value)) : constant("f64", number)), text: value };
}

function integer(value: bigint): Constant {
  if (BigInt.asIntN(32, value) === value) return constant("i32", Number(value));
  if (BigInt.asIntN(64, value) === value) return constant("i64", value);
  return BigInt.asUintN(64, value) === value ? constant("u64", value) : constant("f64", Number(value));
}
