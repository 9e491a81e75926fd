import { isFunError } from "../errors.js";
import { createToolkit } from "../index.js";
import { stridedOf } from "../model/batch.js";
import type { Column } from "../model/column.js";
import type { FilterPlugin, RowSelector } from "../model/filter-plugin.js";
import type { Handle } from "../model/handle.js";
import { tableHeader } from "../model/structure.js";
import type { ContractCheck } from "./contract.js";
import { check, resolverOf } from "./sample.js";

/** A filter in the plugin's language, on 400 rows: X and Y from 1 to 20, and TIME from 0 in steps of 1. */
export interface FilterSample {
  readonly filter: string;
  /** A row's region number, true if it passes outside any region, and false or 0 if it fails. */
  readonly expected: (row: { x: number; y: number; time: number }) => number | boolean;
  /** It has only regions, and so selects pixels too. */
  readonly pixels?: boolean;
}

const ROWS = Array.from({ length: 400 }, (_, time) => ({ x: (time % 20) + 1, y: Math.floor(time / 20) + 1, time }));
const COLUMNS = ["X", "Y", "TIME"].map((name): Column => ({ name, type: "i32", repeat: 1, min: 1, max: 20 }));
const DATA = (["x", "y", "time"] as const).map((key) => stridedOf(Int32Array.from(ROWS, (row) => row[key])));
const BATCH = { firstRow: 0, length: ROWS.length, columns: DATA };

/** What every filter plugin must do with each sample, as checks for any test runner. `nonsense` is no filter. */
export function filterContract(
  plugin: FilterPlugin,
  samples: readonly FilterSample[],
  nonsense: string,
): ContractCheck[] {
  const scan = async function* (): AsyncGenerator<typeof BATCH> {
    yield BATCH;
  };
  const table = { kind: "table", header: tableHeader(COLUMNS), columns: COLUMNS, rowCount: ROWS.length, scan } as const;
  const open = (): Promise<Handle> => createToolkit([resolverOf(table), plugin]).open("sample");
  const refuses = async (): Promise<void> =>
    check(await (await open()).rowSelector(nonsense).then(() => false, isFunError), `${nonsense} gave no FunError`);
  const checks = samples.map((sample) => ({ name: sample.filter, run: async () => checkSample(await open(), sample) }));
  return [...checks, { name: "refuses nonsense", run: refuses }];
}

async function checkSample(table: Handle, { filter, expected, pixels }: FilterSample): Promise<void> {
  const wanted = ROWS.map(expected).map((value) => (value === true ? -1 : Number(value)));
  const agree = (found: readonly number[], what: string, own = wanted): void => {
    const row = own.findIndex((number, i) => number !== found[i]);
    check(row < 0, `${what}: row ${row + 1} has the region ${found[row]}, not ${own[row]} (0 fails, -1 passes)`);
  };
  const selector = await table.rowSelector(filter);
  const odd = Uint32Array.from(ROWS.keys()).filter((row) => row % 2);
  agree(numbersOf(selector), "of all rows");
  agree(
    numbersOf(selector, odd),
    "of the odd rows",
    wanted.map((number, row) => (row % 2 ? number : 0)),
  );
  check(selector.regionCount >= Math.max(...wanted), "regionCount is below the highest region number");

  const good = (await selector.timeCondition?.().catch(() => undefined))?.intervals ?? [-Infinity, Infinity];
  const mayPass = (row: number): boolean =>
    (selector.rowRanges?.some(([from, to]) => row >= from && row < to) ?? true) &&
    (selector.bounds ?? []).every(
      ({ column, min, max }) => Object.values(ROWS[row])[column] >= min && Object.values(ROWS[row])[column] <= max,
    ) &&
    good.some((start, i) => i % 2 === 0 && start <= row && row <= good[i + 1]);
  agree(
    wanted.map((number, row) => (mayPass(row) ? number : 0)),
    "by rowRanges, bounds and timeCondition",
  );
  if (pixels) agree([...(await table.image({ filter, mask: true, type: "i32" })).data], "of the pixels");
}

/** The batch has only the columns that the selector asks for. */
function numbersOf(selector: RowSelector, offered?: Uint32Array): number[] {
  const columns = DATA.map((data, i) => (selector.columns.includes(i) ? data : stridedOf(new Int32Array(ROWS.length))));
  const selection = offered && { count: offered.length, rows: offered };
  const { count, rows, regions } = selector.select({ ...BATCH, columns, selection }, true);
  const numbers = ROWS.map(() => 0);
  for (let i = 0; i < count; i++) numbers[rows[i]] = regions?.[i] ?? -1;
  return numbers;
}
