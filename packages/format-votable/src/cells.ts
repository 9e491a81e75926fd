// The cells of TABLEDATA, and the strings of any serialization.

import type { CellCollector } from "@funtools-ts/core/declared";
import type { Field } from "./field.js";

/** The characters of a cell, which in an array of strings are padded to one width. */
export function addCharacters(into: CellCollector, { column, nullText }: Field, text: string): void {
  const width = column.strings ? Number(column.shape?.[0]) : Infinity;
  for (let at = 0; at < text.length; at += width) {
    const part = text.slice(at, at + width);
    const zero = part.indexOf("\0");
    const string = zero < 0 ? part : part.slice(0, zero);
    into.addString(nullText !== undefined && string.trimEnd() === nullText ? "" : string);
  }
}

export function addCell(into: CellCollector, field: Field, text: string): void {
  const { type } = field.column;
  // Blanks count in a string, unless it was put on a line of its own.
  if (type === "string")
    return addCharacters(into, field, /^[ \t]*\n/.test(text) && /\n\s*$/.test(text.slice(-200)) ? text.trim() : text);
  const trimmed = text.trim();
  if (trimmed === "") return;
  if (field.count === 1 && !type.startsWith("c")) return into.addText(trimmed);
  // Bits and letters need no blanks between them.
  const isRun = type === "bits" || (type === "bool" && /^[TF10?]+$/i.test(trimmed));
  for (const word of trimmed.match(isRun ? /\S/g : /[^\s,]+/g) ?? []) into.addText(word);
}
