import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { open } from "funtools-ts";
import { expect, test } from "vitest";
import { type FixtureColumn, tableFile } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";

const root = tempFolder();
const doubles = (...values: number[]): FixtureColumn => ["D", values];
const RA = doubles(359.9, -0.1, 0.1, 180, NaN, 10);
const DEC = doubles(0, 0, 0, 89.95, 0, -999);

async function rows(filter: string, columns: Record<string, FixtureColumn> = { RA, DEC }, cards = {}, settings = {}) {
  await using table = await open(tableFile(columns, cards), { filter, settings });
  const found: number[][] = [];
  for await (const row of table.rows({ $n: "i32", $region: "i32" })) found.push([row.$n, row.$region]);
  return found.map((pair) => pair.join(":")).join(" ");
}

test("sky shapes hold rows across RA 0 and over a pole, and number them", async () => {
  expect(await rows("fk5;circle(0,0,0.11);circle(0,89.95,0.11)")).toBe("1:1 2:1 3:1 4:2");
  expect(await rows("fk5;annulus(0.1,0,0.1,0.4,n=2)")).toBe("1:1 2:1");
  expect(await rows("fk5;pie(0,0,-10,10)&&circle(0,0,1)")).toMatch(/^1:\d 2:\d$/);
  expect(await rows("fk5;point(180,89.95);line(359,0,0,0)")).toBe("1:2 2:2 4:1");
  expect(await rows("fk5;rectangle(0,-1,1,1)")).toBe("3:1");
});

test("a row without a position is neither inside nor outside", async () => {
  expect(await rows("fk5;field()&&!circle(0,0,1)&&dec>-99")).toMatch(/^4:-?\d$/);
});

test("bincols chooses among positions, and two of equal rank need it", async () => {
  const far = doubles(50, 50, 50, 0, 50, 50);
  expect(await rows("fk5;circle(0,0,1)", { RA, DEC, RA_2: far, DEC_2: far }, {}, { bincols: "(ra_2,dec_2)" })).toBe(
    "4:1",
  );
  await expect(rows("fk5;circle(0,0,1)", { RA, DEC, RAJ2000: far, DEJ2000: far })).rejects.toThrow(/RA or RAJ2000/);
  await expect(rows("fk5;circle(0,0,1)", { RA, DEC }, {}, { bincols: "(ra_2,dec_2)" })).rejects.toThrow(
    /no column ra_2/,
  );
});

test("an image's WCS in the header is not that of columns that merely have an X and a Y in their names", async () => {
  const cards = { CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRVAL1: 100, CRVAL2: 0, CDELT1: -0.001, CDELT2: 0.001 };
  expect(await rows("fk5;circle(0,0,1)", { RA, DEC, FLUX: RA, TYPE: RA }, cards)).toBe("1:1 2:1 3:1");
});

test("what has no meaning on the sphere is refused", async () => {
  await expect(rows("fk5;circle(0,0,5p)")).rejects.toThrow(/no pixels/);
  await expect(rows("fk5;box(0,0,200,10)")).rejects.toThrow(/half of the sky/);
  await expect(rows("fk5;polygon(0,0,120,0,240,0)")).rejects.toThrow(/half of the sky/);
  await expect(rows("fk5;circle(0,91,1)")).rejects.toThrow(/past the pole/);
});

test("a sky shape leaves the condition on time known", async () => {
  const file = tableFile({ RA, DEC, TIME: doubles(1, 2, 3, 4, 5, 6) });
  await using events = await open(file, { filter: "fk5;circle(0,0,1)&&time>=2&&time<=5" });
  expect([...((await events.timeCondition())?.intervals ?? [])]).toEqual([2, 5]);
});

test("a computed column may be a sky shape", async () => {
  writeFileSync(join(root, "stars.fits"), tableFile({ RA, DEC }));
  await using table = await open(`${join(root, "stars.fits")}[near:=circle(0d,0d,1d),near==1]`);
  const found: number[] = [];
  for await (const row of table.rows({ $n: "i32" })) found.push(row.$n);
  expect(found).toEqual([1, 2, 3]);
});
