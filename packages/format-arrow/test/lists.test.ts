import * as flechette from "@uwdata/flechette";
import { expect, test } from "vitest";
import { Output } from "../src/parquet/output.js";
import { withLength, writeRuns } from "../src/parquet/runs.js";
import { writeStruct } from "../src/parquet/thrift.js";
import { rowsOf, toolkit } from "./support.js";

/** A Parquet file of one list of integers, with a page after every `size` entries, wherever in a row that is. */
function pagedLists(lists: readonly (number | null)[][], size: number): Uint8Array {
  const entries = lists.flatMap((list) => list.map((value, i) => ({ value, repetition: Math.min(i, 1) })));
  const file = new Output();
  file.add(Buffer.from("PAR1"));
  for (let first = 0; first < entries.length; first += size) {
    const [own, page] = [entries.slice(first, first + size), new Output()];
    const repetitions = Int32Array.from(own, ({ repetition }) => repetition);
    const definitions = Int32Array.from(own, ({ value }) => (value === null ? 1 : 2));
    withLength(page, () => writeRuns(page, repetitions, 1));
    withLength(page, () => writeRuns(page, definitions, 2));
    for (const { value } of own) if (value !== null) page.addUint32(value);
    writeStruct(file, { 1: 0, 2: page.length, 3: page.length, 5: { 1: own.length, 2: 0, 3: 3, 4: 3 } });
    file.add(page.written());
  }
  const [start, bytes, rows] = [file.length, BigInt(file.length - 4), BigInt(lists.length)];
  const nulls = BigInt(entries.filter(({ value }) => value === null).length);
  const chunk = {
    1: 1,
    2: [0],
    3: ["v"],
    4: 0,
    5: BigInt(entries.length),
    6: bytes,
    7: bytes,
    9: 4n,
    12: { 3: nulls },
  };
  writeStruct(file, {
    1: 1,
    2: [
      { 4: "schema", 5: 1 },
      { 3: 0, 4: "v", 5: 1, 6: 3 },
      { 3: 2, 4: "list", 5: 1 },
      { 1: 1, 3: 1, 4: "element" },
    ],
    3: rows,
    4: [{ 1: [{ 2: 4n, 3: chunk }], 2: bytes, 3: rows }],
  });
  file.addUint32(file.length - start);
  file.add(Buffer.from("PAR1"));
  return file.written();
}

test.each([[5], [null]])("a list may fill whole pages, with %s among its values", async (odd) => {
  const lists = [100, 1, 70].map((length, row) => Array.from({ length }, (_, i) => (i === 50 ? odd : 1000 * row + i)));
  const handle = await toolkit.open(pagedLists(lists, 32));
  expect(handle.columns[0].repeat).toBe(100);
  expect(await rowsOf(handle)).toEqual(lists.map((list) => [list.map((value) => value ?? -(2 ** 31))]));
});

test("zeros may pad the strings of a list, and other bytes are refused where they are used", async () => {
  const { binary, columnFromArray, list, tableFromColumns, tableToIPC } = flechette;
  const cell = (...texts: string[]) => columnFromArray([texts.map((text) => Buffer.from(text))], list(binary()));
  const table = tableFromColumns({ padded: cell("a\0\0", "bcd"), bytes: cell("a\0b", "c") });
  const handle = await toolkit.open(tableToIPC(table, { format: "file" }) as Uint8Array);
  expect(await rowsOf(handle, ["padded"])).toEqual([[["a", "bcd"]]]);
  await expect(rowsOf(handle, ["bytes"])).rejects.toThrow(/column bytes .* no text/);
});
