import { type Column, FunError, parseColumnType } from "@funtools-ts/core";

/** A column as a header or `cols=` gives it. Without `declared` its type comes from its values. */
export interface NamedColumn {
  readonly name: string;
  readonly declared?: Column | undefined;
}

export function parseColumnList(list: string): NamedColumn[] {
  const items = list.replace(/^\s*\((.*)\)\s*$/s, "$1").split(/[\s,]+/);
  return items.filter(Boolean).map((item) => (item.includes(":") ? typedColumn(item) : { name: columnName(item) }));
}

/** Reads `name:type[:limits]`. */
export function typedColumn(text: string): NamedColumn {
  const colon = text.indexOf(":");
  const declared = parseColumnType(columnName(text.slice(0, colon)), text.slice(colon + 1));
  const { name, type, repeat } = declared;
  const fits = type === "string" ? repeat > 0 : type === "bits" ? [8, 16, 32].includes(repeat) : repeat === 1;
  if (!fits || type === "c64" || type === "c128") {
    throw new FunError("UNSUPPORTED", `${text} cannot be read from text, where a cell is one number or one string`);
  }
  return { name, declared };
}

/** Names the columns of a table. Catalogues have pairs such as e_B and E_B, which keep their case to stay apart. */
export function namer(names: readonly string[]): (text: string) => string {
  const counts = new Map<string, number>();
  for (const name of new Set(names.map((text) => text.trim()))) {
    counts.set(columnName(name), (counts.get(columnName(name)) ?? 0) + 1);
  }
  return (text) => ((counts.get(columnName(text)) ?? 0) > 1 ? text.trim() : columnName(text));
}

function columnName(text: string): string {
  return text.trim().replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}
