import { type Batch, type ColumnData, isVariable, type Strided, selectedCount } from "../batch/batch.js";
import { copyBatch } from "../batch/copy.js";
import { encodeRecords, packedLayout, recordColumns } from "../batch/records.js";
import { type Column, indexOfColumn, layoutOf, requireColumn } from "../columns/column.js";
import { type ColumnChoice, chooseColumns } from "../columns/list.js";
import { parseColumnType } from "../columns/type-code.js";
import { FunError } from "../errors.js";
import type { Handle, RowsOptions } from "../handle-types.js";
import { HOST_IS_LITTLE_ENDIAN, isNumericType, sizeOf } from "../numeric.js";
import { columnOfChoice, pseudoValues } from "../rows/reader.js";
import { rowsIn, storeValues } from "./cells.js";
import type { ColumnDefinitions, TableOptions, TableOutput, WritableValues } from "./types.js";

/** Where the values of an output column come from: the caller's column, the reference's, or one over the other. */
export interface ColumnPlan {
  readonly column: Column;
  readonly given?: Column | undefined;
  readonly stored?: ColumnChoice | undefined;
}

function defineColumns(definitions: ColumnDefinitions): readonly Column[] {
  if (Array.isArray(definitions)) return definitions as readonly Column[];
  return Object.entries(definitions as Record<string, string>).map(([name, type]) =>
    isNumericType(type) || type === "bool" ? { name, type, repeat: 1 } : parseColumnType(name, type),
  );
}

function chosenColumns(input: Handle, list: string | undefined): ColumnPlan[] {
  if (input.kind !== "table") {
    throw new FunError("BAD_ARGUMENT", `extension ${input.index} is not a table`, { file: input.spec.file });
  }
  return chooseColumns(input.columns, list, input.spec.file).map((stored) => ({
    column: columnOfChoice(input.columns, stored, input.rowCount),
    stored,
  }));
}

export function planColumns(
  definitions: ColumnDefinitions | undefined,
  { merge, columns: list }: TableOptions,
  reference: Handle | undefined,
): ColumnPlan[] {
  const given = definitions && defineColumns(definitions);
  if (given && !merge) return given.map((column) => ({ column, given: column }));
  if (!reference)
    throw new FunError("BAD_ARGUMENT", `${merge ? "a merge" : "a table without columns"} needs a reference`);
  const plans = chosenColumns(reference, list);
  if (!given) return plans.map((plan) => ({ ...plan, given: plan.column }));

  for (const column of given) {
    const place = indexOfColumn(
      plans.map((plan) => plan.column),
      column.name,
    );
    const old = plans[place] as ColumnPlan | undefined;
    if (!old) {
      plans.push({ column, given: column });
    } else if (merge === "update") {
      plans[place] = { ...old, given: column };
    } else if (merge === "replace") {
      const { name, unit, min, max, binSize, keywords } = old.column;
      const own = Object.fromEntries(Object.entries(column).filter(([, value]) => value !== undefined));
      // A display format belongs to the old type.
      const kept = { unit, min, max, binSize, keywords: keywords?.filter(({ pattern }) => pattern !== "TDISP#") };
      plans.splice(place, 1);
      plans.push({ column: { ...kept, ...(own as unknown as Column), name }, given: column });
    }
  }
  return plans;
}

/** Some columns of a table, in a new order. */
export interface Projection {
  readonly columns: readonly Column[];
  /** The rows that pass the filter, as batches of just those columns. */
  scan(options?: RowsOptions): AsyncIterable<Batch>;
}

/** Applies an activation list such as `"x y $region"` to a table. Without one, all its columns stay. */
export function projectColumns(input: Handle, list?: string): Projection {
  const plans = chosenColumns(input, list);
  const needed = plans.flatMap(({ stored }) => (typeof stored === "number" ? stored : []));
  const regions = plans.some(({ stored }) => stored === "$region");
  return {
    columns: plans.map(({ column }) => column),
    async *scan(options) {
      for await (const batch of input.scan({ ...options, columns: needed, regions })) {
        // Values that are made for the selected rows alone need the other columns packed likewise.
        const rows = needed.length < plans.length && batch.selection ? copyBatch(input.columns, batch) : batch;
        yield { ...rows, columns: plans.map((plan) => storedData(plan, rows, batch)) };
      }
    },
  };
}

function storedData({ column, stored }: ColumnPlan, packed: Batch, original: Batch): ColumnData {
  if (typeof stored === "string") return storeValues(column, pseudoValues(stored, original), 1);
  const data = packed.columns[stored ?? -1] as ColumnData | undefined;
  if (data) return data;
  throw new FunError("BAD_ARGUMENT", `the stored rows lack column ${column.name}: read them with merge: true`);
}

export function tableOutput(
  plans: readonly ColumnPlan[],
  referenceColumns: readonly Column[],
  writeBatch: (batch: Batch) => Promise<void>,
): TableOutput {
  const columns = plans.map(({ column }) => column);

  /** The caller's key for each column that takes values. */
  function keysOf(values: object): (string | undefined)[] {
    const keys = Object.keys(values).map((name): Column => ({ name, type: "u8", repeat: 1 }));
    return plans.map(({ given }) => given && (keys[indexOfColumn(keys, given.name)] as Column | undefined)?.name);
  }

  async function write(values: Readonly<Record<string, WritableValues>>, stored?: Batch): Promise<void> {
    const keys = keysOf(values);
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
      if (!given || key === undefined) return old();
      const count = layoutOf(column.type === "string" || column.type === "bits" ? column : given).count;
      const rows = rowsIn(column, values[key], count);
      if (rows !== (length ??= rows)) {
        throw new FunError("BAD_ARGUMENT", `column ${column.name} has ${rows} rows, but the others have ${length}`);
      }
      const fresh = storeValues(column, values[key], count);
      return isVariable(fresh) || count >= layoutOf(column).count ? fresh : overlay(column, old(), fresh, count, rows);
    });
    await writeBatch({ firstRow: 0, length: length ?? 0, columns: data });
  }

  return {
    columns,
    write: async (values, stored) => {
      // A misspelt name must not leave the old values in place unnoticed.
      const known = [...columns, ...referenceColumns];
      for (const key of Object.keys(values)) if (!key.startsWith("$")) requireColumn(known, key);
      await write(values, stored);
    },
    async writeRows(rows, stored) {
      if (rows.length === 0) return;
      const keys = keysOf(rows[0]).flatMap((key) => key ?? []);
      const cells = keys.map((key) => [key, rows.map((row) => (row as Record<string, unknown>)[key])]);
      await write(Object.fromEntries(cells) as Record<string, WritableValues>, stored);
    },
    writeBatch,
  };
}

/** New values for the first elements of a vector, whose other elements stay. */
function overlay(column: Column, old: ColumnData, fresh: Strided, count: number, length: number): ColumnData {
  const layout = packedLayout([column], HOST_IS_LITTLE_ENDIAN);
  const bytes = new Uint8Array(length * layout.stride);
  encodeRecords([column], layout, { firstRow: 0, length, columns: [old] }, bytes);
  const size = count * sizeOf(layoutOf(column).type);
  for (let i = 0; i < length; i++) bytes.set(fresh.bytes.subarray(i * size, (i + 1) * size), i * layout.stride);
  return recordColumns(bytes, layout)[0];
}
