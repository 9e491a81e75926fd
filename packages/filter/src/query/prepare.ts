import { type Card, type FilterContext, type Host, parseNumber } from "@funtools-ts/core";
import { constant, type Constant, FALSE, TRUE } from "../expression/tree.js";
import { isWorldSystem } from "../geometry/coordinates.js";
import type { WorldReader } from "../geometry/world.js";
import { isAngle, nodesOf, type Query } from "./tree.js";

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

/** What any filter may refer to, also one without a file. */
export type Surroundings = Pick<FilterContext, "host" | "header" | "primaryHeader" | "columns" | "narrows">;

/** A query with all that binding it has to wait for. */
export interface Prepared {
  readonly query: Query;
  readonly nodes: readonly Query[];
  readonly readWorld: WorldReader | undefined;
  /** FILTER_CFITSIO: TLMIN of a float column is the centre of the first pixel, as that of an integer column is. */
  readonly cfitsio: boolean;
}

export async function prepare(query: Query, { host }: Surroundings): Promise<Prepared> {
  const nodes = nodesOf(query);
  const readWorld = nodes.some(usesWorld) ? (await import("../geometry/world.js")).readWorld : undefined;
  return { query, nodes, readWorld, cfitsio: isSet("FILTER_CFITSIO", host) };
}

function usesWorld(node: Query): boolean {
  return node.kind === "shape" && (!!node.sky || isWorldSystem(node.system ?? "") || node.values.some(isAngle));
}

/** The names that the query's `gti()` tests give, with "" for the table's own. */
export function goodTimeNames({ nodes }: Prepared): Set<string> {
  return new Set(nodes.flatMap((node) => (node.kind === "gti" ? (node.name ?? "") : [])));
}

/** The C tools take only these words for true. */
export function isSet(variable: string, host: Host): boolean {
  return /^(?:true|yes|on|1)$/i.test(host.env(variable) ?? "");
}
