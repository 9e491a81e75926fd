// The way in to our own language, which covers region files and REGION tables too.

import { indexOfColumn } from "@funtools-ts/core";
import type { IndexSettings } from "../index-search/indexed-ranges.js";
import { headerValue } from "../query/header-values.js";
import type { Surroundings } from "../query/prepare.js";
import type { Query } from "../query/tree.js";
import { loadProgram } from "./includes.js";
import { meaningOf } from "./meaning.js";
import type { ParseOptions } from "./parser.js";

/** A text's query, and what else it says. */
export interface Parsed {
  readonly query: Query;
  readonly index?: IndexSettings;
  /** The regions that ds9 tags as background. If all are, they are the query too. */
  readonly background?: (() => Query) | undefined;
  readonly onlyBackground?: boolean;
}

export async function parseText(text: string, surroundings: Surroundings): Promise<Parsed> {
  const { host, columns, header, primaryHeader, narrows } = surroundings;
  const columnOf = (name: string): (typeof columns)[number] | undefined => columns[indexOfColumn(columns, name)];
  const options: ParseOptions = {
    limits: host.limits,
    narrows,
    isColumn: (name) => columnOf(name) !== undefined,
    isFlag(name) {
      const column = columnOf(name);
      if (column) return column.type === "bool" || (column.type === "bits" && column.repeat === 1);
      return [0, 1].includes(Number(headerValue(name, surroundings)?.value));
    },
    isCard: (name) => [header, primaryHeader].some((one) => (one?.card(name)?.type ?? "commentary") !== "commentary"),
    isPadded: columns.some(({ digits }) => digits) ? (name) => Boolean(columnOf(name)?.digits) : undefined,
  };
  const program = await loadProgram(text, host, options);
  const { notSource, notBackground, onlyBackground } = program.roles;
  const background = notBackground && ((): Query => meaningOf(program, notBackground, options));
  return { query: meaningOf(program, notSource, options), index: program.index, background, onlyBackground };
}
