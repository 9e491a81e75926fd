import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { emptyPrimary, hdu, imageHdu, tableHdu } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
// The words of the data are 1, 2 and 3, so their sum is 6.
const table = (cards = {}) => tableHdu({ N: ["J", [1, 2, 3]] }, { DATASUM: "6", ...cards });
const good = Buffer.concat([emptyPrimary(), table(), imageHdu(8, [2, 2], [1, 2, 3, 4], { EXTNAME: "MAP" })]);
const replaced = (from: string, to: string) => Buffer.from(good.toString("latin1").replace(from, to), "latin1");
const heapCards = { XTENSION: "BINTABLE", BITPIX: 8, NAXIS: 2, NAXIS1: 8, NAXIS2: 1, PCOUNT: 4, GCOUNT: 1, TFIELDS: 1 };
const pastTheHeap = hdu({ ...heapCards, TFORM1: "1PJ" }, Uint8Array.of(0, 0, 0, 9, 0, 0, 0, 0, 0, 0, 0, 0));
const zipped = gzipSync(good);

function verify(bytes: Uint8Array | string, ...switches: string[]) {
  writeFileSync(join(cwd, "f"), bytes);
  return runTool("fun", ["verify", ...switches, "f"], { cwd });
}

test("a whole file passes, also gzipped or piped", () => {
  const stdout = "f[0]: ok: no checksum\nf[1] EVENTS: ok: data checksum right\nf[2] MAP: ok: no checksum\n";
  expect(verify(good)).toMatchObject({ status: 0, stdout, stderr: "" });
  expect(verify(zipped)).toMatchObject({ status: 0, stdout });
  expect(runTool("fun", ["verify", "-q", "stdin"], { input: good })).toMatchObject({ status: 0, stdout: "" });
});

test.each([
  ["a changed value", Buffer.from(good).fill(9, 5763, 5764), /f\[1\] EVENTS: error: DATASUM is wrong/],
  ["a changed header", Buffer.concat([emptyPrimary(), table({ CHECKSUM: "0".repeat(16) })]), /the header has changed/],
  ["cut data", good.subarray(0, 5765), /f\[1\] EVENTS: error: .*truncated/],
  ["a cut header", good.subarray(0, 3000), /f\[1\]: error: .*truncated/],
  ["missing padding", good.subarray(0, -80), /f\[2\] MAP: error: .*lacks 80 bytes/],
  ["a row too narrow", replaced("'J       '", "'D       '"), /f\[1\] EVENTS: error: .*NAXIS1/],
  ["a missing card", replaced("GCOUNT ", "XCOUNT "), /card 7 must be GCOUNT/],
  ["an array past the heap", Buffer.concat([emptyPrimary(), pastTheHeap]), /f\[1\]: error: .*heap/],
  ["a wrong gzip checksum", Buffer.from(zipped).fill(0, zipped.length - 8, zipped.length - 4), /error/],
  ["an empty file", "", /f\[0\]: error: .*empty/],
  ["a ragged text table", "a b\n1 2\n3 4 5\n", /error: .*line 3/],
])("%s fails", (_, bytes, message) => {
  const { status, stdout, stderr } = verify(bytes, "-q");
  expect({ status, stderr }).toEqual({ status: 1, stderr: "fun verify: f did not pass\n" });
  expect(stdout).toMatch(message);
});

test.each([
  ["bytes at the end", Buffer.concat([good, Buffer.from("\n")]), /1 bytes follow/],
  ["a string without quotes", replaced("'MAP     '", " MAP      "), /without quotes: EXTNAME/],
  ["a letter that is not ASCII", replaced("MAP ", "MAPé"), /not printable ASCII: EXTNAME/],
])("%s is a warning, which only --strict fails", (_, bytes, message) => {
  expect(verify(bytes)).toMatchObject({ status: 0, stdout: expect.stringMatching(message) });
  expect(verify(bytes, "--strict").status).toBe(1);
});

test("each of several files is reported", () => {
  writeFileSync(join(cwd, "good"), good);
  const { status, stdout } = runTool("fun", ["verify", "absent", "good", "--json"], { cwd });
  const counts = JSON.parse(stdout).map(({ file, findings }) => `${file} ${findings.length}`);
  expect({ status, counts }).toEqual({ status: 1, counts: ["absent 1", "good 0", "good 0", "good 0"] });
});
