// fundisp and funhead print the very bytes that the C tools do.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyPrimary, imageHdu, tableHdu } from "../../../test/support/fits.js";
import { runOracle, runPython } from "../../../test/support/oracle.js";
import { seeded } from "../../../test/support/random.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const random = seeded(3);
const many = <T>(make: (i: number) => T, length = 300) => Array.from({ length }, (_, i) => make(i));
const integer = (bits: number) => () => Math.floor((random() - 0.5) * 2 ** (1 + random() * (bits - 1)));
// The C tools print a smaller number as zeros, and cut a longer string.
const visible = (value: number) => (Math.abs(value) < 0.05 ? 0 : value);
const real = () => visible(random() < 0.3 ? integer(20)() / 1024 : (random() - 0.5) * 10 ** (random() * 16 - 2));
const byte = () => Math.floor(random() * 256);

const table = tableHdu(
  {
    X: ["I", many(integer(6)), { TLMIN: -32, TLMAX: 32 }],
    Y: ["I", many(integer(6)), { TLMIN: -32, TLMAX: 32 }],
    N: ["J", many(integer(32)), { TNULL: 0 }],
    A_VERY_LONG_NAME: ["B", many(byte)],
    TICK: ["K", many(() => BigInt(integer(32)()) * 1000000007n)],
    EN: ["E", many((i) => [Number.NaN, Number.NaN, 1 / 0, -0][i] ?? real())],
    TIME: ["D", many(real)],
    NAME: ["14A", many((i) => ["", "ab\0junk", "abcdefghij\0", " a b\0"][i % 4])],
    OK: ["2L", many(() => [random() < 0.5, true])],
    FLAGS: ["8X", many(() => [byte()])],
    ODD: ["11X", many(() => [byte(), 0x20])],
    NONE: ["0E", many(() => [])],
    VEC: ["3I", many(() => many(integer(16), 3))],
    UNS: ["I", many(integer(16)), { TZERO: 32768 }],
    SGN: ["B", many(byte), { TZERO: -128 }],
    WIDE: ["J", many(integer(32)), { TZERO: 2 ** 31 }],
  },
  { HDUNAME: "ALL", OBJECT: "it's", EXPOSURE: 1.5, CLEAN: true, EMPTY: "" },
);
// A NaN with its sign set, as CFITSIO writes them.
table.fill(0xff, table.indexOf("7fc00000", 0, "hex"), table.indexOf("7fc00000", 0, "hex") + 4);
writeFileSync(join(cwd, "t.fits"), Buffer.concat([emptyPrimary(), table]));
writeFileSync(join(cwd, "i.fits"), imageHdu(32, [12, 12], many(integer(20), 144)));
writeFileSync(join(cwd, "u.fits"), imageHdu(16, [3, 2], many(integer(16), 6), { BZERO: 32768 }));
const floats = imageHdu(-32, [3, 2], many(real, 6));
writeFileSync(join(cwd, "f.fits"), floats.fill(0xff, 2880, 2884));

test.each([
  [["fundisp", "t.fits"]],
  [["fundisp", "-T", "t.fits"]],
  [["fundisp", "-n", "-F,", "t.fits"]],
  [["fundisp", "-T", "-F", "|", "t.fits", "vec name"]],
  [["fundisp", "-f", "D=%.3e E=%12g name=%-8s I=%-4d,J=%+05d X=%5s", "t.fits"]],
  [["fundisp", "-T", "-f", "9.1f - 3d - - 4.4s vec=%1d", "t.fits"]],
  [["fundisp", "t.fits[annulus(0,0,0,9,n=3)]", "$region $n y +"]],
  [["fundisp", "t.fits[circle(0,0,4)&&en>0]", "x $region", "mask=transparent"]],
  [["fundisp", "i.fits"]],
  [["fundisp", "-F,", "i.fits[2:7,2:10,3]", "bitpix=-64"]],
  [["fundisp", "-l", "-T", "i.fits[3:8,5:10,2]"]],
  [["fundisp", "i.fits[annulus(1,1,0,12,n=24)]", "mask=all"]],
  [["fundisp", "u.fits"]],
  [["fundisp", "f.fits"]],
  [["fundisp", "-l", "f.fits"]],
  [["fundisp", "-l", "u.fits"]],
  [["funhead", "t.fits"]],
  [["funhead", "-as", "t.fits[nosuch]"]],
  [["funhead", "-t", "t.fits"]],
  [["funhead", "-L", "-a", "t.fits"]],
])("%j", ([tool, ...args]) => {
  expect(runTool(tool, args, { cwd }).stdout).toBe(runOracle(tool, args, { cwd }).stdout);
});

test("an edit keeps checksums right for astropy, and the file valid", () => {
  const make = `from astropy.io import fits; import numpy as np
fits.HDUList([fits.PrimaryHDU(), fits.ImageHDU(np.arange(6.).reshape(2, 3))]).writeto("sum.fits", checksum=True)`;
  runPython(make, [], { cwd });
  const input = many((i) => `KEY${i} = ${i}.5`, 40).join("\n");
  for (const n of [0, 1])
    expect(runTool("funhead", [`sum.fits[${n}]`, "sum.fits", "-"], { cwd, input }).status).toBe(0);
  const check = `from astropy.io import fits
print([(h.verify_checksum(), h.verify_datasum(), h.header["KEY39"]) for h in fits.open("sum.fits")])`;
  expect(runPython(check, [], { cwd })).toBe("[(1, 1, 39.5), (1, 1, 39.5)]\n");
  expect(runOracle("fitsverify", ["-q", "sum.fits"], { cwd }).stdout).toMatch(/^verification OK/);
});
