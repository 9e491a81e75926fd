import { expect, it } from "vitest";
import { verifyChecksums } from "../src/index.js";
import { contents, toolkit } from "./support.js";

// The first release wrote this file from the values below. It must open, whole, in every later one.
const FILE = new URL("fixtures/first-release.fits.fz", import.meta.url);

it("a file of the first release still opens", async () => {
  const image = await toolkit.open(FILE);
  expect(await contents(image)).toEqual([0, 1, 40000, 65535, 7, 8]);
  expect([image.header.get("OBJECT"), image.header.get("ESO TEL ALT")]).toEqual([
    "a long name ".repeat(8).trim(),
    45.5,
  ]);
  expect(await verifyChecksums(image.extension.stored)).toEqual({ checksum: true, datasum: true });
  await image.close();

  const table = await toolkit.open(FILE, { extension: "EVENTS" });
  expect(await contents(table)).toEqual([
    { ID: 2n ** 64n - 1n, NAME: "ab", V: Float32Array.of(1.5, 2.5) },
    { ID: 0n, NAME: "cdef", V: new Float32Array(0) },
  ]);
  expect(table.columns[2].unit).toBe("keV");
  await table.close();
});
