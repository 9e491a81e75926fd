import { FunError, type Handle, requireColumn } from "@funtools-ts/core";
import { type Aggregate, computed } from "@funtools-ts/core/internal";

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

/** The sum of the weights and that of their squares, or else the count. A null or infinite weight adds nothing. */
export function aggregatesOf(handle: Handle, weight: Weight | undefined): Aggregate[] {
  if (!weight) return [{ kind: "count" }];
  const of = computed(handle, weight, (values) => {
    if (weight.reciprocal) for (let i = 0; i < values.length; i++) values[i] = 1 / values[i];
    for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) values[i] = 0;
  });
  return [
    { kind: "sum", of },
    { kind: "squares", of },
  ];
}
