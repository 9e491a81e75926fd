// A section of a table is a part of the image that it bins to. It selects the rows that lie in those pixels.

import type { Axis } from "../engine/plan.js";
import { allRows, selectedCount } from "../model/batch.js";
import { cellReader } from "../model/cells.js";
import { type Column, indexOfColumn } from "../model/column.js";
import type { FilterContext, RowSelector } from "../model/filter-plugin.js";
import type { Grid, Plane } from "../model/grid.js";
import type { Limits } from "../model/limits.js";
import type { TableExtension } from "../model/plugin.js";
import { endsOf, type Section } from "../model/spec.js";
import { tableGrid } from "./grid.js";

/** A row is inside if `(value - min) / divisor` is from `start` to before `end`, just as binning finds it. */
type SectionAxis = Pick<Axis, "min" | "divisor" | "start" | "end"> & { readonly column: number };

export class TableSection {
  private readonly axes: readonly SectionAxis[];

  constructor(
    private readonly table: TableExtension,
    context: FilterContext,
    section: Section,
  ) {
    this.axes = sectionAxes(table, context.plane(), section, context.host.limits);
  }

  /** Whether a reduction along these axes counts no row outside the section anyway. */
  holds(axes: readonly Axis[]): boolean {
    return staysWithin(axes, this.axes);
  }

  /** Each scan needs its own. */
  selector(): RowSelector {
    return sectionSelector(this.table.columns, this.axes);
  }
}

function sectionAxes(table: TableExtension, plane: Plane, section: Section, limits: Limits): SectionAxis[] {
  // No pixel is made, so there may be any number of them.
  const defaults = { section, bitpix: undefined, vcol: undefined, plane: undefined };
  const grid: Grid = tableGrid(
    table,
    plane,
    { ...defaults, limits: { ...limits, imagePixels: Infinity } },
    { block: 1 },
  ).grid;
  return plane.axes.flatMap(({ column, min = 0, binSize }, i) => {
    const [hasStart, hasEnd] = endsOf(i === 0 ? section.x : section.y);
    const [first, last] = i === 0 ? [grid.x0, grid.x1] : [grid.y0, grid.y1];
    const axis = {
      column,
      min,
      divisor: binSize,
      start: hasStart ? first - 1 : -Infinity,
      end: hasEnd ? last : Infinity,
    };
    return hasStart || hasEnd ? [axis] : [];
  });
}

function staysWithin(axes: readonly Axis[], section: readonly SectionAxis[]): boolean {
  return section.every(({ column, min, divisor, start, end }) =>
    axes.some(
      (axis) =>
        "column" in axis.of &&
        axis.of.column === column &&
        axis.min === min &&
        axis.divisor === divisor &&
        axis.factor === 1 &&
        axis.start >= start &&
        axis.end <= end &&
        !axis.of.element &&
        axis.below === undefined,
    ),
  );
}

function sectionSelector(columns: readonly Column[], axes: readonly SectionAxis[]): RowSelector {
  const readers = axes.map(({ column }) => cellReader(columns[column]));
  let [values, kept] = [new Float64Array(0), new Uint32Array(0)];
  return {
    columns: axes.map(({ column }) => column),
    regionCount: 0,
    timeCondition() {
      const axis = axes.find(({ column }) => column === indexOfColumn(columns, "TIME"));
      const edges = axis && Float64Array.of(axis.start, axis.end).map((edge) => axis.min + edge * axis.divisor);
      return Promise.resolve(edges && { intervals: edges, withinNamed: false });
    },
    select(batch) {
      let rows = batch.selection?.rows;
      let count = selectedCount(batch);
      if (kept.length < count) [values, kept] = [new Float64Array(count), new Uint32Array(count)];
      axes.forEach((axis, i) => {
        readers[i](batch.columns[axis.column], rows, count, values);
        count = keepInside(values, rows ?? allRows(count), count, axis, kept);
        rows = kept;
      });
      // Limits on y alone leave no axis to test where the table is binned on one column.
      return { count, rows: rows ?? allRows(count).slice() };
    },
  };
}

function keepInside(
  values: Float64Array,
  rows: Uint32Array,
  count: number,
  axis: SectionAxis,
  into: Uint32Array,
): number {
  const { min, divisor, start, end } = axis;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const position = (values[i] - min) / divisor;
    into[kept] = rows[i];
    kept += Number(position >= start) & Number(position < end);
  }
  return kept;
}
