import {
  chooseColumns,
  type Column,
  distinctNames,
  FunError,
  type Handle,
  indexOfColumn,
  isNumericType,
  type TaskOptions,
} from "@funtools-ts/core";
import { computed, type ComputedQuantity, loadStatistics, type Summary } from "@funtools-ts/core/internal";
import { requirePixelsOrRows } from "../reduce/pixels.js";
import { type NamedQuantity, namedQuantity } from "../tables/quantities.js";
import { exactReader, type Grouping, groupsOf, type GroupValue } from "./groups.js";
import { pixelValues } from "./pixels.js";

export interface StatisticsOptions extends TaskOptions {
  /**
   * Names, with `name[n]` for an element of a vector, or an activation list such as `"-time"`. By default all columns
   * of numbers or logicals. The elements of a vector count together.
   */
  readonly columns?: string | readonly string[] | undefined;
  /** A column or `$region`, each of whose values gets results of its own. */
  readonly by?: string | undefined;
  /** From 0 to 1. */
  readonly quantiles?: readonly number[] | undefined;
}

/** What has no value, such as the mean of no numbers, is NaN. */
export interface Statistics {
  /** Undefined without `by`. */
  readonly group: GroupValue | undefined;
  /** `pixels` for an image. */
  readonly column: string;
  readonly unit: string | undefined;
  /** The values that are not null or NaN. All that follows `nulls` is of these. */
  readonly count: number;
  readonly nulls: number;
  /** Bigints for integers that a double would round. */
  readonly min: number | bigint;
  readonly max: number | bigint;
  readonly sum: number;
  readonly mean: number;
  /** The standard deviation of a sample, which divides by `count - 1`. */
  readonly sd: number;
  readonly median: number;
  /** In the order in which they were asked for, by numpy's linear rule. */
  readonly quantiles: readonly number[];
}

const MOST_QUANTILES = 1000;

/** Describes the columns of a table or the pixels of an image, group by group. Memory grows only with the results. */
export async function statistics(input: Handle, options: StatisticsOptions = {}): Promise<Statistics[]> {
  const { quantiles = [] } = options;
  const wrong = quantiles.find((part) => !(part >= 0 && part <= 1));
  if (wrong !== undefined) throw new FunError("BAD_ARGUMENT", `a quantile is from 0 to 1, not ${wrong}`);
  if (quantiles.length > MOST_QUANTILES) throw new FunError("LIMIT", `there are more than ${MOST_QUANTILES} quantiles`);
  requirePixelsOrRows(input);
  input.keep();
  return (input.kind === "table" ? ofTable : ofImage)(input, options, [0.5, ...quantiles]);
}

const NO_QUANTILES: readonly number[] = Object.freeze([]);

/** There may be millions, so each is made in one step. */
function resultOf(
  group: GroupValue | undefined,
  column: string,
  unit: string | undefined,
  summary: Summary,
): Statistics {
  const { count, nulls, min, max, sum, mean, sd } = summary;
  const quantiles = summary.quantiles.length > 1 ? summary.quantiles.slice(1) : NO_QUANTILES;
  return { group, column, unit, count, nulls, min, max, sum, mean, sd, median: summary.quantiles[0], quantiles };
}

async function ofImage(image: Handle, options: StatisticsOptions, quantiles: number[]): Promise<Statistics[]> {
  const { columns = "", by, signal, onProgress } = options;
  const file = image.name;
  if (String(columns).trim()) throw new FunError("NO_COLUMN", `an image has no column ${String(columns)}`, { file });
  if (by !== undefined && by.toLowerCase() !== "$region") {
    throw new FunError("NO_COLUMN", `an image has no column ${by}: its pixels are grouped by $region`, { file });
  }
  if (by !== undefined && !image.spec.filter) throw noRegions(image);
  const { summarize } = await loadStatistics();
  const values = await pixelValues(image, by !== undefined, { signal, onProgress });
  const [summaryOf] = await summarize(values, quantiles, image.context.host.limits.memoryBytes);
  const resultAt = (cell: number): Statistics =>
    resultOf(by === undefined ? undefined : cell + 1, "pixels", image.header.string("BUNIT"), summaryOf(cell));
  if (by === undefined) return [resultAt(0)];
  return Array.from({ length: values.cellCount() }, (_, cell) => resultAt(cell)).filter(
    ({ count, nulls }) => count + nulls > 0,
  );
}

function noRegions({ name }: Handle): FunError {
  return new FunError("BAD_ARGUMENT", "$region needs regions in the name's brackets", { file: name });
}

async function ofTable(table: Handle, options: StatisticsOptions, quantiles: number[]): Promise<Statistics[]> {
  const { by, signal, onProgress } = options;
  const task = { signal, onProgress };
  if (table.spec.settings.vcol) {
    throw new FunError("BAD_ARGUMENT", "statistics take no weights: leave out vcol=", { file: table.name });
  }
  if (by?.toLowerCase() === "$region" && !table.spec.filter) throw noRegions(table);
  const names = namesOf(table, options);
  const named = names.map((name) => describable(table, name));
  const groups = by === undefined ? undefined : groupsOf(table, by, names.length);
  const { summarize, tableValues } = await loadStatistics();
  const values = tableValues(
    table,
    named.map(({ elements }) => elements),
    groups,
    task,
  );
  const summaries = await summarize(values, quantiles, table.context.host.limits.memoryBytes);

  const keys: readonly (GroupValue | undefined)[] = groups?.values() ?? [undefined];
  const byColumn: Statistics[][] = [];
  for (const [i, one] of named.entries()) {
    const results = keys.map((group, cell) => resultOf(group, names[i], one.column.unit, summaries[i](cell)));
    byColumn.push(await withEveryDigit(table, one, groups, results, task));
  }
  const ordered: Statistics[] = [];
  for (const cell of groups?.order() ?? [0]) for (const results of byColumn) ordered.push(results[cell]);
  return ordered;
}

function holdsNumbers({ type, repeat, variable }: Column): boolean {
  return (isNumericType(type) || type === "bool") && repeat > 0 && !variable;
}

function namesOf(table: Handle, { columns: asked, by }: StatisticsOptions): readonly string[] {
  const { columns, name: file, spec } = table;
  const own = distinctNames(columns);
  const spelt = (name: string): string => own[indexOfColumn(columns, name)] ?? name;
  if (typeof asked === "object" && asked.length > 0) return asked.map(spelt);
  const list = typeof asked === "string" ? asked.trim() : "";
  const words = indexOfColumn(columns, list) >= 0 ? [list] : list.split(/[\s,]+/).filter(Boolean);
  if (words.length > 0 && !words.some((word) => /^[-+]/.test(word) && spelt(word) === word)) return words.map(spelt);
  const grouped = by === undefined ? -1 : indexOfColumn(columns, by);
  const names = chooseColumns(columns, list || spec.columns, file).flatMap((choice) =>
    typeof choice === "string" ? choice : choice !== grouped && holdsNumbers(columns[choice]) ? own[choice] : [],
  );
  if (names.length > 0) return names;
  throw new FunError("NO_COLUMN", "there is no column of numbers to describe", { file });
}

function describable(table: Handle, name: string): NamedQuantity {
  const named = namedQuantity(table, name, "statistics");
  const refuse = (problem: string): never => {
    throw new FunError("BAD_ARGUMENT", `the column ${name} ${problem}`, { file: table.name });
  };
  if (named.isRagged) refuse(`varies in length: name an element, as in ${name}[0]`);
  if (/^c\d/.test(named.column.type) && named.elements.length > 1) refuse(`is complex: name a part, as in ${name}[0]`);
  return named;
}

/** Past 2^53 doubles round integers. Their distances from the rounded extremes give the true extremes and spread. */
async function withEveryDigit(
  table: Handle,
  named: NamedQuantity,
  groups: Grouping | undefined,
  results: Statistics[],
  task: TaskOptions,
): Promise<Statistics[]> {
  const isRounded = ({ min, max }: Statistics): boolean =>
    Math.max(-Number(min), Number(max)) > Number.MAX_SAFE_INTEGER;
  if (!exactReader(named, 0) || !results.some(isRounded)) return results;
  const ends = (["min", "max"] as const).map((end) => results.map((one) => (one.count > 0 ? BigInt(one[end]) : 0n)));
  const distancesFrom = (bases: readonly bigint[]): ComputedQuantity[] =>
    named.elements.map((element, which) => {
      const [plain, exactly] = [computed(table, element), exactReader(named, which)];
      return {
        columns: plain.columns,
        read(batch) {
          const [cells, exact = []] = [groups?.cell.read(batch), exactly?.(batch)];
          return plain
            .read(batch)
            .map((value, i) => (value === value ? Number(exact[i] - bases[cells?.[i] ?? 0]) : NaN));
        },
      };
    });
  const { summarize, tableValues } = await loadStatistics();
  const [low, high] = await summarize(
    tableValues(table, ends.map(distancesFrom), groups, task),
    [],
    table.context.host.limits.memoryBytes,
  );
  return results.map((result, cell) => {
    if (!isRounded(result)) return result;
    const { min, sd } = low(cell);
    return { ...result, min: ends[0][cell] + BigInt(min), max: ends[1][cell] + BigInt(high(cell).max), sd };
  });
}
