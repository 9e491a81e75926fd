import {
  type Batch,
  cellReader,
  type Column,
  FunError,
  type Handle,
  type Host,
  type Output,
  stridedOf,
  type TaskOptions,
} from "@funtools-ts/core";
import { blankRows, lacksNull } from "../join/blanks.js";
import { type WriteJoined, writeOuterTable } from "../join/outer-table.js";
import { angleColumn, type AngleColumn, degreesIn } from "../sky/angles.js";
import { RowBuffer, rowsInBlock } from "../sort/row-buffer.js";
import { sortBatches } from "../sort/sort-batches.js";
import { requireTable, withDistinctNames } from "../tables/columns.js";
import { centreRows, type Centres, checkFixedAngles, type ConeAngle, namedColumns, readCentres } from "./centres.js";
import { ConeIndex } from "./cone-index.js";

export interface ConeOptions extends TaskOptions {
  readonly ra: ConeAngle;
  readonly dec: ConeAngle;
  readonly radius: ConeAngle;
  /** A table with a cone in each row. It is held in memory. */
  readonly list?: Handle | undefined;
  /** The input's columns of positions; by default RA and DEC, in their own units or else in degrees. */
  readonly raColumn?: AngleColumn | undefined;
  readonly decColumn?: AngleColumn | undefined;
  /** An activation list for the input's columns; all by default. */
  readonly columns?: string | undefined;
  /** Add RA_CEN, DEC_CEN and RAD_CEN, or the list's columns. With a list, either also adds its row as CONE_KEY. */
  readonly append?: "centre" | "list" | undefined;
  /** An activation list for the list's columns; all by default. */
  readonly listColumns?: string | undefined;
  /** Also write the input's rows that no cone holds, with the key -1. */
  readonly unmatchedRows?: boolean | undefined;
  /** Also write the cones that hold no row, with the key -2. */
  readonly unmatchedCones?: boolean | undefined;
}

const KEY: Column = { name: "CONE_KEY", type: "i32", repeat: 1 };
const [NO_CONE, NO_ROW] = [-1, -2];
/** The two sides of the join. */
const [INPUT, CONES] = [0, 1];

/**
 * Writes the rows of a table that lie within a radius of a position, or of each position of a list. They come in the
 * order of the list, and a row comes once for each cone that holds it. The input is read once.
 */
export async function coneSearch(input: Handle, output: Output, options: ConeOptions): Promise<void> {
  const { list, append, signal } = options;
  requireTable(input, "a cone search");
  if (append === "list" && !list) throw new FunError("BAD_ARGUMENT", "a join needs a list of centres");
  const angles = [options.ra, options.dec, options.radius];
  checkFixedAngles(angles);
  const kept = namedColumns(input, options.columns);
  const listKept = list && append === "list" ? namedColumns(list, options.listColumns) : [];
  const search = new Search(input, kept, options);
  const centres = await readCentres(angles, list, listKept, signal);

  // The row after the last cone is that of unmatched input rows.
  const cones = append === "centre" ? centreRows(centres, search.units) : centres.rows;
  cones.append(blankRows(cones.columns, 1));
  const own = kept.map((index) => input.columns[index]);
  const columns = withDistinctNames([own, cones.columns, list && append ? [KEY] : []]);
  const tables = [
    ...own.map((column) => (options.unmatchedCones && lacksNull(column) ? INPUT : undefined)),
    ...cones.columns.map((column) => (options.unmatchedRows && lacksNull(column) ? CONES : undefined)),
  ];
  const { host } = input.context;
  await writeOuterTable(output, { columns, tables, host, signal }, (write) =>
    writeRows(search.matches(centres), { own, cones, host, writeJoined: write }, options),
  );
}

interface Joining {
  /** The input's columns that are written. */
  readonly own: readonly Column[];
  /** What each cone adds to a row, and then a blank row. */
  readonly cones: RowBuffer;
  readonly host: Host;
  readonly writeJoined: WriteJoined;
}

async function writeRows(
  found: AsyncGenerator<Batch>,
  { own, cones, host, writeJoined }: Joining,
  options: ConeOptions,
): Promise<void> {
  const { list, append, signal } = options;
  const coneCount = cones.length - 1;
  const coneBatch = cones.batch();
  const added = new RowBuffer(cones.columns);
  const write = async (rows: Batch, numbers: Uint32Array, keyOf: (cone: number) => number): Promise<void> => {
    added.clear();
    added.append({ ...coneBatch, selection: { count: numbers.length, rows: numbers } });
    const columns = [...rows.columns.slice(0, own.length), ...added.batch().columns];
    const keys = new Int32Array(numbers).map(keyOf);
    if (list && append) columns.push(stridedOf(keys));
    const present = keys.map((key) => (key === NO_ROW ? 0 : 1 << INPUT) | (key === NO_CONE ? 0 : 1 << CONES));
    await writeJoined({ firstRow: 0, length: numbers.length, columns }, present);
  };

  let matches = found;
  if (coneCount > 1 || options.unmatchedRows) {
    const keys = [{ column: own.length }];
    matches = sortBatches(matches, { columns: [...own, KEY], keys, host, signal });
  }
  const used = new Uint8Array(coneCount + 1);
  const readNumbers = cellReader(KEY);
  for await (const rows of matches) {
    const numbers = new Uint32Array(rows.length);
    readNumbers(rows.columns[own.length], undefined, rows.length, numbers);
    for (let i = 0; i < numbers.length; i++) used[numbers[i]] = 1;
    await write(rows, numbers, (number) => (number < coneCount ? number + 1 : NO_CONE));
  }
  if (!options.unmatchedCones) return;
  const unused = Uint32Array.from({ length: coneCount }, (_, i) => i).filter((number) => !used[number]);
  const blanks = new RowBuffer(own);
  for (let first = 0, step = rowsInBlock(blanks); first < unused.length; first += step) {
    const numbers = unused.subarray(first, first + step);
    blanks.clear();
    blanks.append(blankRows(own, numbers.length));
    await write(blanks.batch(), numbers, () => NO_ROW);
  }
}

/** One pass over the input. */
class Search {
  /** Degrees in a unit of the RA column and of the Dec column. */
  readonly units: readonly number[];
  private readonly positions;

  constructor(
    private readonly input: Handle,
    private readonly kept: readonly number[],
    private readonly options: ConeOptions,
  ) {
    const { raColumn = { column: "RA" }, decColumn = { column: "DEC" } } = options;
    this.positions = [angleColumn(input, raColumn, true), angleColumn(input, decColumn, false)];
    this.units = this.positions.map(({ unit }) => degreesIn(unit));
  }

  /** In the order of the input: the kept columns of each match, and then the number of its cone. */
  async *matches({ degrees: [ras, decs, radii] }: Centres): AsyncGenerator<Batch> {
    const { input, kept, positions } = this;
    const { signal, onProgress, unmatchedRows = false } = this.options;
    const held = new RowBuffer(kept.map((index) => input.columns[index]));
    const pairs = new Pairs(new ConeIndex(ras, decs, radii), this.units, rowsInBlock(held), unmatchedRows);
    const columns = [...new Set([...kept, ...positions.map(({ index }) => index)])];
    for await (const batch of input.scan({ columns, signal, onProgress })) {
      const [ra, dec] = positions.map((position) => position.read(batch));
      for (let next = 0; next < ra.length; ) {
        next = pairs.collect(ra, dec, batch.selection?.rows, next);
        if (pairs.count === 0) continue;
        held.clear();
        held.append({ ...batch, columns: kept.map((index) => batch.columns[index]), selection: pairs });
        yield { firstRow: 0, length: pairs.count, columns: [...held.batch().columns, stridedOf(pairs.cones)] };
      }
    }
  }
}

/** Rows of a batch, each with a cone that holds it. */
class Pairs {
  count = 0;
  readonly rows: Uint32Array;
  readonly cones: Uint32Array;

  constructor(
    private readonly index: ConeIndex,
    private readonly units: readonly number[],
    private readonly enough: number,
    private readonly unmatched: boolean,
  ) {
    this.rows = new Uint32Array(enough + index.found.length);
    this.cones = new Uint32Array(this.rows.length);
  }

  /** Starts afresh at position `first`, stops when there are enough pairs, and gives the position to go on from. */
  collect(ra: Float64Array, dec: Float64Array, selected: Uint32Array | undefined, first: number): number {
    const { index, rows, cones, enough, unmatched } = this;
    const [raUnit, decUnit] = this.units;
    let count = 0;
    let i = first;
    for (; i < ra.length && count < enough; i++) {
      const found = index.search(ra[i] * raUnit, dec[i] * decUnit);
      for (let k = 0; k < found || (k === 0 && unmatched); k++) {
        rows[count] = selected ? selected[i] : i;
        cones[count++] = found > 0 ? index.found[k] : index.found.length;
      }
    }
    this.count = count;
    return i;
  }
}
