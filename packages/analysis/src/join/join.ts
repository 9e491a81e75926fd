import {
  chooseColumns,
  type Column,
  FunError,
  type Handle,
  indexOfColumn,
  layoutOf,
  type Output,
  requireColumn,
  type TaskOptions,
} from "@funtools-ts/core";
import { columnSubset, type ColumnSubset } from "@funtools-ts/core/internal";
import { checkSortable } from "../sort/keys.js";
import { RowBuffer } from "../sort/row-buffer.js";
import { sortBatches } from "../sort/sort-batches.js";
import { requireTable, withDistinctNames } from "../tables/columns.js";
import { blankRow, type BlankValue, lacksNull } from "./blanks.js";
import { type WriteJoined, writeOuterTable } from "./outer-table.js";
import { matchEqual, type Matches, matchNear, Side } from "./side.js";

export interface JoinInput {
  readonly table: Handle;
  /** The column to join on: a number or a string. */
  readonly key: string;
  /** An activation list. By default the view's, or else all columns. */
  readonly columns?: string | undefined;
  /** By column name, the values to write in place of nulls where this table has no match. A name that it lacks is passed over. */
  readonly blanks?: Iterable<readonly [column: string, value: BlankValue]> | undefined;
}

export interface JoinOptions extends TaskOptions {
  /** Limits on a row's joins, which are one fewer than the tables that it comes from. By default there are none. */
  readonly minJoins?: number | undefined;
  readonly maxJoins?: number | undefined;
  /** Join two tables where their numeric keys are at most this far apart. */
  readonly tolerance?: number | undefined;
  /** The name of a further column, with a bit for each table that the row comes from, the first table's lowest. */
  readonly status?: string | undefined;
}

const MOST_TABLES = 32;
const BATCH_BYTES = 2 ** 20;
const BATCH_ROWS = 2 ** 14;

/**
 * Writes the full outer join of 2 to 32 tables in the order of their keys, with every combination of rows whose keys
 * are equal. Null, NaN and empty keys join nothing. Each table is sorted here, so none needs an index.
 */
export async function joinTables(
  inputs: readonly JoinInput[],
  output: Output,
  options: JoinOptions = {},
): Promise<void> {
  const { status, signal } = options;
  const parts = inputs.map(partOf);
  checkJoin(parts, options);
  const written = parts.map(({ columns }) => columns.slice(0, -1));
  if (status !== undefined) written.push([{ name: status, type: "bits", repeat: 32 }]);
  const columns = withDistinctNames(written);
  if (columns.length === 0) throw new FunError("BAD_ARGUMENT", "the column lists leave no column");
  parts.forEach(({ table }, i) => {
    output.header.set(`JFILE${i + 1}`, table.name, "join file");
  });
  const mayLack = (options.minJoins ?? 0) < parts.length - 1;
  const tables = parts.flatMap(({ blanks }, table) =>
    written[table].map((column, i) => (mayLack && lacksNull(column, blanks[i]) ? table : undefined)),
  );
  const { host } = parts[0].table.context;
  await writeOuterTable(output, { columns, tables, host, signal }, (write) => matchAll(parts, write, options));
}

async function matchAll(parts: readonly Part[], write: WriteJoined, options: JoinOptions): Promise<void> {
  const { tolerance, signal, onProgress } = options;
  const sides = parts.map(({ table, rows, columns }) => {
    const { host } = table.context;
    const keys = [{ column: columns.length - 1, nullsLast: true }];
    const memoryBytes = host.limits.memoryBytes / parts.length;
    const settings = { columns, keys, host, memoryBytes, rowCount: table.rowCount, signal };
    return new Side(columns, sortBatches(rows.scan({ signal, onProgress }), settings));
  });
  try {
    const matches = writingMatches(parts, sides, write, options);
    await (tolerance === undefined ? matchEqual(sides, matches) : matchNear(sides, tolerance, matches));
    await matches.flush();
  } finally {
    await Promise.all(sides.map((side) => side.close()));
  }
}

/** One table's columns to write, and after them its key. */
interface Part {
  readonly table: Handle;
  readonly rows: ColumnSubset;
  readonly columns: readonly Column[];
  readonly key: Column;
  readonly blanks: readonly (BlankValue | undefined)[];
}

function partOf({ table, key: name, columns: list = table.spec.columns, blanks = [] }: JoinInput): Part {
  requireTable(table, "a join");
  const index = requireColumn(table.columns, name, table.name);
  const key = table.columns[index];
  checkSortable(key, table.name);
  if (key.type !== "string" && layoutOf(key).count !== 1) {
    throw new FunError("BAD_ARGUMENT", `column ${key.name} is neither a number nor a string`, { file: table.name });
  }
  const choices = [...(list?.trim() === "-" ? [] : chooseColumns(table.columns, list, table.name)), index];
  const rows = columnSubset(table, choices);
  const { columns } = rows;
  const values = new Map([...blanks].map(([name, value]) => [indexOfColumn(columns.slice(0, -1), name), value]));
  return { table, rows, columns, key, blanks: columns.map((_, i) => values.get(i)) };
}

function checkJoin(parts: readonly Part[], { tolerance, minJoins = 0, maxJoins = Infinity }: JoinOptions): void {
  const fail = (message: string): never => {
    throw new FunError("BAD_ARGUMENT", message);
  };
  if (parts.length < 2 || parts.length > MOST_TABLES)
    fail(`a join takes 2 to ${MOST_TABLES} tables, not ${parts.length}`);
  const text = parts.find(({ key }) => key.type === "string");
  const number = parts.find(({ key }) => key.type !== "string");
  if (text && number) {
    fail(
      `cannot join the strings ${text.key.name} of ${text.table.name} with the numbers ${number.key.name} of ${number.table.name}`,
    );
  }
  if (minJoins > maxJoins) fail(`the least number of joins, ${minJoins}, is above the greatest, ${maxJoins}`);
  if (tolerance === undefined) return;
  if (!(tolerance > 0)) fail(`the tolerance must be positive, not ${tolerance}`);
  if (parts.length > 2) fail(`a tolerance joins only two tables, not ${parts.length}`);
  if (text) fail(`a tolerance needs numeric keys, and ${text.key.name} holds strings`);
}

function writingMatches(
  parts: readonly Part[],
  sides: readonly Side[],
  write: WriteJoined,
  options: JoinOptions,
): Matches {
  const { minJoins = 0, maxJoins = Infinity, status } = options;
  const buffers = parts.map(({ columns }) => new RowBuffer(columns));
  const bits = new DataView(new ArrayBuffer(4 * BATCH_ROWS));
  const presence = new Int32Array(BATCH_ROWS);
  // Each is made when it is first needed, since a value that is never written need not fit.
  const blankRows: (RowBuffer | undefined)[] = [];
  return {
    wants: (tables) => tables - 1 >= minJoins && tables - 1 <= maxJoins,
    add(rows) {
      let present = 0;
      let size = 0;
      for (let i = 0; i < sides.length; i++) {
        if (rows[i] < 0) {
          buffers[i].appendRow((blankRows[i] ??= blankRow(parts[i].columns, parts[i].blanks)), 0);
        } else {
          sides[i].copyTo(buffers[i], rows[i]);
          present |= 1 << i;
        }
        size += buffers[i].size;
      }
      bits.setInt32(4 * (buffers[0].length - 1), present);
      presence[buffers[0].length - 1] = present;
      return size >= BATCH_BYTES || buffers[0].length === BATCH_ROWS;
    },
    async flush() {
      const { length } = buffers[0];
      const columns = buffers.flatMap((buffer) => buffer.batch().columns.slice(0, -1));
      if (status !== undefined) {
        columns.push({ bytes: new Uint8Array(bits.buffer), offset: 0, stride: 4, littleEndian: false });
      }
      if (length > 0) await write({ firstRow: 0, length, columns }, presence.subarray(0, length));
      for (const buffer of buffers) buffer.clear();
    },
  };
}
