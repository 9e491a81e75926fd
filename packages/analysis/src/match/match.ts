import {
  type Batch,
  type Column,
  FunError,
  type Handle,
  indexOfColumn,
  type Output,
  suggest,
  type TaskOptions,
} from "@funtools-ts/core";
import { columnSubset, degreesIn } from "@funtools-ts/core/internal";
import type { ConeAngle } from "../cone/centres.js";
import { lacksNull } from "../join/blanks.js";
import { writeOuterTable } from "../join/outer-table.js";
import { angleColumn, type Angles } from "../sky/angles.js";
import { catalogueOf, type PositionOptions } from "../sky/catalogue.js";
import { sortBatches } from "../sort/sort-batches.js";
import { withDistinctNames } from "../tables/columns.js";
import { A, B, conesAtOnce, findPairs, PAIR_COLUMNS, SEPARATION } from "./pairs.js";
import { doublesOf, PointSource } from "./points.js";
import { chosenPairs, withRows } from "./rows.js";

export interface MatchSide extends PositionOptions {
  /** An activation list for the columns that are written. By default the view's, or else all. */
  readonly columns?: string | undefined;
}

export interface MatchOptions extends TaskOptions {
  /** Degrees, a value with its unit, or a column of A or else of B, in its own unit or in degrees. */
  readonly radius: ConeAngle;
  /** Give every pair, the nearest of each row of A first. */
  readonly all?: boolean | undefined;
  /** Keep the rows of A that have no match, with nulls. */
  readonly keepUnmatched?: boolean | undefined;
  readonly a?: MatchSide | undefined;
  readonly b?: MatchSide | undefined;
}

/** Rows count from 0 among those that pass their table's filter. Without a match, `b` and `separation` are NaN. */
export interface MatchedPairs {
  readonly a: Float64Array;
  readonly b: Float64Array;
  /** In arcseconds. */
  readonly separation: Float64Array;
}

const SEPARATION_COLUMN: Column = { name: "SEPARATION", type: "f64", repeat: 1, unit: "arcsec" };

/**
 * Writes each row of A with its nearest row of B within the radius and their SEPARATION in arcseconds, in the order of
 * A. Either table may be larger than memory.
 */
export async function matchTables(a: Handle, b: Handle, output: Output, options: MatchOptions): Promise<void> {
  const { keepUnmatched, signal, onProgress } = options;
  const task = { signal, onProgress };
  const match = await prepare(a, b, options);
  const [ofA, ofB] = [columnSubset(a, options.a?.columns), columnSubset(b, options.b?.columns)];
  const { host } = a.context;
  const byB = sortBatches(match.pairs, { ...match.sorting, columns: PAIR_COLUMNS, keys: [{ column: B }] });
  const pairs = match.inOrder(withRows(byB, B, ofB, task), [...PAIR_COLUMNS, ...ofB.columns]);

  // An earlier match's SEPARATION gives way to this one's.
  const [separation, ...named] = withDistinctNames([[SEPARATION_COLUMN], ofA.columns, ofB.columns]);
  const tables = named.map((column, i) =>
    keepUnmatched && i >= ofA.columns.length && lacksNull(column) ? B : undefined,
  );
  const startOfA = PAIR_COLUMNS.length + ofB.columns.length;
  await writeOuterTable(output, { columns: [...named, separation], tables, host, signal }, async (write) => {
    for await (const batch of withRows(pairs, A, ofA, task)) {
      const { columns: data } = batch;
      const columns = [...data.slice(startOfA), ...data.slice(PAIR_COLUMNS.length, startOfA), data[SEPARATION]];
      await write({ ...batch, columns }, presence(doublesOf(batch, B)));
    }
  });
}

function presence(rowsOfB: Float64Array): Int32Array {
  const present = new Int32Array(rowsOfB.length);
  for (let i = 0; i < present.length; i++) present[i] = (1 << A) | (rowsOfB[i] >= 0 ? 1 << B : 0);
  return present;
}

/** The same match as arrays of row numbers. */
export async function matchPairs(a: Handle, b: Handle, options: MatchOptions): Promise<MatchedPairs> {
  const match = await prepare(a, b, options);
  const parts = PAIR_COLUMNS.map((): Float64Array[] => []);
  for await (const batch of match.inOrder(match.pairs, PAIR_COLUMNS))
    parts.forEach((list, i) => list.push(doublesOf(batch, i)));
  const whole = parts.map((list) => {
    const values = new Float64Array(list.reduce((sum, { length }) => sum + length, 0));
    list.reduce((at, part) => (values.set(part, at), at + part.length), 0);
    return values;
  });
  return { a: whole[A], b: whole[B], separation: whole[SEPARATION] };
}

interface Match {
  readonly pairs: AsyncIterable<Batch>;
  readonly sorting: Omit<Parameters<typeof sortBatches>[1], "columns" | "keys">;
  /** The pairs that are wanted, in A's order. They may have gained columns. */
  inOrder(pairs: AsyncIterable<Batch>, columns: readonly Column[]): AsyncIterable<Batch>;
}

async function prepare(a: Handle, b: Handle, options: MatchOptions): Promise<Match> {
  const { all = false, keepUnmatched, signal, onProgress } = options;
  const tables = [a, b];
  const catalogues = [
    await catalogueOf(a, options.a ?? {}, "name two with --a-position LON,LAT"),
    await catalogueOf(b, options.b ?? {}, "name two with --b-position LON,LAT"),
  ];
  const { host } = a.context;
  const { memoryBytes } = host.limits;
  const { radius, side } = radiusOf(tables, options.radius);
  const [rowsOfA = Infinity, rowsOfB = Infinity] = tables.map(({ rowCount }) => rowCount);
  const held = side ?? (rowsOfB < rowsOfA && (rowsOfA > conesAtOnce(memoryBytes) || 2 * rowsOfB < rowsOfA) ? B : A);
  // The cones are the fewer, so it is they that change their frame.
  const frame = catalogues[A + B - held].frame ?? (catalogues[held].frame?.system === "fk5" ? J2000 : ICRS);
  const sources = tables.map((table, i) => {
    table.keep();
    return new PointSource(table, catalogues[i], i === held ? frame : undefined, i === held ? radius : 0);
  });
  const sorting = { host, memoryBytes: memoryBytes / 4, signal };
  const keys = [A, SEPARATION, B].map((column) => ({ column }));
  return {
    pairs: findPairs({ cones: sources[held], points: sources[A + B - held], held, all, signal, onProgress }),
    sorting,
    inOrder: (pairs, columns) =>
      chosenPairs(sortBatches(pairs, { ...sorting, columns, keys }), {
        columns,
        all,
        rowsOfA: keepUnmatched ? () => sources[A].count : undefined,
      }),
  };
}

const [ICRS, J2000] = [{ system: "icrs" }, { system: "fk5", equinox: 2000 }] as const;

/** Degrees, or a column and the table that has it. */
function radiusOf(tables: readonly Handle[], asked: ConeAngle): { radius: number | Angles; side?: number } {
  if (typeof asked === "number" || "value" in asked) {
    const radius = typeof asked === "number" ? asked : asked.value * degreesIn(asked.unit);
    if (radius >= 0) return { radius };
    throw new FunError("BAD_ARGUMENT", `the radius must be 0 degrees or more, not ${radius}`);
  }
  const side = tables.findIndex(({ columns }) => indexOfColumn(columns, asked.column) >= 0);
  if (side < 0) {
    const known = suggest(asked.column, [...new Set(tables.flatMap(({ columns }) => columns.map(({ name }) => name)))]);
    throw new FunError("NO_COLUMN", `the radius ${asked.column} is no angle, and no column of either table: ${known}`);
  }
  return { radius: angleColumn(tables[side], asked, false), side };
}
