import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { listRegions, type RegionListOptions } from "../src/index.js";
import { SIDE, SYSTEMS, trials, written, wrongPixels } from "./region-writer-support.js";
import { blankImage, centres, maskOf, numbered, positionsFile, toolkit } from "./support.js";

const HEADING = "# Region file format: DS9 version 4.1\n";
const SKY = { CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRPIX1: 20, CRPIX2: 20, CRVAL1: 150, CRVAL2: 2, EQUINOX: 2000 };
const ARCSEC = { CDELT1: -1 / 3600, CDELT2: 1 / 3600 };
const plain = blankImage(SIDE, SIDE);

async function listed(file: Uint8Array, regions: string, options?: RegionListOptions) {
  await using data = await toolkit().open(file);
  return await listRegions(regions, data.context, options);
}

test.each(trials)("what is written on the header $name is read back as the same regions", async ({ file, shapes }) => {
  for (const shape of shapes) {
    for (const system of SYSTEMS) {
      const text = await written(file, `image;${shape.text}`, { system });
      expect(text.split("\n")[1]).toBe(system);
      expect(wrongPixels(await maskOf(file, text), shape, 1e-4), `${shape.text}\n${text}`).toBe(0);
    }
  }
});

test("sky sizes are arcseconds, and an angle runs from west towards north", async () => {
  const box = (cards: object) => written(blankImage(SIDE, SIDE, cards), "box(20,20,8,4,40)", { system: "fk5" });
  expect(await box({ ...SKY, ...ARCSEC })).toBe(`${HEADING}fk5\nbox(150,2,8",4",40)\n`);
  expect(await box({ ...SKY, ...ARCSEC, CDELT1: 1 / 3600 })).toBe(`${HEADING}fk5\nbox(150,2,8",4",140)\n`);
  // With this CROTA2 north is along (-sin 30, cos 30), so west is 30 degrees above +x.
  expect(await box({ ...SKY, ...ARCSEC, CROTA2: 30 })).toBe(`${HEADING}fk5\nbox(150,2,8",4",10)\n`);
});

test("the way to the sky and back gives the numbers that were typed", async () => {
  const { file } = trials[3];
  const text = await written(file, "ellipse(12.5,30,7.25,3,15)", { system: "galactic" });
  expect(await listed(file, text)).toMatchObject([{ name: "ellipse", values: [12.5, 30, 7.25, 3, 15] }]);
});

test("a table's regions are in the values of its columns, or on the sky of their WCS", async () => {
  const cards = { TCTYP1: "RA---TAN", TCTYP2: "DEC--TAN", TCRPX1: 20, TCRPX2: 20, TCRVL1: 150, TCRVL2: 2 };
  const limits = { TLMIN1: 0.5, TLMAX1: 40.5, TLMIN2: 0.5, TLMAX2: 40.5, TCDLT1: -1 / 3600, TCDLT2: 1 / 3600 };
  const points = centres(SIDE, SIDE);
  const file = tableFile(
    { X: ["D", points.map(([x]) => x)], Y: ["D", points.map(([, y]) => y)] },
    { ...cards, ...limits },
  );
  const text = await written(file, "annulus(20,20,0,6.6,n=2)", { system: "icrs" });
  expect(text).toBe(`${HEADING}icrs\nannulus(150,2,0",3.3",6.6")\n`);
  expect((await numbered(file, text)).size).toBe(points.filter(([x, y]) => Math.hypot(x - 20, y - 20) < 6.6).length);
  expect(await written(file, text)).toBe(`${HEADING}physical\nannulus(20,20,0,3.3,6.6)\n`);
});

test("backgrounds and exclusions keep their roles", async () => {
  const text = await written(plain, "circle(9,9,3);-point(9,9)", { background: "box(30,30,8,8);-circle(30,30,2)" });
  const lines = ["circle(9,9,3)", "-point(9,9)", "box(30,30,8,8,0) # background", "-circle(30,30,2) # background"];
  expect(text).toBe(`${HEADING}physical\n${lines.join("\n")}\n`);
  expect(await written(plain, text)).toBe(text);
  expect(await listed(plain, "circle(9,9,3) # background")).toMatchObject([{ background: true, excluded: false }]);
  expect(await written(plain, "field();-circle(9,9,3)")).toBe(`${HEADING}physical\n-circle(9,9,3)\n`);
});

test("CIAO's shapes become ds9's, and a union keeps its one number", async () => {
  const regions = "rectangle(1,2,5,6);sector(9,9,2,4,10,80);circle(20,20,2)+diamond(30,30,4,2);point(1,1,2,2)";
  expect((await listed(plain, regions)).map(({ number, name, values }) => `${number} ${name} ${values}`)).toEqual([
    "1 polygon 1,2,5,2,5,6,1,6",
    "2 panda 9,9,10,80,1,2,4,1",
    "3 circle 20,20,2",
    "3 polygon 32,30,30,31,28,30,30,29",
    "4 point 1,1",
    "5 point 2,2",
  ]);
});

test("on a map of the whole sky a true circle stays on the sky, and one of pixels becomes an ellipse", async () => {
  const cards = { CTYPE1: "GLON-AIT", CTYPE2: "GLAT-AIT", CRPIX1: 45.5, CRPIX2: 23, CDELT1: -4, CDELT2: 4 };
  const map = blankImage(90, 45, cards);
  const circle = "galactic;circle(120,50,20)";
  expect(await listed(map, circle)).toMatchObject([{ name: "circle", system: "galactic", values: [120, 50, 20] }]);
  expect(await maskOf(map, await written(map, circle, { system: "fk5" }))).toEqual(await maskOf(map, circle));
  const text = await written(map, "circle(30,30,4.3)", { system: "galactic" });
  expect(text).toContain("\nellipse(");
  expect(await maskOf(map, text)).toEqual(centres(90, 45).map(([x, y]) => +(Math.hypot(x - 30, y - 30) < 4.3)));
  await expect(written(map, "circle(2,2,1)", { system: "fk5" })).rejects.toThrow("circle(2,2,1) has no shape in fk5");
});

test("an exclusion that spares a shape is written only where it could not cut that", async () => {
  const ciao = (last: string) => `# Region file format: CIAO\ncircle(9,9,5)\n-circle(9,9,2)\n${last}`;
  expect(await maskOf(plain, await written(plain, ciao("circle(30,30,4)")))).toEqual(
    await maskOf(plain, ciao("circle(30,30,4)")),
  );
  expect(await written(plain, ciao("annulus(9,9,6,8)"))).toContain("annulus(9,9,6,8)\n-circle(9,9,2)\n");
  await expect(written(plain, ciao("annulus(9,9,1.9,8)"))).rejects.toThrow("spares");
  await expect(written(plain, ciao("circle(9,9,1)"))).rejects.toThrow("circle(9,9,2) spares circle(9,9,1)");
  await expect(written(plain, "circle(9,9,5);-point(9,9)", { background: "box(9,9,20,20)" })).rejects.toThrow("spares");
});

test.each([
  ["circle(9,9,3)&&box(9,9,2,8)", {}, "an intersection of circle and box"],
  ["circle(9,9,3)^box(9,9,2,8)", {}, "this combination of circle and box"],
  ["circle(9,9,3),x>5", {}, "a test"],
  ["pie(9,9,0,90)", {}, "ds9 has no shape for pie(9,9,0,90)"],
  ["circle(9,9,3);field()", {}, "field() has no shape"],
  ["circle(9,9,3)", { system: "fk5" }, "regions in fk5 need a WCS on the sky"],
  ["circle(9,9,3)", { system: "fk6" }, "cannot be written in fk6"],
])("%s with %o is refused by name", async (regions, options, message) => {
  await expect(written(positionsFile([[1, 1]]), regions, options)).rejects.toThrow(message);
});
