import { gzipSync } from "node:zlib";
import { createToolkit, defaultPlugins } from "funtools-ts";
import { createClassic } from "funtools-ts/classic";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { workspace } from "./library-fixtures.js";

const { toolkit, save, path } = workspace();
const F = createClassic(toolkit);
const N = Array.from({ length: 3000 }, (_, i) => i + 1);
// Rows this wide make three batches of the scan.
const wide = tableFile({ N: ["J", N], PAD: ["900A", N.map(String)] });
save("wide.fits", wide);
save("wide.fits.gz", gzipSync(wide));
save("wide.txt", Buffer.from(`N\n${N.join("\n")}\n`));

const next = async (fun) => (await F.FunTableRowGet(fun, null, 2))?.rows.map((row) => row.N);

test.each(["wide.fits", "wide.fits.gz", "wide.txt"])("a seek in %s gives the row that was next", async (name) => {
  const fun = await F.FunOpen(name, "r");
  const steps = [
    [3, 1, [3, 4]],
    [2999, 5, [2999, 3000]],
    [1, 3001, [1, 2]],
    [3001, 3, undefined],
    [1500, 3001, [1500, 1501]],
  ] as const;
  for (const [row, before, rows] of steps)
    expect([await F.FunTableRowSeek(fun, row), await next(fun)]).toEqual([before, rows]);
  await expect(F.FunTableRowSeek(fun, 0)).rejects.toThrow(/count from 1/);
  await F.FunClose(fun);
});

test("a seek counts the rows before the filter", async () => {
  const fun = await F.FunOpen("wide.fits[n%10==0]", "r");
  await F.FunTableRowSeek(fun, 25);
  expect(await next(fun)).toEqual([30, 40]);
  expect(await F.FunTableRowSeek(fun, 1)).toBe(41);
  await F.FunClose(fun);
});

test("a pipe does not go back", async () => {
  const piped = createClassic(createToolkit(defaultPlugins(), { allow: "all" }));
  const fun = await piped.FunOpen(`pipe:cat ${path("wide.fits")}`, "r");
  await piped.FunTableRowSeek(fun, 2000);
  expect(await next(fun)).toEqual([2000, 2001]);
  await expect(piped.FunTableRowSeek(fun, 2).then(() => next(fun))).rejects.toThrow(/pipe/);
  await piped.FunClose(fun);
});

test("puts give true, and a long keeps its 64 bits", async () => {
  const long = 2n ** 62n + 1n;
  const out = await F.FunOpen("long.fits", "w");
  expect(await F.FunParamPutl(out, "BIG", 0, long, null, 1)).toBe(true);
  expect(await F.FunImagePut(out, new Int16Array(4), 2, 2, 16)).toBe(true);
  await F.FunClose(out);
  const fun = await F.FunOpen("long.fits", "r");
  expect(F.FunParamGetl(fun, "BIG", 0, 0)).toEqual({ value: long, got: "i" });
  expect(F.FunParamGetl(fun, "NAXIS", 1, 0).value).toBe(2n);
  expect(F.FunParamGetl(fun, "ABSENT", 0, 7)).toEqual({ value: 7n, got: 0 });
  await F.FunClose(fun);
});
