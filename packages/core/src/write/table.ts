import { FunError } from "../errors.js";
import { type Batch, type ColumnData, isVariable, selectedCount, type Strided } from "../model/batch.js";
import { cellBytes, type Column, distinctNames, layoutOf, requireColumn } from "../model/column.js";
import { HOST_IS_LITTLE_ENDIAN, typeOfArray } from "../model/numeric.js";
import { copyBatch, encodeRecords } from "../model/encode.js";
import { packedLayout, recordColumns } from "../model/records.js";
import type { TableOutput, WritableValues } from "../model/toolkit.js";
import type { StoredRows } from "../read/stored.js";
import { rowsIn, storeValues } from "./cells.js";
import { type ColumnPlan, storedData } from "./columns.js";

interface TableParts {
  readonly plans: readonly ColumnPlan[];
  readonly referenceColumns: readonly Column[];
  /** Whether the caller defined columns, each of which then needs values. */
  readonly defined: boolean;
  readonly warn: (message: string) => void;
  readonly writeBatch: (batch: Batch) => Promise<void>;
}

type Values = Readonly<Record<string, WritableValues>>;

export function tableOutput({ plans, referenceColumns, defined, warn, writeBatch }: TableParts): TableOutput {
  const columns = plans.map(({ column }) => column);
  let checkedSource: readonly Column[] = referenceColumns;

  /** A misspelt name must not leave the old values in place unnoticed. */
  function checkNames(names: readonly string[]): void {
    const known = [...columns, ...referenceColumns];
    for (const name of names) if (!name.startsWith("$")) requireColumn(known, name);
  }

  function checkSource({ source = checkedSource }: StoredRows): void {
    if (source === checkedSource) return;
    const odd = plans.find(
      ({ stored }) => typeof stored === "number" && !alike(referenceColumns[stored], source[stored]),
    );
    if (odd) throw new FunError("BAD_ARGUMENT", `the stored rows do not hold ${odd.column.name} as the reference does`);
    checkedSource = source;
  }

  async function write(values: Values, keys: readonly (string | undefined)[], stored?: Batch): Promise<void> {
    if (stored) checkSource(stored);
    const packed = stored?.selection ? copyBatch(referenceColumns, stored) : stored;
    let length = stored && selectedCount(stored);
    const data = plans.map((plan, i) => {
      const { column, given } = plan;
      const key = keys[i];
      const old = (): ColumnData => {
        if (packed && stored && plan.stored !== undefined) return storedData(plan, packed, stored);
        const advice = plan.stored === undefined ? "" : ": pass the batch's stored rows too";
        throw new FunError("BAD_ARGUMENT", `no values for column ${column.name}${advice}`);
      };
      if (given && key === undefined && defined)
        throw new FunError("BAD_ARGUMENT", `no values for column ${given.name}`);
      if (!given || key === undefined) return old();
      const count = numbersInCell(column, given, values[key]);
      const rows = rowsIn(column, values[key], count) ?? length;
      if (rows !== (length ??= rows)) {
        throw new FunError("BAD_ARGUMENT", `column ${column.name} has ${rows} rows, but the others have ${length}`);
      }
      const fresh = storeValues(column, values[key], { count, onWrap: plan.wraps ? warn : undefined });
      return isVariable(fresh) || fresh.stride >= cellBytes(column) ? fresh : overlay(column, old(), fresh, rows ?? 0);
    });
    await writeBatch({ firstRow: 0, length: length ?? 0, columns: data });
  }

  return {
    columns,
    async write(values, stored) {
      const names = Object.keys({ ...values });
      checkNames(names);
      await write(values, matchKeys(plans, names), stored);
    },
    async writeRows(rows, stored) {
      if (rows.length === 0 && !(stored && selectedCount(stored) > 0)) return;
      const names = Object.keys(rows.at(0) ?? {});
      if (stored && !defined) checkNames(names);
      const keys = matchKeys(plans, names);
      if (stored && rows.length !== selectedCount(stored)) {
        throw new FunError(
          "BAD_ARGUMENT",
          `${rows.length} rows cannot merge with ${selectedCount(stored)} stored ones`,
        );
      }
      const cells = keys.flatMap((key) => (key === undefined ? [] : [[key, cellsOf(rows, key)]]));
      await write(Object.fromEntries(cells) as Values, keys, stored);
    },
    writeBatch,
  };
}

function cellsOf(rows: readonly object[], key: string): unknown[] {
  return rows.map((row, i) => {
    const cell = (row as Record<string, unknown>)[key];
    if (cell === undefined && !(key in row)) throw new FunError("BAD_ARGUMENT", `row ${i + 1} has no ${key}`);
    return cell;
  });
}

/** The caller's key for each column that takes values: as spelled, or else in any case. A key serves one column. */
function matchKeys(plans: readonly ColumnPlan[], names: readonly string[]): (string | undefined)[] {
  const distinct = distinctNames(plans.map(({ column }) => column));
  const uppers = new Set(names.map((name) => name.toUpperCase()));
  const nameOf = ({ column, given, stored }: ColumnPlan, i: number): string | undefined => {
    const isRepeat = distinct[i] !== column.name && uppers.has(distinct[i].toUpperCase());
    return given && (typeof stored === "string" ? stored : isRepeat ? distinct[i] : given.name);
  };
  const free = new Set(names);
  const exact = plans.map(nameOf).map((name) => (name !== undefined && free.delete(name) ? name : undefined));
  const byUpper = new Map([...free].reverse().map((name) => [name.toUpperCase(), name]));
  return plans.map((plan, i) => {
    const upper = nameOf(plan, i)?.toUpperCase();
    if (exact[i] !== undefined || upper === undefined) return exact[i];
    const key = byUpper.get(upper);
    byUpper.delete(upper);
    return key;
  });
}

function alike(a: Column, b: Column | undefined): boolean {
  const parts = (column: Column): unknown[] => {
    const { name, type, variable = false, repeat, scale = 1, zero = 0 } = column;
    return [name.toUpperCase(), type, variable || repeat, scale, zero, column.null];
  };
  return b !== undefined && parts(a).every((part, i) => part === parts(b)[i]);
}

/** A bit field that is given as bytes has them all, though a whole one of 16 or 32 bits may be a single number. */
function numbersInCell(column: Column, given: Column, values: WritableValues): number {
  if (column.type === "string") return column.repeat;
  const first: unknown = Array.isArray(values) ? values[0] : values;
  const inBytes = typeOfArray(first) === "u8" || Array.isArray(first);
  return given.type === "bits" && inBytes ? cellBytes(given) : layoutOf(given).count;
}

/** New values for the first elements of a vector, whose other elements stay. */
function overlay(column: Column, old: ColumnData, fresh: Strided, length: number): ColumnData {
  const layout = packedLayout([column], HOST_IS_LITTLE_ENDIAN);
  const bytes = new Uint8Array(length * layout.stride);
  encodeRecords([column], layout, { firstRow: 0, length, columns: [old] }, bytes);
  const size = fresh.stride;
  for (let i = 0; i < length; i++)
    for (let k = 0; k < size; k++) bytes[i * layout.stride + k] = fresh.bytes[i * size + k];
  return recordColumns(bytes, layout)[0];
}
