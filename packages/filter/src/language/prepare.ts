import { type FilterContext, indexOfColumn } from "@funtools-ts/core";
import type { WorldReader } from "../regions/world.js";
import { isSet, loadProgram, type Program } from "./includes.js";

/** What any filter may refer to, also one without a file. */
export type Surroundings = Pick<FilterContext, "host" | "header" | "primaryHeader" | "columns">;

/** All that compiling a filter has to wait for. */
export interface Prepared {
  readonly program: Program;
  readonly readWorld: WorldReader | undefined;
  /** FILTER_CFITSIO: TLMIN of a float column is the centre of the first pixel, as that of an integer column is. */
  readonly cfitsio: boolean;
}

export async function prepare(
  filter: string,
  { host, columns, header, primaryHeader }: Surroundings,
): Promise<Prepared> {
  const isColumn = (name: string): boolean => indexOfColumn(columns, name) >= 0;
  const program = await loadProgram(filter, host, {
    depthLimit: host.limits.expressionDepth,
    isColumn,
    isCard: (name) => [header, primaryHeader].some((one) => (one?.card(name)?.type ?? "commentary") !== "commentary"),
    isPadded: columns.some(({ digits }) => digits)
      ? (name) => Boolean(columns[indexOfColumn(columns, name)]?.digits)
      : undefined,
  });
  return {
    program,
    cfitsio: isSet("FILTER_CFITSIO", host),
    readWorld: program.usesWorld ? (await import("../regions/world.js")).readWorld : undefined,
  };
}
