import {
  type Column,
  cellBytes,
  chooseColumns,
  FunError,
  type Handle,
  indexOfColumn,
  parseColumnType,
  requireColumn,
  type TableOptions,
  typeLetter,
} from "@funtools-ts/core";
import { type Field, fieldOf, heldColumn } from "./field.js";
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
  readonly field?: Field | undefined;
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

/** `columns` are those of the file that rows come from, and `reads` says whether this handle is that file. */
export function select(
  specs: readonly ColumnSpec[],
  {
    columns,
    reads,
    merge,
    asArrays,
  }: Pick<Selection, "merge" | "asArrays"> & { columns: readonly Column[]; reads: boolean },
): Selection {
  const passing = merge
    ? columns.map((column): Entry => ({ name: column.name, column, mode: COL_ACTIVE | COL_IBUF | COL_WRITE }))
    : [];
  const entries = specs.map(([key, type, mode]): Entry => {
    if (!/^(r|w|rw|wr)$/.test(mode))
      throw new FunError("BAD_ARGUMENT", `the mode of column ${key} is r, w or rw, not ${mode}`);
    const [read, put] = [mode.includes("r"), mode.includes("w")];
    const index = isPseudo(key) ? -1 : read && reads ? requireColumn(columns, key) : indexOfColumn(columns, key);
    const name = isPseudo(key) ? key.toUpperCase() : index >= 0 && (read || merge) ? columns[index].name : key;
    const parsed = parseColumnType(isPseudo(key) ? name.slice(1) : name, type.trim().replace(/^@/, ""));
    const column = parsed.max === undefined ? parsed : { binSize: 1, ...parsed };
    const merged = merge !== undefined && index >= 0;
    if (merged && put && merge === "replace")
      passing[index] = { ...passing[index], mode: passing[index].mode | COL_REPLACEME };
    const bits =
      COL_ACTIVE |
      (read ? COL_READ : 0) |
      (put && (!merged || merge === "replace") ? COL_WRITE : 0) |
      (type.trim().startsWith("@") ? COL_PTR : 0);
    const field = fieldOf(key, read ? (isPseudo(key) ? key : name) : undefined, column);
    return { name, column, mode: bits, field, put: put && !(merged && merge === "append") };
  });
  return { entries: [...passing, ...(merge ? spareEntries(false) : []), ...entries], own: true, merge, asArrays };
}

/** Applies an activation list: the active columns come first, in its order. */
export function activate(selection: Selection, list: string): Selection {
  const { entries } = selection;
  const ordinary = entries.filter(({ spare }) => !spare);
  // A selected `$region` is a column like any other, so it goes by a name that the list's rules do not know.
  const alias = (name: string): string =>
    isPseudo(name) && ordinary.some((entry) => sameName(entry, { name })) ? `#${name}` : name;
  const names = [...new Set(ordinary.map(({ name }) => name))];
  const columns = names.map((name): Column => ({ name: alias(name), type: "u8", repeat: 1 }));
  const chosen = chooseColumns(columns, list.replace(/\$\w+/g, alias)).flatMap((choice) => {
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
export function activeFields({ entries }: Selection): Field[] {
  return entries.filter(isActive).flatMap(({ field }) => field ?? []);
}

/** The arguments of `Output.table`, and the fields whose values it takes. */
export function tableDefinition({ entries, own, merge }: Selection): {
  fields: Field[];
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
