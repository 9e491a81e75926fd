// Activation lists, which choose columns by name.

import { FunError } from "../errors.js";
import { type Column, distinctNames, indexOfColumn, requireColumn } from "./column.js";
import type { Handle } from "./handle.js";
import { nearestName } from "./suggest.js";

/** A column by its position, or one of the two that every table has: the region number and the row number. */
export type ColumnChoice = number | "$region" | "$n";

/**
 * Applies an activation list such as `"x y pha"`, `"-time -dx"` or `"pha + -time $region"` to a table's columns.
 *
 * Named columns come in the order named. Exclusions alone keep all the others. Beside included names they add nothing,
 * unless the list has a lone `+` (all) or `-` (none); such a list applies from left to right. An unknown name is
 * an error. With `lenient` a list may exclude a column that this table lacks, unless the name looks misspelt.
 */
export function chooseColumns(
  columns: readonly Column[],
  list: string | undefined,
  file?: string,
  lenient = false,
): ColumnChoice[] {
  const words = list?.split(/[\s,]+/).filter(Boolean) ?? [];
  const all = columns.map((_, index) => index);
  const hasAllOrNone = words.some((word) => word === "+" || word === "-");
  const includesColumn = words.some((word) => !/^(-|\+?\$(n|region)$)/i.test(word));
  const excludes = words.some((word) => word.startsWith("-"));
  const startsWithAll = words.length === 0 || (!hasAllOrNone && excludes && !includesColumn);

  const names = columns.map(({ name }) => name);
  const isAbsent = (word: string): boolean =>
    /^-[^$]/.test(word) && indexOfColumn(columns, word.slice(1)) < 0 && nearestName(word.slice(1), names) === undefined;

  const named = new Set<ColumnChoice>(startsWithAll ? all : []);
  const others = new Set<ColumnChoice>();
  for (const word of words) {
    if (word === "+") {
      for (const index of all) others.add(index);
    } else if (word === "-") {
      named.clear();
      others.clear();
    } else if (!(lenient && isAbsent(word))) {
      const choice = choiceOf(columns, word.replace(/^[+-]/, ""), file);
      if (word.startsWith("-")) {
        named.delete(choice);
        others.delete(choice);
      } else {
        named.add(choice);
      }
    }
  }
  const chosen = [...new Set([...named, ...others])];
  if (chosen.length === 0 && words.length > 0) {
    throw new FunError("BAD_ARGUMENT", `the column list "${list}" leaves no column`, { file });
  }
  return chosen;
}

export function choiceOf(columns: readonly Column[], name: string, file?: string): ColumnChoice {
  const lower = name.toLowerCase();
  return lower === "$region" || lower === "$n" ? lower : requireColumn(columns, name, file);
}

/** Applies an activation list to a table. As in C, excluding a column that it lacks is no error. */
export function activeColumns(table: Handle, list: string | undefined): ColumnChoice[] {
  const { columns, spec } = table;
  return chooseColumns(columns, list && withBinColumns(list, table), spec.file, true);
}

/** A table's columns, with the repeated ones that a list asks for as `ra_2` under that name: all, without a list. */
export function namedAsListed(columns: readonly Column[], list?: string): Column[] {
  const words = list?.toUpperCase().split(/[\s,+]+/);
  return distinctNames(columns).map((name, i) =>
    name !== columns[i].name && (words?.includes(name.toUpperCase()) ?? true) ? { ...columns[i], name } : columns[i],
  );
}

/** An activation list with `$x` and `$y` replaced by the names of the table's binning columns. */
export function withBinColumns(list: string, table: Handle): string {
  return list.replace(/(?<=(?:^|[\s,])[+-]?)\$([xy])(?=$|[\s,])/gi, (word, letter: string) => {
    const axis = table.context.plane().axes.at(letter.toLowerCase() === "x" ? 0 : 1);
    return axis ? distinctNames(table.columns)[axis.column] : word;
  });
}
