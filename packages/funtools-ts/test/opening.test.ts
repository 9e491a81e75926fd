import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { all, coded, workspace } from "./library-fixtures.js";

const { open, save, look, table, warnings } = workspace();
const ROWS = 600_000;
const TEXT = `a,b\n${"12345,2.5\n".repeat(ROWS)}`;
save("long.csv", TEXT);
save("long.csv.gz", gzipSync(TEXT));

test.each([
  ["long.csv", TEXT.length],
  ["long.csv.gz", undefined],
  ["list: long.csv", TEXT.length],
])("opening %s reports the bytes that it reads, and later reads report nothing", async (name, total) => {
  const reports = [];
  const input = await open(name, { onProgress: (progress) => reports.push(progress) });
  expect(reports).toContainEqual({ done: TEXT.length, total });
  expect(reports.some(({ done }) => done > TEXT.length / 4 && done < TEXT.length / 2)).toBe(true);
  reports.length = 0;
  expect((await all(input.batches({ a: "i32" }))).reduce((sum, { length }) => sum + length, 0)).toBe(ROWS);
  expect(reports).toEqual([]);
  await input.close();
});

test("a signal stops an open, and is done with once that is over", async () => {
  const stop = new AbortController();
  let farthest = 0;
  function onProgress({ done }) {
    farthest = Math.max(farthest, done);
    if (done > TEXT.length / 4) stop.abort();
  }
  await expect(open("long.csv", { signal: stop.signal, onProgress })).rejects.toEqual(coded("ABORTED"));
  expect(farthest).toBeLessThan(TEXT.length);

  const late = new AbortController();
  const input = await open("long.csv", { signal: late.signal });
  late.abort();
  expect(await all(input.rows({ a: "i32" }, { range: [ROWS - 1, ROWS] }))).toEqual([{ a: 12345 }]);
  await input.close();
});

test("an input gives a warning once, however often its filter is compiled", async () => {
  save("two.fits", tableFile({ A: ["J", [1, 2]] }));
  warnings.length = 0;
  await look("two.fits[1/(a-1)>0]", (input) => Promise.all([all(input.rows()), all(input.rows())]));
  expect(warnings).toEqual([expect.stringContaining("by zero")]);
  await table("two.fits[1/(a-1)>0]");
  expect(warnings).toHaveLength(2);
});
