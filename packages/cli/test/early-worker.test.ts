import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { emptyPrimary, hdu } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

it("a table that starts a worker beside the program has each row counted once", () => {
  const [cwd, rows] = [tempFolder(), 2 ** 20 + 5];
  const table = { XTENSION: "BINTABLE", BITPIX: 8, NAXIS: 2, NAXIS1: 256, NAXIS2: rows, PCOUNT: 0, GCOUNT: 1 };
  const columns = { TFIELDS: 2, TTYPE1: "PI", TFORM1: "J", TTYPE2: "PAD", TFORM2: "252B", EXTNAME: "EVENTS" };
  const head = Buffer.concat([emptyPrimary(), hdu({ ...table, ...columns })]);
  // The rows are a hole in the file, and read as zeros.
  writeFileSync(join(cwd, "large.fits"), head);
  truncateSync(join(cwd, "large.fits"), head.length + 2880 * Math.ceil((256 * rows) / 2880));
  const { stdout, stderr } = runTool("funhist", ["--csv", "large.fits", "pi"], { cwd });
  expect(stderr).toBe("");
  expect(stdout.trim().split("\n").slice(1)).toEqual([expect.stringContaining(`,${rows}`)]);
});
