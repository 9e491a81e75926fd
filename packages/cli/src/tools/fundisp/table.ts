// A table as text.

import { type Batch, type Column, selectedCount } from "@funtools-ts/core";
import type { Stdout } from "../../framework/stdout.js";
import { fieldOf } from "./fields.js";
import type { CellFormat } from "./formats.js";
import { LinePrinter } from "./lines.js";
import { elementNames, type Shown } from "./shown.js";

export interface TableStyle {
  readonly separator: string;
  readonly rdb: boolean;
  readonly heading: boolean;
}

export async function displayTable(
  out: Stdout,
  columns: readonly Shown[],
  batches: AsyncIterable<Batch>,
  formats: { of(column: Column, choice: Shown["choice"]): CellFormat },
  style: TableStyle,
): Promise<void> {
  const described = columns.map(({ column, choice }) => ({ column, format: formats.of(column, choice) }));
  const fields = columns.map((shown, i) => fieldOf(shown, described[i].format, !style.rdb));
  const lines = new LinePrinter(fields, Buffer.from(style.separator));
  // The heading waits for the scan to start, so that a bad filter prints nothing but its error.
  let pending = style.heading;
  for await (const batch of batches) {
    if (pending) printHeading(out, described, style);
    pending = false;
    for (const field of fields) field.load(batch);
    lines.print(out, selectedCount(batch));
  }
  if (pending) printHeading(out, described, style);
}

function printHeading(
  out: Stdout,
  columns: readonly { readonly column: Column; readonly format: CellFormat }[],
  { separator, rdb }: TableStyle,
): void {
  const headings = columns.map(({ column, format: { width } }) => {
    const names = column.type !== "string" && column.variable ? [column.name] : elementNames(column);
    const dashes = names.map(() => "-".repeat(width)).join(rdb ? "-" : " ");
    if (!rdb) return [names.map((name) => name.slice(-width).padStart(width)).join(" "), dashes];
    return [names.length === 0 ? "" : " ".repeat(dashes.length - width) + column.name.padStart(width), dashes];
  });
  for (const line of [0, 1]) out.line(headings.map((heading) => heading[line]).join(separator));
}
