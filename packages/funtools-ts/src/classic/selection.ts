import {
  cellBytes,
  chooseColumns,
  type Column,
  FunError,
  type Handle,
  indexOfColumn,
  parseColumnType,
  requireColumn,
  typeLetter,
} from "@funtools-ts/core";
import type { TableOptions } from "@funtools-ts/core/internal";
import { type Member, fieldOf, heldColumn } from "./field.js";
import type { State } from "./state.js";
import type { ColumnInfo, ColumnSpec } from "./types.js";

export const COL_ACTIVE = 1;
export const COL_IBUF = 2;
export const COL_PTR = 4;
export const COL_READ = 8;
export const COL_WRITE = 16;
export const COL_REPLACEME = 32;

/** A line of C's table of columns. One that only passes through a merge has no field. */
interface Entry {
  readonly name: string;
  readonly column: Column;
  readonly mode: number;
  readonly field?: Member | undefined;
  /** Whether FunTableRowPut takes its values from the caller's rows. */
  readonly put?: boolean | undefined;
  /** `$REGION` or `$N` of a default selection, which only its own name activates. */
  readonly spare?: boolean | undefined;
}

/** The columns of a handle. A change makes a new one, so what is derived from it stays true. */
export interface Selection {
  readonly entries: readonly Entry[];
  /** Whether FunColumnSelect made it. */
  readonly own: boolean;
  readonly merge?: TableOptions["merge"];
  readonly asArrays?: boolean | undefined;
}

const isPseudo = (name: string): boolean => /^\$(region|n)$/i.test(name);
const isActive = ({ mode }: Entry): boolean => (mode & COL_ACTIVE) !== 0;
const sameName = (a: { name: string }, b: { name: string }): boolean => a.name.toUpperCase() === b.name.toUpperCase();

function spareEntries(withFields: boolean): Entry[] {
  return ["$region", "$n"].map((key) => {
    const column: Column = { name: key.toUpperCase(), type: "i32", repeat: 1 };
    const field = withFields ? fieldOf(key, key, column) : undefined;
    return { name: column.name, column, mode: COL_READ | COL_WRITE, field, put: withFields, spare: true };
  });
}

export function defaultSelection({ kind, columns }: Handle): Selection {
  const entries = columns.map(heldColumn).map((column): Entry => {
    const { name } = column;
    return { name, column, mode: COL_ACTIVE | COL_READ | COL_WRITE, field: fieldOf(name, name, column), put: true };
  });
  return { entries: kind === "table" ? [...entries, ...spareEntries(true)] : [], own: false };
}

interface SelectContext extends Pick<Selection, "merge" | "asArrays"> {
  /** Those of the file that rows come from, and whether the handle is that file. */
  readonly columns: readonly Column[];
  readonly reads: boolean;
}

export function select(specs: readonly ColumnSpec[], context: SelectContext): Selection {
  const { columns, merge, asArrays } = context;
  if (!specs.every(Array.isArray))
    throw new FunError("BAD_ARGUMENT", "give each column as an array: [name, type, mode]");
  const entries = specs.map((spec) => entryOf(spec, context));
  if (!merge) return { entries, own: true, asArrays };
  const replacing = merge === "replace" ? entries.filter(({ put }) => put) : [];
  const replaced = new Set(replacing.map(({ column }) => indexOfColumn(columns, column.name)));
  const passing = columns.map((column, index): Entry => {
    const mode = COL_ACTIVE | COL_IBUF | COL_WRITE | (replaced.has(index) ? COL_REPLACEME : 0);
    return { name: column.name, column, mode };
  });
  return { entries: [...passing, ...spareEntries(false), ...entries], own: true, merge, asArrays };
}

function entryOf([key, type, mode]: ColumnSpec, { columns, reads, merge }: SelectContext): Entry {
  if (!/^(r|w|rw|wr)$/.test(mode)) {
    throw new FunError("BAD_ARGUMENT", `the mode of column ${key} is r, w or rw, not ${mode}`);
  }
  const [read, write, pseudo] = [mode.includes("r"), mode.includes("w"), isPseudo(key)];
  // `$region` and `$n` are written as REGION and N, and a column of the file keeps the file's spelling.
  const asked = pseudo ? key.slice(1).toUpperCase() : key;
  const index = read && reads && !pseudo ? requireColumn(columns, asked) : indexOfColumn(columns, asked);
  const parsed = parseColumnType(
    index >= 0 && (read || merge) ? columns[index].name : asked,
    type.replace(/^\s*@/, ""),
  );
  const column = parsed.max === undefined ? parsed : { binSize: 1, ...parsed };
  const passes = merge !== undefined && merge !== "replace" && index >= 0;
  return {
    name: pseudo ? key.toUpperCase() : column.name,
    column,
    mode: COL_ACTIVE | (read ? COL_READ : 0) | (write && !passes ? COL_WRITE : 0) | (type.includes("@") ? COL_PTR : 0),
    field: fieldOf(key, read ? (pseudo ? key : column.name) : undefined, column),
    put: write && !(passes && merge === "append"),
  };
}

/** Applies an activation list: the active columns come first, in its order. */
export function activate(selection: Selection, list: string, { name: file }: State): Selection {
  const { entries } = selection;
  const ordinary = entries.filter(({ spare }) => !spare);
  // A selected `$region` is a column like any other, so it goes by a name that the list's rules do not know.
  const alias = (name: string): string =>
    isPseudo(name) && ordinary.some((entry) => sameName(entry, { name })) ? `#${name}` : name;
  const names = [...new Set(ordinary.filter(({ mode }) => !(mode & COL_REPLACEME)).map(({ name }) => name))];
  const columns = names.map((name): Column => ({ name: alias(name), type: "u8", repeat: 1 }));
  const chosen = chooseColumns(columns, list.replace(/\$\w+/g, alias), file, true).flatMap((choice) => {
    if (typeof choice === "number") return ordinary.filter(({ name }) => name === names[choice]);
    const spare = entries.find((entry) => sameName(entry, { name: choice }));
    if (!spare) throw new FunError("NO_COLUMN", `${choice} is not among the selected columns`);
    return spare;
  });
  const rest = entries.filter((entry) => !chosen.includes(entry));
  return {
    ...selection,
    entries: [
      ...chosen.map((entry) => ({ ...entry, mode: entry.mode | COL_ACTIVE })),
      ...rest.map((entry) => ({ ...entry, mode: entry.mode & ~COL_ACTIVE })),
    ],
  };
}

export function describe({ entries }: Selection): ColumnInfo[] {
  return entries.map(({ name, column, mode }, i) => {
    return { index: i + 1, name, type: typeLetter(column.type), mode, n: column.repeat, width: cellBytes(column) };
  });
}

/** The members of a row. */
export function activeFields({ entries }: Selection): Member[] {
  return entries.filter(isActive).flatMap(({ field }) => field ?? []);
}

/** The arguments of `Output.table`, and the fields whose values it takes. */
export function tableDefinition({ entries, own, merge }: Selection): {
  fields: Member[];
  definitions: Column[] | undefined;
  options: TableOptions;
} {
  const active = entries.filter(isActive);
  const fields = active.flatMap(({ field, put }) => (put && field ? field : []));
  const written = active.filter(({ mode }) => (mode & (COL_WRITE | COL_REPLACEME)) === COL_WRITE);
  const columns = written.map(({ name, column, spare }) => (spare ? name : column.name));
  if (!own) return { fields, definitions: undefined, options: { columns } };
  return { fields, definitions: fields.map(({ column }) => column), options: merge ? { merge, columns } : {} };
}
