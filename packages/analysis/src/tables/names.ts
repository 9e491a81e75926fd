import { type Column, indexOfColumn } from "@funtools-ts/core";

/** A name that is taken gets the first free `_2`, `_3`. Cards that relate two columns follow them. */
export function withDistinctNames(tables: readonly (readonly Column[])[]): Column[] {
  const taken = new Set<string>();
  return tables.flatMap((columns) => {
    const names = columns.map(({ name }) => {
      let free = name;
      for (let n = 2; taken.has(free.toUpperCase()); n++) free = `${name}_${n}`;
      taken.add(free.toUpperCase());
      return free;
    });
    return columns.map((column, i) => ({
      ...column,
      name: names[i],
      keywords: column.keywords?.flatMap((keyword) => {
        if (keyword.partner === undefined) return [keyword];
        const partner = indexOfColumn(columns, keyword.partner);
        return partner < 0 ? [] : [{ ...keyword, partner: names[partner] }];
      }),
    }));
  });
}
