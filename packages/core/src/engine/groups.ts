// Finds each row's groups by a search, so that many groups cost little more than one.

import { type Batch, selectedCount } from "../model/batch.js";
import { holdsOneNumber } from "../model/column.js";
import type { RowSelector } from "../model/filter-plugin.js";
import type { Handle } from "../model/handle.js";
import type { NumberArray } from "../model/numeric.js";
import type { ColumnBounds } from "../model/plugin.js";
import { computed, type ComputedQuantity, type Plan } from "./plan.js";

/** The stretches that some edges cut a column's values into. An edge lies in the one above it, and a null in stretch 0. */
class Stretches {
  readonly count: number;
  private readonly edges: Float64Array;
  private readonly values: ComputedQuantity;
  /** Even steps across the finite edges narrow a search: how many edges lie before each. */
  private readonly before: Int32Array;
  private readonly origin: number;
  private readonly stepsInUnit: number;
  private found = new Int32Array(0);

  constructor(handle: Handle, column: number, edges: readonly number[]) {
    this.edges = Float64Array.from(new Set([-Infinity, ...edges])).sort();
    this.count = this.edges.length + 1;
    this.values = computed(handle, { column });
    const finite = this.edges.filter(Number.isFinite);
    this.before = new Int32Array(8 * this.count);
    this.origin = finite.at(0) ?? 0;
    const stepsInUnit = (this.before.length - 4) / ((finite.at(-1) ?? 0) - this.origin);
    this.stepsInUnit = stepsInUnit > 0 && stepsInUnit < Infinity ? stepsInUnit : 1;
    for (const edge of this.edges) this.before[this.stepOf(edge) + 1]++;
    for (let i = 1; i < this.before.length; i++) this.before[i] += this.before[i - 1];
  }

  of(value: number): number {
    const step = this.stepOf(value);
    let from = this.before[step];
    for (let to = this.before[step + 1]; from < to; ) {
      const middle = (from + to) >> 1;
      if (this.edges[middle] <= value) from = middle + 1;
      else to = middle;
    }
    return from;
  }

  private stepOf(value: number): number {
    const step = (value - this.origin) * this.stepsInUnit + 1;
    const last = this.before.length - 2;
    return step > 0 ? (step < last ? step | 0 : last) : 0;
  }

  /** One for each selected row. They last until the next call. */
  find(batch: Batch): Int32Array {
    const values = this.values.read(batch);
    if (this.found.length < values.length) this.found = new Int32Array(batch.length);
    const { found } = this;
    for (let i = 0; i < values.length; i++) found[i] = this.of(values[i]);
    return found.subarray(0, values.length);
  }
}

/** Groups that are searched by one column. Each lies in the stretches from `from` to before `to`. */
interface Search {
  readonly stretches: Stretches;
  readonly members: readonly { readonly group: number; readonly from: number; readonly to: number }[];
}

/** Adds the selected rows to a layer of results, or each to the layer that is its own number further. */
type Add = (batch: Batch, layer: number, further?: Int32Array) => void;

/**
 * Results are kept in layers, of which each group has one. A group that is just a range of a column is never tested:
 * its rows are added to the layers of that column's stretches, from which its own is summed at the end. A group that
 * has other tests too is offered the rows within its bounds.
 */
export class Grouping {
  readonly layers: number;
  private readonly ranged: (Search & { readonly layer: number })[] = [];
  private readonly bounded: Search[] = [];
  private readonly others: number[] = [];

  constructor(
    handle: Handle,
    private readonly groups: readonly RowSelector[],
    private readonly plan: Plan,
  ) {
    const addsUp = plan.aggregates.every(({ kind }) => kind === "count" || kind === "sum" || kind === "squares");
    const telling = mostTelling(handle, groups);
    const [ranges, bounds] = [new Map<number, number[]>(), new Map<number, number[]>()];
    groups.forEach(({ range }, group) => {
      const [lists, column] = addsUp && range ? [ranges, range.column] : [bounds, telling[group]?.column];
      if (column === undefined) this.others.push(group);
      else if (!lists.get(column)?.push(group)) lists.set(column, [group]);
    });

    function search(column: number, members: number[], endsOf: (group: number) => number[], past: number): Search {
      const stretches = new Stretches(handle, column, members.flatMap(endsOf));
      const placed = members.map((group) => {
        const [from, to = stretches.count] = endsOf(group).map((end) => stretches.of(end));
        return { group, from, to: to + past };
      });
      return { stretches, members: placed };
    }
    this.layers = groups.length;
    for (const [column, members] of ranges) {
      const found = search(column, members, (group) => [...(groups[group].range?.edges ?? [])], 0);
      this.ranged.push({ ...found, layer: this.layers });
      this.layers += found.stretches.count;
    }
    const limitsOf = (group: number): number[] => [telling[group] ?? []].flat().flatMap(({ min, max }) => [min, max]);
    for (const [column, members] of bounds) this.bounded.push(search(column, members, limitsOf, 1));
  }

  split(batch: Batch, add: Add): void {
    const test = (group: number, offered: Batch): void =>
      add({ ...batch, selection: this.groups[group].select(offered, false) }, group);
    for (const { stretches, layer } of this.ranged) add(batch, layer, stretches.find(batch));
    for (const group of this.others) test(group, batch);
    for (const { stretches, members } of this.bounded) {
      const { rows, starts } = byStretch(batch, stretches);
      const nulls = rows.subarray(0, starts[1]);
      for (const { group, from, to } of members) {
        const within = rows.subarray(starts[from], starts[Math.max(from, to)]);
        // Bounds say nothing of nulls.
        const count = within.length + nulls.length;
        if (count === 0) continue;
        if (8 * count > selectedCount(batch)) {
          test(group, batch);
          continue;
        }
        const offered = new Uint32Array(count);
        offered.set(within);
        offered.set(nulls, within.length);
        test(group, { ...batch, selection: { count, rows: offered.sort() } });
      }
    }
  }

  /** The groups' results, from those of all layers. */
  collect(layers: NumberArray): NumberArray {
    const { size } = this.plan;
    for (const { members, layer } of this.ranged) {
      for (const { group, from, to } of members) {
        for (let at = (layer + from) * size; at < (layer + to) * size; at += size)
          for (let i = 0; i < size; i++) layers[group * size + i] += layers[at + i];
      }
    }
    return layers.subarray(0, this.groups.length * size);
  }
}

/** Each group's bounds on the column in which the groups differ most. */
function mostTelling({ columns }: Handle, groups: readonly RowSelector[]): (ColumnBounds | undefined)[] {
  const usable = groups.map(({ bounds = [] }) => bounds.filter(({ column }) => holdsOneNumber(columns[column])));
  const limits = new Map<number, Set<number>>();
  for (const { column, min, max } of usable.flat())
    limits.set(column, (limits.get(column) ?? new Set<number>()).add(min).add(max));
  const variety = ({ column }: ColumnBounds): number => limits.get(column)?.size ?? 0;
  return usable.map((bounds) => bounds.sort((a, b) => variety(b) - variety(a)).at(0));
}

/** The selected rows in the order of their stretches, and where each stretch starts among them. */
function byStretch(batch: Batch, stretches: Stretches): { rows: Uint32Array; starts: Uint32Array } {
  const found = stretches.find(batch);
  const [rows, starts] = [new Uint32Array(found.length), new Uint32Array(stretches.count + 2)];
  const selected = batch.selection?.rows;
  for (let i = 0; i < found.length; i++) starts[found[i] + 2]++;
  for (let i = 2; i < starts.length; i++) starts[i] += starts[i - 1];
  for (let i = 0; i < found.length; i++) rows[starts[found[i] + 1]++] = selected ? selected[i] : i;
  return { rows, starts };
}
