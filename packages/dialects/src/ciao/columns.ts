// Columns by name and by number, vector columns, and `[cols ...]`.

import { type Column, type Derivation, type FilterContext, suggest } from "@funtools-ts/core";
import { columnNamed } from "../queries.js";
import { errorAt, type Position, type Scanner } from "../scanner.js";

export const COLUMN = /#\d+|#row\b|[a-z_][\w.]*/iy;

/** The parts of a vector column, by the cards MTYPEn and MFORMn; else the name alone. */
export function componentsOf(name: string, context: FilterContext): string[] {
  const { header, columns } = context;
  if (/^#\d+$/.test(name)) return [columns[Number(name.slice(1)) - 1]?.name ?? name];
  if (columnNamed(context, name)) return [name];
  const card = header.cards.find(
    ({ key, value }) => /^MTYPE\d+$/.test(key) && String(value).trim().toUpperCase() === name.toUpperCase(),
  );
  const form =
    (card && header.string(card.key.replace("MTYPE", "MFORM"))) ?? (/^(sky|pos)$/i.test(name) ? "x,y" : name);
  return form.split(",").map((part) => part.trim());
}

export function requireNamed(context: FilterContext, name: string, at: Position): Column {
  const column = columnNamed(context, name);
  if (column) return column;
  throw errorAt(
    at,
    `no column ${name}: ${suggest(
      name,
      context.columns.map((one) => one.name),
    )}`,
    "NO_COLUMN",
  );
}

export interface ColumnChoice {
  readonly at: Position;
  readonly name: string;
  readonly isDropped: boolean;
  readonly newName: string | undefined;
}

export function columnChoices(scanner: Scanner): ColumnChoice[] {
  return scanner.list(() => {
    const { at } = scanner;
    const isDropped = !!scanner.take(/[-!]/y);
    const [first] = scanner.take("*") ?? scanner.expect(COLUMN, "a column");
    const old = !isDropped && scanner.take("=") ? scanner.expect(COLUMN, "a column")[0] : undefined;
    return { at, name: old ?? first, isDropped, newName: old && first };
  });
}

export function chooseColumns(choices: readonly ColumnChoice[], derivation: Derivation): void {
  const { context, shown } = derivation;
  const all = shown.map(({ name }) => name);
  const found = choices.map((choice) => {
    const { name, newName, at } = choice;
    const names = name === "*" ? all : componentsOf(name, context).map((part) => requireNamed(context, part, at).name);
    if (newName && names.length > 1)
      throw errorAt(at, `only a single column can be renamed, and ${name} is ${names.length}`, "UNSUPPORTED");
    // The filter, which sees both names, means the old column by an old name.
    if (newName && columnNamed(context, newName) && columnNamed(context, newName)?.name !== names[0])
      throw errorAt(at, `there is a column ${newName} already`, "BAD_ARGUMENT");
    return { ...choice, names };
  });
  const namesOf = (isDropped: boolean): string[] =>
    found.flatMap((one) => (one.isDropped === isDropped ? one.names : []));
  const [listed, dropped] = [namesOf(false), new Set(namesOf(true))];
  derivation.show((listed.length > 0 ? listed : all).filter((name) => !dropped.has(name)));
  for (const { names, newName } of found) if (newName) derivation.rename(names[0], newName);
}
