import { type Column, distinctNames } from "../columns/column.js";
import { type ColumnChoice, chooseColumns } from "../columns/list.js";
import type { Handle } from "../handle-types.js";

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
