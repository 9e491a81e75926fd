import {
  type Batch,
  type FilterContext,
  type RowSelector,
  type Selection,
  selectedCount,
  type TimeCondition,
} from "@funtools-ts/core";
import { allRows, sifter } from "@funtools-ts/core/internal";
import { indexedRanges } from "../index-search/indexed-ranges.js";
import { bind, type Subject } from "../language/bind.js";
import { ROW_NUMBER } from "../language/nodes.js";
import { prepare } from "../language/prepare.js";
import { UNNUMBERED } from "../regions/condition.js";
import { Cursor } from "./cursor.js";
import { boundsOf, limitsOf, rowRangesOf } from "./limits.js";
import { Lowering } from "./lower.js";
import { splitSimple } from "./simple.js";
import { type Faults, type Stage, stagesOf } from "./stages.js";
import { variables, planes, goodTimeTests } from "./subject.js";

export async function compileRows(filter: string, context: FilterContext): Promise<RowSelector> {
  const prepared = await prepare(filter, context);
  const cursor = new Cursor(context.columns);
  const lowering = new Lowering(cursor, { source: { text: filter }, offset: 0 });
  const faults: Faults = { pending: false };
  let warned = false;
  let hasShapeAsValue = false;
  const subject: Subject = {
    variable: variables(context, cursor),
    coordinates: planes(context, prepared),
    valueOf(condition) {
      hasShapeAsValue = true;
      return lowering.test(condition);
    },
    goodTimes: await goodTimeTests(prepared, context, cursor),
    zeroDivisor() {
      faults.pending = true;
      if (!warned) context.host.warn("the filter divides an integer by zero; the rows where it does so fail");
      warned = true;
    },
  };
  const bound = bind(prepared.program, subject, context.host.limits);

  const test = lowering.test(bound.condition);
  const limits = limitsOf(test);
  const searched = lowering.indexed(test);
  const split = splitSimple(searched, limits.values(), cursor);
  const sift = split && sifter(context.columns, split.simple);
  let allStages: Stage[] | undefined;
  let laterStages: Stage[] | undefined;
  const rowLimit = limits.get(ROW_NUMBER);
  let onTime: Promise<TimeCondition | undefined> | undefined;
  let numberOfRow: (() => number) | undefined;
  let [rows, regions] = [new Uint32Array(0), new Int32Array(0)];

  function select(batch: Batch, withRegions: boolean): Selection {
    let count = selectedCount(batch);
    if (rows.length < count) [rows, regions] = [new Uint32Array(count), new Int32Array(count)];
    const sifted = sift?.(batch, rows);
    const stages =
      sifted === undefined
        ? (allStages ??= stagesOf(searched, cursor, faults))
        : (laterStages ??= split?.rest ? stagesOf(split.rest, cursor, faults) : []);
    if (stages.length > 0 || withRegions) cursor.attach(batch);
    const offered = sifted === undefined ? (batch.selection?.rows ?? allRows(count)) : rows;
    count = sifted ?? count;
    for (let i = 0; i < stages.length; i++) count = stages[i](i > 0 ? rows : offered, count, rows);
    if (!withRegions) return { count, rows };
    numberOfRow ??= bound.regions.length > 0 ? lowering.number(bound.condition) : () => UNNUMBERED;
    for (let i = 0; i < count; i++) {
      cursor.row = rows[i];
      regions[i] = numberOfRow();
    }
    faults.pending = false;
    return { count, rows, regions };
  }

  const limited = [...limits].flatMap(([variable, limit]) => {
    const column = cursor.wholeCells.get(variable);
    return column === undefined ? [] : { column, limit };
  });
  const bounds = limited.flatMap(({ column, limit }) => boundsOf(column, limit) ?? []);
  const ranges = rowLimit && rowRangesOf(rowLimit.set);
  return {
    columns: [...cursor.used].sort((a, b) => a - b),
    rowRanges: await indexedRanges(limited, ranges, context, prepared.program.index),
    bounds,
    regionCount: bound.regions.length,
    select,
    async allowedPixels(grid) {
      if (bound.regions.length === 0) return undefined;
      const { allowedPixels, noSingleArea } = await import("./allowed.js");
      if (hasShapeAsValue) throw noSingleArea();
      return allowedPixels(bound.condition, grid);
    },
    timeCondition: () =>
      (onTime ??= import("../gti/condition.js").then(({ timeCondition }) => timeCondition(prepared, context))),
  };
}
