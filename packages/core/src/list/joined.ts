// Several tables as one, for `list:` and for merges.

import type { Batch, ColumnData } from "../batch/batch.js";
import type { Column } from "../columns/column.js";
import type { Handle, ScanOptions } from "../handle-types.js";
import { matchColumns } from "./agreement.js";
import { commonCells, type Part } from "./common.js";
import { pointingDifference, pointingOf } from "./pointing.js";

export interface Member extends Part {
  /** How its pixels lie elsewhere on the sky than the first table's. */
  readonly pointsElsewhere: string | undefined;
}

/** Checks a table against the first. `open` gives it again, open, when its rows are wanted. */
export function memberOf(
  first: Handle,
  handle: Handle,
  open = async (): Promise<Handle> => handle.duplicate(),
): Member {
  const positions = matchColumns(first, handle);
  const [base, own] = handle === first ? [] : [pointingOf(first), pointingOf(handle)];
  const difference = base && own && pointingDifference(base.wcs, own.wcs);
  return {
    name: handle.name,
    columns: positions.map((position) => handle.columns[position]),
    positions,
    open,
    pointsElsewhere: difference && `its pointing differs from that of ${first.name} (${difference})`,
  };
}

/** A member's batches with the common columns, of which `options.columns` are positions. */
export async function* scanAsCommon(
  handle: Handle,
  { positions, columns: own }: Part,
  columns: readonly Column[],
  options: ScanOptions,
): AsyncGenerator<Batch> {
  const wanted = options.columns ?? columns.map((_, i) => i);
  for await (const batch of handle.scan({ ...options, columns: wanted.map((i) => positions[i]) })) {
    const data: ColumnData[] = [];
    for (const i of wanted) data[i] = commonCells(columns[i], own[i], batch.columns[positions[i]], batch.length);
    yield { ...batch, columns: data };
  }
}
