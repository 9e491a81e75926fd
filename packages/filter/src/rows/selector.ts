import {
  type Batch,
  type FilterContext,
  FunError,
  indexOfColumn,
  type RowSelector,
  selectedCount,
  type Selection,
  type TimeCondition,
} from "@funtools-ts/core";
import { allRows, compiledFilter } from "@funtools-ts/core/internal";
import { CodeWriter, interpret, isCompilable } from "../expression/generate.js";
import { junction } from "../expression/logic.js";
import { NOWHERE, type Position } from "../expression/syntax.js";
import type { Expression, Within } from "../expression/tree.js";
import { UNNUMBERED } from "../geometry/condition.js";
import { indexedRanges } from "../index-search/indexed-ranges.js";
import type { Parsed } from "../language/parse.js";
import { bind, ROW_NUMBER, type Subject } from "../query/bind.js";
import { prepare } from "../query/prepare.js";
import type { Query } from "../query/tree.js";
import { Cursor } from "./cursor.js";
import { boundsOf, limitsOf, Lowering, rangeOf, rowRangesOf } from "./lower.js";
import { NullPositions, shapeAsValue } from "./null-positions.js";
import { splitSimple } from "./simple.js";
import { goodTimeTests, type Names, places, variables } from "./subject.js";

/** Writes those of the first `count` rows that pass to `into`, which may be `rows`, and gives their number. */
type Stage = (rows: Uint32Array, count: number, into: Uint32Array) => number;

/** Set while a row is tested, if the test cannot be done. The row then fails. */
export interface Faults {
  pending: boolean;
}

const MOST_STAGES = 8;

/** One loop for each operand of the outermost `&&`, so that each reads its columns only in the rows that are left. */
function stagesOf(test: Expression, cursor: Cursor, faults: Faults): Stage[] {
  const tests = test.kind === "and" ? test.operands : [test];
  const rest = tests.length > MOST_STAGES ? [junction("and", tests.slice(MOST_STAGES))] : [];
  return [...tests.slice(0, MOST_STAGES), ...rest].map(
    (one) => generated(one, faults) ?? interpreted(one, cursor, faults),
  );
}

function generated(test: Expression, faults: Faults): Stage | undefined {
  if (!isCompilable(test)) return undefined;
  const writer = new CodeWriter();
  const pending = `${writer.bind(faults)}.pending`;
  const check = test.effects ? `if(${pending}){${pending}=false;continue}` : "";
  const step = `const row=rows[i]|0,passes=${writer.code(test)};${check}into[kept]=row;kept=kept+passes|0`;
  const body = `let kept=0;for(let i=0;i<count;i++){${step}}return kept`;
  return writer.finish(["rows", "count", "into"], body) as Stage | undefined;
}

function interpreted(test: Expression, cursor: Cursor, faults: Faults): Stage {
  const passes = interpret(test);
  return (rows, count, into) => {
    let kept = 0;
    for (let i = 0; i < count; i++) {
      cursor.row = rows[i];
      if (passes() && !faults.pending) into[kept++] = cursor.row;
      faults.pending = false;
    }
    return kept;
  };
}

/** A filter that is ready to run. */
interface Compiled extends Required<Pick<RowSelector, "select" | "allowedPixels" | "regionCount">> {
  readonly cursor: Cursor;
  readonly limits: ReadonlyMap<string, Within>;
  readonly range: RowSelector["range"];
}

export async function compileRows(
  { query, index, onlyBackground }: Parsed,
  context: FilterContext,
): Promise<RowSelector> {
  const prepared = await prepare(query, context);
  const goodTimes = await goodTimeTests(prepared, context);
  const { coordinates, onSphere } = await places(context, prepared);
  let warned = false;
  function warnOfZero(): void {
    if (!warned) context.host.warn("the filter divides an integer by zero; the rows where it does so fail");
    warned = true;
  }
  const namesFor = (cursor: Cursor): Names => ({
    variable: variables(context, cursor),
    coordinates,
    onSphere,
    goodTimes: goodTimes(cursor),
  });
  function compileFor(hasGaps: boolean): Compiled {
    const cursor = new Cursor(context.columns, hasGaps);
    return compile(query, namesFor(cursor), cursor, context, query.at ?? NOWHERE, warnOfZero);
  }

  // Nulls that only a batch marks are rare, and cost a further test, which waits until they are met or asked for.
  const seeksNulls = prepared.nodes.some((node) => node.kind === "call" && /^(?:is|finite|fmin|fmax)/i.test(node.name));
  let compiled = compileFor(seeksNulls && !context.extension.stored);
  const { cursor, limits, range, regionCount, allowedPixels } = compiled;
  const limited = [...limits].flatMap(([variable, limit]) => {
    const column = cursor.wholeCells.get(variable);
    return column === undefined ? [] : { column, limit };
  });
  const rowLimit = limits.get(ROW_NUMBER);
  let onTime: Promise<TimeCondition | undefined> | undefined;
  const ranges = rowLimit && rowRangesOf(rowLimit.set);
  // Only a filter that reads the time is asked about it.
  const isComputed = [...cursor.used].some((position) => context.formulas?.has(position));
  const time = isComputed ? indexOfColumn(context.columns, "TIME") : -1;
  const expanded = async (kept?: readonly number[]): Promise<Query> =>
    isComputed ? (await import("../query/formulas.js")).withFormulas(query, context, kept) : query;
  return {
    columns: [...new Set([...cursor.used, ...(time < 0 ? [] : [time])])].sort((a, b) => a - b),
    rowRanges: await indexedRanges(limited, ranges, context, index),
    bounds: limited.flatMap(({ column, limit }) => boundsOf(column, limit) ?? []),
    range,
    regionCount,
    allowedPixels,
    footprints: async (request) => [
      (await import("./footprint.js")).filterFootprint(
        await expanded(request.axes.map(({ column }) => column)),
        namesFor,
        context,
        request,
      ),
    ],
    timeCondition: () =>
      (onTime ??= import("../time-condition.js").then(async ({ timeCondition }) =>
        timeCondition(isComputed ? await prepare(await expanded(), context) : prepared, context),
      )),
    async centredRegions() {
      if (onlyBackground)
        throw new FunError("BAD_ARGUMENT", "every shape is tagged background, and a centroid needs a source");
      return (await import("../query/centres.js")).centredRegions(prepared, coordinates, context.host.limits);
    },
    select(batch, withRegions) {
      if (!compiled.cursor.hasGaps && cursor.findsGaps(batch)) compiled = compileFor(true);
      return compiled.select(batch, withRegions);
    },
  };
}

function compile(
  query: Query,
  names: Names,
  cursor: Cursor,
  context: FilterContext,
  at: Position,
  warnOfZero: () => void,
): Compiled {
  const lowering = new Lowering(cursor, at);
  const positions = new NullPositions(cursor, at);
  const faults: Faults = { pending: false };
  let hasShapeAsValue = false;
  const subject: Subject = {
    ...names,
    valueOf(shapes) {
      hasShapeAsValue = true;
      return shapeAsValue(lowering, positions)(shapes);
    },
    zeroDivisor() {
      faults.pending = true;
      warnOfZero();
    },
  };
  const bound = bind(query, subject, context.host.limits);
  const condition = positions.settle(bound.condition);

  const test = lowering.test(condition);
  const limits = limitsOf(test);
  const searched = lowering.indexed(test);
  const split = splitSimple(searched, limits.values(), cursor);
  const compiled = split && compiledFilter(context.columns, split.simple);
  let allStages: Stage[] | undefined;
  let laterStages: Stage[] | undefined;
  let numberOfRow: (() => number) | undefined;
  let [rows, regions] = [new Uint32Array(0), new Int32Array(0)];

  function select(batch: Batch, withRegions: boolean): Selection {
    let count = selectedCount(batch);
    if (rows.length < count) [rows, regions] = [new Uint32Array(count), new Int32Array(count)];
    const passed = compiled?.(batch, rows);
    const stages =
      passed === undefined
        ? (allStages ??= stagesOf(searched, cursor, faults))
        : (laterStages ??= split?.rest ? stagesOf(split.rest, cursor, faults) : []);
    if (stages.length > 0 || withRegions) cursor.attach(batch);
    const offered = passed === undefined ? (batch.selection?.rows ?? allRows(count)) : rows;
    count = passed ?? count;
    for (let i = 0; i < stages.length; i++) count = stages[i](i > 0 ? rows : offered, count, rows);
    if (!withRegions) return { count, rows };
    numberOfRow ??= bound.regions.length > 0 ? lowering.number(condition) : () => UNNUMBERED;
    for (let i = 0; i < count; i++) {
      cursor.row = rows[i];
      regions[i] = numberOfRow();
    }
    faults.pending = false;
    return { count, rows, regions };
  }

  return {
    cursor,
    limits,
    range: rangeOf(test, cursor),
    regionCount: bound.regions.length,
    select,
    async allowedPixels(grid) {
      if (bound.regions.length === 0) return undefined;
      const { allowedPixels, noSingleArea } = await import("./allowed.js");
      if (hasShapeAsValue) throw noSingleArea();
      return allowedPixels(bound.condition, grid);
    },
  };
}
