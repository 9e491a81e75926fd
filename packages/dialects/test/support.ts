import { createToolkit, type OpenOptions, type ToolkitOptions } from "@funtools-ts/core";
import { filters } from "@funtools-ts/filter";
import { fits } from "../../format-fits/src/index.js";
import { views } from "../../views/src/index.js";
import { dialects } from "../src/index.js";

export function toolkit(options?: ToolkitOptions, view?: Parameters<typeof views>[0]) {
  return createToolkit([fits(), filters(), views(view), ...dialects()], { onWarning() {}, ...options });
}

export type Opener = ReturnType<typeof toolkit>;

/** The rows that pass, counted from 1. */
export async function rowsOf({ open }: Opener, name: string, options?: OpenOptions) {
  await using table = await open(name, options);
  const found: number[] = [];
  for await (const row of table.rows({ $n: "f64" })) found.push(row.$n);
  return found;
}

/** Each column's cells end to end, with NaN for a null. */
export async function columnsOf({ open }: Opener, name: string, options?: OpenOptions) {
  await using table = await open(name, options);
  const requests = Object.fromEntries(
    table.columns.map(({ name, type }) => [name, type === "string" ? "string" : "f64[]"]),
  );
  const found: Record<string, (number | string)[]> = Object.fromEntries(table.columns.map(({ name }) => [name, []]));
  for await (const { columns } of table.batches(requests as never))
    for (const [key, values] of Object.entries<number[]>(columns)) found[key] = found[key].concat(Array.from(values));
  return found;
}

export async function imageOf({ open }: Opener, name: string) {
  await using image = await open(name);
  const { data, grid } = await image.image({ plane: "all" });
  return { shape: grid.shape, type: grid.type, pixels: Array.from(data as Float64Array), header: grid.header };
}
