import { createToolkit, defaultPlugins, type Handle, memorySink } from "funtools-ts";
import { expect, test } from "vitest";

const toolkit = createToolkit(defaultPlugins());

async function rowsOf(table: Handle, request?: { bands: "string" }): Promise<unknown[]> {
  const rows: unknown[] = [];
  for await (const row of request ? table.rows(request) : table.rows()) rows.push(row);
  return rows;
}

test.each(["t.fits", "t.parquet", "t.arrow"])("arrays of strings and repeated names go through %s", async (name) => {
  const rows = [
    { bands: ["g", "", "Ks"], n: 1, n_2: 2 },
    { bands: ["W1", "W2", "z"], n: 3, n_2: 4 },
  ];
  const sink = memorySink(name);
  const output = await toolkit.create(sink);
  const n = { name: "n", type: "i32", repeat: 1 } as const;
  await (await output.table([{ name: "bands", type: "string", repeat: 6, shape: [2, 3] }, n, n])).writeRows(rows);
  await output.close();
  const table = await toolkit.open(sink.bytes);
  expect(await rowsOf(table)).toEqual(rows);
  expect(await rowsOf(table, { bands: "string" })).toEqual([{ bands: "g   Ks" }, { bands: "W1W2z" }]);
});
