import { type SkyOptions, skyPositions } from "@funtools-ts/analysis";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { workbench } from "./table-support.js";

async function firstPosition(list: string | Uint8Array, options: SkyOptions = {}, axes = ["RA---TAN", "DEC--TAN"]) {
  const bench = workbench();
  const axis = (i: number, TCRVL: number) => ({ TLMIN: 1, TLMAX: 20, TCTYP: axes[i], TCRVL, TCRPX: 10, TCDLT: 0.001 });
  const input = await bench.open(tableFile({ X: ["I", [1], axis(0, 150)], Y: ["I", [1], axis(1, 2)] }));
  const { batches } = await skyPositions(input, await bench.open(Buffer.from(list)), options);
  for await (const { lon, lat, x, y } of batches) return [lon, lat, x, y].map(([value]) => Number(value.toFixed(6)));
  return [];
}

test.each([
  ["decimal degrees", "ra dec\n150.0 2.0\n"],
  ["sexagesimal numbers", "ra dec\n10:00:00.0 +02:00:00.0\n"],
  ["sexagesimal words", "id ra dec\n1 10:00:00 +02:00:00\n"],
  ["sexagesimal degrees", "ra dec\n150d00m00.0 2d00m00.0\n"],
  [
    "units",
    tableFile({ RA: ["D", [(150 * Math.PI) / 180], { TUNIT: "rad" }], DEC: ["D", [120], { TUNIT: "arcmin" }] }),
  ],
])("the reference point is found in a list with %s", async (_, list) => {
  expect(await firstPosition(list)).toEqual([150, 2, 10, 10]);
});

test("hours past 24 are refused", async () => {
  await expect(firstPosition("ra dec\n150:00:00.0 2:00:00.0\n")).rejects.toThrow(/150 is past 24/);
});

test("RA and DEC are a galactic longitude and latitude only if they are named", async () => {
  const [list, axes] = ["ra dec\n150.0 2.0\n", ["GLON-TAN", "GLAT-TAN"]];
  await expect(firstPosition(list, {}, axes)).rejects.toThrow(/WCS is galactic/);
  expect(await firstPosition(list, { columns: ["ra", "dec"] }, axes)).toEqual([150, 2, 10, 10]);
});
