import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { imageHdu } from "../../../test/support/fits.js";
import { runOracle, runPython } from "../../../test/support/oracle.js";
import { tempFolder } from "../../../test/support/run.js";
import { verifyChecksums } from "../src/index.js";
import { asciiTable, EVERY_TYPE, heapTable, rewritten, toolkit, withPrimary } from "./support.js";

const cwd = tempFolder();
const SAME_VALUES = `
import sys, numpy
from astropy.io import fits
a, b = (fits.open(name, checksum=True)[-1] for name in sys.argv[1:])
assert b.verify_checksum() == b.verify_datasum() == 1
pairs = [(a.data, b.data)] if a.is_image else [(x, y) for name in a.columns.names for x, y in zip(a.data[name], b.data[name])]
for x, y in pairs: numpy.testing.assert_array_equal(x, y)
print(len(pairs))`;

it.each([
  ["every type", withPrimary(EVERY_TYPE)],
  ["a heap", withPrimary(heapTable("P"))],
  ["a wide heap", withPrimary(heapTable("Q"))],
  ["an ASCII table", withPrimary(asciiTable(["abc  -12   1.5E02"]))],
  ["a scaled cube", imageHdu(16, [3, 1, 2], [1, 2, 3, 4, 5, -9], { BSCALE: 0.5, BZERO: 3, BLANK: -9 })],
  ["unsigned pixels", imageHdu(32, [3, 1], [-(2 ** 31), 0, 77], { BSCALE: 1, BZERO: 2 ** 31 })],
])("astropy and fitsverify accept our copy of %s, with its checksums", async (_, bytes) => {
  const input = await toolkit.open(bytes, { fallback: 1 });
  input.header.set("CHECKSUM", "stale");
  const copy = await rewritten(input);
  writeFileSync(join(cwd, "in.fits"), bytes);
  writeFileSync(join(cwd, "out.fits"), copy);
  expect(Number(runPython(SAME_VALUES, ["in.fits", "out.fits"], { cwd }))).toBeGreaterThan(0);
  expect(runOracle("fitsverify", ["-q", "-e", "out.fits"], { cwd }).stdout).toContain("verification OK");

  const check = async () => verifyChecksums((await toolkit.open(copy, { fallback: 1 })).extension.stored);
  expect(await check()).toEqual({ checksum: true, datasum: true });
  copy[copy.length - 2880] ^= 1;
  expect(await check()).toEqual({ checksum: false, datasum: false });
});
