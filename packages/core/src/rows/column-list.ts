import type { Handle } from "../handle-types.js";

/** An activation list with `$x` and `$y` replaced by the names of the table's binning columns. */
export function withBinColumns(list: string, table: Handle): string {
  return list.replace(/(?<=(?:^|[\s,])[+-]?)\$([xy])(?=$|[\s,])/gi, (word, letter: string) => {
    const axis = table.context.plane().axes.at(letter.toLowerCase() === "x" ? 0 : 1);
    return axis ? table.columns[axis.column].name : word;
  });
}
