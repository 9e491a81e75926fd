import { type Batch, cellReader, FunError, type Handle, requireColumn, selectedCount } from "@funtools-ts/core";

/** The column whose values, or their reciprocals, are summed in place of counting rows. */
export interface Weight {
  readonly column: number;
  readonly reciprocal: boolean;
  /** As a report shows it: `energy`, or `1/exposure`. */
  readonly name: string;
}

/** The weight that `vcol=` in a table's name asks for. */
export function weightInName(handle: Handle): Weight | undefined {
  const { vcol } = handle.spec.settings;
  if (!vcol || handle.kind !== "table") return undefined;
  const weight = weightOf(handle, vcol.replace(/^\//, "").trim());
  return vcol.startsWith("/") ? { ...weight, reciprocal: true, name: `1/${weight.name}` } : weight;
}

export function weightOf({ columns, kind, spec: { file } }: Handle, name: string): Weight {
  if (kind !== "table") throw new FunError("NO_COLUMN", `an image has no value column ${name}`, { file });
  const column = requireColumn(columns, name, file);
  if (columns[column].type !== "string") return { column, reciprocal: false, name };
  throw new FunError("BAD_ARGUMENT", `the column ${name} holds text, which cannot be summed`, { file });
}

/** Reads the weights of a batch's selected rows, with 0 for one that is null or not finite. They last until the next call. */
export function weightReader({ columns }: Handle, { column, reciprocal }: Weight): (batch: Batch) => Float64Array {
  const read = cellReader(columns[column]);
  let weights = new Float64Array(0);
  return (batch) => {
    const count = selectedCount(batch);
    if (weights.length < count) weights = new Float64Array(batch.length);
    read(batch.columns[column], batch.selection?.rows, count, weights);
    if (reciprocal) for (let i = 0; i < count; i++) weights[i] = 1 / weights[i];
    for (let i = 0; i < count; i++) if (!Number.isFinite(weights[i])) weights[i] = 0;
    return weights;
  };
}
