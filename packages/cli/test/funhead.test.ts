import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyPrimary, imageHdu, tableHdu } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const fileWith = (cards = {}) =>
  Buffer.concat([
    emptyPrimary(),
    tableHdu({ PI: ["I", [1, 2, 3], { TSCAL: 2, TUNIT: "chan", TLMIN: 1, TLMAX: 8 }] }, cards),
    imageHdu(16, [2, 2], [1, 2, 3, 4], { EXTNAME: "MAP", BZERO: 32768 }),
  ]);
const save = (name: string, bytes: Uint8Array | string) => writeFileSync(join(cwd, name), bytes);
const edit = (name: string, output: string, input: string) => runTool("funhead", [name, output, "-"], { cwd, input });
const valuesOf = (name: string) => {
  const cards: { key: string; value: unknown }[] = JSON.parse(runTool("funhead", ["--json", name], { cwd }).stdout);
  return Object.fromEntries(cards.map(({ key, value }) => [key, value]));
};
save("a.fits", fileWith({ OLD: 1 }));

test("an edit changes its cards and no other byte, also in place", () => {
  save("own.fits", fileWith({ OLD: 1 }));
  expect(edit("own.fits", "own.fits", "-old\r\nnew = 2\r\n")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(readFileSync(join(cwd, "own.fits")).equals(fileWith({ NEW: 2 }))).toBe(true);
});

test("a keyword may start with a digit, as those of a vector column's WCS do", () => {
  edit("a.fits", "digit.fits", "1CRPX1 = 2.5");
  expect(valuesOf("digit.fits")["1CRPX1"]).toBe(2.5);
});

test("--history records the command", () => {
  runTool("funhead", ["--history", "a.fits", "noted.fits", "-"], { cwd, input: "" });
  expect(valuesOf("noted.fits").HISTORY).toMatch(/: funhead --history a\.fits noted\.fits -$/);
});

test("a refused edit leaves the older output alone", () => {
  save("kept.fits", "precious");
  expect(edit("a.fits", "kept.fits", "A = 1\nNAXIS2 = 9")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("NAXIS2"),
  });
  expect(readFileSync(join(cwd, "kept.fits"), "utf8")).toBe("precious");
});

test("a file passes through pipes, with the answers kept out of it", () => {
  save("edits", "?OLD\n-OLD\nNEW 2");
  const { bytes, stderr } = runTool("funhead", ["stdin", "stdout", "edits"], { cwd, input: fileWith({ OLD: 1 }) });
  expect(bytes.equals(fileWith({ NEW: 2 }))).toBe(true);
  expect(stderr).toMatch(/OLD += +1/);
});

test("a filter or a section is applied, and text becomes FITS", () => {
  save("a.txt", "x y\n1 2\n");
  edit("a.fits[pi>2]", "rows.fits", "-OLD\nMARK = 1");
  edit("a.fits[MAP,1:2,2:2]", "part.fits", "MARK = 2");
  edit("a.txt", "text.fits", "MARK = 3");
  expect(valuesOf("rows.fits")).toMatchObject({ NAXIS2: 2, MARK: 1 });
  expect(valuesOf("rows.fits")).not.toHaveProperty("OLD");
  expect(valuesOf("part.fits[2]")).toMatchObject({ NAXIS2: 1, MARK: 2 });
  expect(valuesOf("text.fits[1]")).toMatchObject({ TFIELDS: 2, MARK: 3 });
});

test("-a reads every header from stdin", () => {
  const { stdout } = runTool("funhead", ["-a", "stdin"], { input: fileWith() });
  expect(stdout.match(/^SIMPLE|Extension: \w+/gm)).toEqual(["SIMPLE", "Extension: EVENTS", "Extension: MAP"]);
});

test("an edit of a raw cube keeps every plane", () => {
  save("cube.raw", Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8));
  expect(edit("cube.raw[ARRAY(b2.2.2)]", "cube.fits", "A = 1")).toMatchObject({ status: 0, stderr: "" });
  expect([...readFileSync(join(cwd, "cube.fits")).subarray(2880, 2888)]).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test("a refused edit names its line", () => {
  expect(edit("a.fits", "none.fits", "A = 1\nB =").stderr).toMatch(/^funhead: line 2: "B =" sets no card/);
});
