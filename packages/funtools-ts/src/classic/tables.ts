import { FunError } from "@funtools-ts/core";
import { withBinColumns } from "@funtools-ts/core/internal";
import { rowsIn } from "./cursor.js";
import { Input, inputOf } from "./input.js";
import { activate, describe, select } from "./selection.js";
import { choiceIn, MASKS, type State, stateOf } from "./state.js";
import { Target, targetOf } from "./target.js";
import type { Batch, ColumnInfo, Columns, ColumnSpec, Fun, Plist, Row } from "./types.js";

const MERGES = { update: "update", replace: "replace", append: "append" } as const;
const AS_ARRAYS = { aos: false, arrayofstructs: false, soa: true, structofarrays: true };

function inputBehind(state: State): Input | undefined {
  return state instanceof Target ? state.reference : (state as Input);
}

export function columnInfos(state: State): ColumnInfo[] {
  const { columns } = state as Input | Target;
  return columns ? describe(columns) : [];
}

/** Sets the members of a row, and gives their number. The plist takes `merge=update|replace|append` and `org=aos|soa`. */
export function FunColumnSelect(fun: Fun, plist: Plist, ...columns: ColumnSpec[]): number {
  const state = stateOf(fun);
  const selection = select(columns, {
    columns: inputBehind(state)?.handle.columns ?? [],
    reads: state instanceof Input,
    merge: choiceIn(plist, "merge", MERGES),
    asArrays: choiceIn(plist, "org", AS_ARRAYS),
  });
  (state as Input | Target).select(selection);
  return columns.length;
}

/** Picks and orders the selected columns. Without a list it takes the view's, or else FUN_COLUMNS. */
export function FunColumnActivate(fun: Fun, list: string | null, plist?: Plist): void;
export function FunColumnActivate(fun: Fun, list: string | null): void {
  const state = stateOf(fun) as Input | Target;
  const handle = inputBehind(state)?.handle;
  const words = (list?.trim() || handle?.spec.columns || state.host.env("FUN_COLUMNS"))?.trim();
  const { columns } = state;
  if (words && columns?.entries.length)
    state.select(activate(columns, handle ? withBinColumns(words, handle) : words, state));
}

/** A selected column by its name, or with a null name by its position from 0. */
export function FunColumnLookup(fun: Fun, name: string | null, which = 0): ColumnInfo | null {
  const columns = columnInfos(stateOf(fun));
  if (name === null) return columns[which] ?? null;
  const upper = name.toUpperCase();
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toUpperCase() === upper) ??
    null
  );
}

/** Up to `maxrow` more rows, or null at the end. With `mask=transparent` in the first call no row is filtered out. */
export function FunTableRowGet<R extends object = Row[]>(
  fun: Fun,
  rows: null,
  maxrow: number,
  plist?: Plist,
): Promise<Batch<R> | null>;
export function FunTableRowGet<R extends object>(
  fun: Fun,
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- only a null buffer has a default type
  rows: R,
  maxrow: number,
  plist?: Plist,
): Promise<Batch<R> | null>;
export async function FunTableRowGet(
  fun: Fun,
  rows: object | null,
  maxrow: number,
  plist?: Plist,
): Promise<Batch<object> | null> {
  const input = inputOf(fun);
  return input.alone(async () => {
    if (!Number.isInteger(maxrow) || maxrow < 1)
      throw input.error("BAD_ARGUMENT", `maxrow must be 1 or more, not ${maxrow}`);
    const { rowMaker } = input;
    const asArrays = input.columns.asArrays ?? false;
    if (rows && Array.isArray(rows) === asArrays) {
      throw input.error(
        "BAD_ARGUMENT",
        `the rows must be ${asArrays ? "an object of arrays, as org=soa says" : "an array"}`,
      );
    }
    if (rows && asArrays) rowMaker.checkArrays(rows as Row, maxrow);
    input.used = true;
    const pieces = await input.cursor.next(maxrow, choiceIn(plist, "mask", MASKS) === "transparent");
    if (pieces.length === 0) return null;
    const filled = asArrays
      ? rowMaker.arrays(pieces, rows as Row | null)
      : rowMaker.objects(pieces, (rows ?? []) as Row[]);
    return { rows: filled, nrow: rowsIn(pieces) };
  });
}

/** Makes row `nrow` of the file, counted from 1 and before the filter, the next to be read. Gives the one that was next. */
export function FunTableRowSeek(fun: Fun, nrow: number, plist?: Plist): Promise<number>;
export async function FunTableRowSeek(fun: Fun, nrow: number): Promise<number> {
  const input = inputOf(fun);
  if (input.handle.kind !== "table") throw input.error("BAD_ARGUMENT", "only a table has rows to seek");
  if (!Number.isSafeInteger(nrow) || nrow < 1)
    throw input.error("BAD_ARGUMENT", `rows count from 1, so there is no ${nrow}`);
  return (await input.alone(() => input.cursor.seek(nrow - 1))) + 1;
}

/** Adds the first `nrow` rows to the table. In a merge `idx` is the first one's place among the rows read last. */
export function FunTableRowPut(
  fun: Fun,
  rows: readonly object[] | Columns,
  nrow: number,
  idx: number,
  plist?: Plist,
): Promise<number>;
export async function FunTableRowPut(
  fun: Fun,
  rows: readonly object[] | Columns,
  nrow: number,
  idx: number,
): Promise<number> {
  const target = targetOf(fun);
  const held = Array.isArray(rows) ? rows.length : typeof rows === "object" && rows ? Infinity : 0;
  if (!Number.isInteger(nrow) || nrow < 0 || nrow > held) {
    throw new FunError("BAD_ARGUMENT", `cannot write ${nrow} of the ${held} rows that are given`, {
      file: target.name,
    });
  }
  await target.alone(() => target.putRows(rows, nrow, idx));
  return nrow;
}

export const FunEventsGet: typeof FunTableRowGet = FunTableRowGet;
export const FunEventsPut: typeof FunTableRowPut = FunTableRowPut;
