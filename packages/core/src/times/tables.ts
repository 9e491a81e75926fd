// Extensions that hold good-time intervals.

import { indexOfColumn, requireColumn } from "../columns/column.js";
import { FunError } from "../errors.js";
import type { Handle } from "../handle-types.js";
import type { Header } from "../header/header.js";
import { type Described, requireComparable, timeZero } from "./clock.js";
import { intervalsOf } from "./intervals.js";
import type { GtiTable } from "./types.js";

export function hasIntervals({ columns }: Handle): boolean {
  return indexOfColumn(columns, "START") >= 0 && indexOfColumn(columns, "STOP") >= 0;
}

export function isGti(handle: Handle): boolean {
  const labels = `${handle.header.string("EXTNAME", "")} ${handle.header.string("HDUCLAS1", "")}`;
  return /GTI/i.test(labels) && hasIntervals(handle);
}

/** The names that an extension answers to: `GTI7` is Chandra's HDUNAME for EXTNAME GTI with EXTVER 7. */
export function namesOf(header: Header): string[] {
  const [name, version] = [header.string("EXTNAME", ""), header.number("EXTVER", 1)];
  return [header.string("HDUNAME", name), name, `${name}${version}`, `${name},${version}`].map((one) =>
    one.toUpperCase(),
  );
}

export function listOf(tables: readonly Pick<GtiTable, "index" | "header">[]): string {
  return tables.map(({ index, header }) => `[${index ?? ""}] ${namesOf(header)[0]}`.trim()).join(", ");
}

export async function readTable(handle: Handle, events: Described): Promise<GtiTable> {
  const { index, header, columns, context } = handle;
  const [start, stop] = ["START", "STOP"].map((name) => columns[requireColumn(columns, name, context.file)]);
  requireComparable(context, start, events);
  const shift = timeZero(context) - timeZero(events);
  const edges: number[] = [];
  for await (const batch of handle.batches({ [start.name]: "f64", [stop.name]: "f64" }, { reuse: true })) {
    const [starts, stops] = [batch.columns[start.name], batch.columns[stop.name]];
    for (let i = 0; i < batch.length; i++) {
      if (!(starts[i] <= stops[i])) {
        const place = `interval ${edges.length / 2 + 1} of extension ${index}`;
        throw new FunError("BAD_DATA", `${place} runs from ${starts[i]} to ${stops[i]}`, { file: context.file });
      }
      edges.push(starts[i] + shift, stops[i] + shift);
    }
  }
  return { index, header, intervals: intervalsOf(edges), shift, unit: start.unit };
}
