import type { FilterContext, Host } from "@funtools-ts/core";
import { isWorldSystem } from "../regions/coordinates.js";
import type { WorldReader } from "../regions/world.js";
import { nodesOf, type Query, quantityOf } from "./tree.js";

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
  const readWorld = nodes.some(usesWorld) ? (await import("../regions/world.js")).readWorld : undefined;
  return { query, nodes, readWorld, cfitsio: isSet("FILTER_CFITSIO", host) };
}

function usesWorld(node: Query): boolean {
  if (node.kind !== "shape") return false;
  const isAngle = ({ unit }: { unit: string }): boolean => unit === "degrees" || unit === "colons";
  return !!node.sky || isWorldSystem(node.system ?? "") || node.values.some((one) => isAngle(quantityOf(one)));
}

/** The names that the query's `gti()` tests give, with "" for the table's own. */
export function goodTimeNames({ nodes }: Prepared): Set<string> {
  return new Set(nodes.flatMap((node) => (node.kind === "gti" ? (node.name ?? "") : [])));
}

/** The C tools take only these words for true. */
export function isSet(variable: string, host: Host): boolean {
  return /^(?:true|yes|on|1)$/i.test(host.env(variable) ?? "");
}
