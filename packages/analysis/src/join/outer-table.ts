import {
  type Batch,
  type Column,
  type ColumnData,
  cellReader,
  FunError,
  type Host,
  isBigType,
  type NumericArray,
  type NumericType,
  newArray,
  type Output,
  stridedOf,
  throwIfAborted,
} from "@funtools-ts/core";
import { NullSearch } from "@funtools-ts/core/internal";
import { RowBuffer } from "../sort/row-buffer.js";
import { type Run, readBlock, writeRun } from "../sort/runs.js";
import { WIDER } from "../tables/columns.js";

/**
 * Takes rows that are made of the rows of several tables, with a blank row for each table that has none. The batch has no
 * selection. `present` has for each row a bit for each table that has a row in it.
 */
export type WriteJoined = (batch: Batch, present: Int32Array) => Promise<void>;

interface OuterTable {
  readonly columns: readonly Column[];
  /** For each column that lacks a null and whose table may have no match, the number of that table. */
  readonly tables: readonly (number | undefined)[];
  readonly host: Host;
  readonly signal: AbortSignal | undefined;
}

const PRESENT: Column = { name: "", type: "i32", repeat: 1 };

/**
 * Writes the rows that `produce` gives. An integer column of a table that had no match somewhere gets a null value that none of its cells
 * holds. That value comes before the rows in a file, so while one may be needed, they wait in scratch space.
 */
export async function writeOuterTable(
  output: Output,
  settings: OuterTable,
  produce: (write: WriteJoined) => Promise<void>,
): Promise<void> {
  const { columns, tables, host, signal } = settings;
  const gaps = tables.flatMap((table, index) => (table === undefined ? [] : [new Gaps(columns[index], index, table)]));
  if (gaps.length === 0) {
    const table = await output.table(columns);
    return produce((batch) => table.writeBatch(batch));
  }
  const held = new RowBuffer([...columns, PRESENT]);
  const scratch = host.scratch();
  try {
    const run: Run[number][] = [];
    await produce(async (batch, present) => {
      for (const one of gaps) one.see(batch, present);
      held.clear();
      held.append({ ...batch, columns: [...batch.columns, stridedOf(present)] });
      run.push(...(await writeRun(scratch, [held])));
    });
    const filled = new Map(
      gaps.filter(({ exist }) => exist).map((one) => [one.index, { one, column: one.withNull() }]),
    );
    const table = await output.table(columns.map((column, index) => filled.get(index)?.column ?? column));
    for (const block of run) {
      throwIfAborted(signal);
      await readBlock(scratch, block, held);
      const batch = held.batch();
      const present = new Int32Array(batch.length);
      cellReader(PRESENT)(batch.columns[columns.length], undefined, batch.length, present);
      const data = batch.columns.slice(0, -1);
      for (const [index, { one, column }] of filled) data[index] = one.fill(batch, present, column);
      await table.writeBatch({ ...batch, columns: data });
    }
  } finally {
    await scratch.close();
  }
}

/** The rows in which an integer column has no value. */
class Gaps {
  exist = false;
  private readonly search: NullSearch;
  private readonly read;

  constructor(
    private readonly column: Column,
    readonly index: number,
    private readonly table: number,
  ) {
    this.search = new NullSearch(column);
    this.read = cellReader({ ...column, scale: undefined, zero: undefined }, { count: column.repeat });
  }

  see(batch: Batch, present: Int32Array): void {
    const { search, table } = this;
    const { repeat } = this.column;
    const values = this.stored(batch, isBigType(this.column.type) ? this.column.type : "f64");
    for (let row = 0; row < batch.length; row++) {
      if (((present[row] >> table) & 1) === 0) this.exist = true;
      else for (let k = row * repeat; k < (row + 1) * repeat; k++) search.see(values[k]);
    }
  }

  /** The column with a null value, in a wider type if its own has none to spare. */
  withNull(): Column {
    const { column } = this;
    const free = this.search.free();
    if (free !== undefined) return { ...column, null: free };
    const type = WIDER[column.type];
    if (!type) throw new FunError("UNSUPPORTED", `column ${column.name} has no integer to spare for a null`);
    return { ...column, type, null: new NullSearch({ name: "", type, repeat: 1 }).free() };
  }

  fill(batch: Batch, present: Int32Array, { type, repeat, null: blank }: Column): ColumnData {
    const values = this.stored(batch, type as NumericType);
    for (let row = 0; row < batch.length; row++) {
      if (((present[row] >> this.table) & 1) !== 0) continue;
      for (let k = row * repeat; k < (row + 1) * repeat; k++) values[k] = blank as number;
    }
    return stridedOf(values, repeat);
  }

  private stored({ columns, length }: Batch, type: NumericType): NumericArray {
    const values = newArray(type, length * this.column.repeat);
    this.read(columns[this.index], undefined, length, values);
    return values;
  }
}
