// The exports are what ds9 8.4 saved for the shapes in image pixels that they are compared with.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { blankImage, centres, maskOf, numbered, positionsFile, rows, toolkit } from "./support.js";

const root = tempFolder();
const AXES = { CRPIX1: 30, CRPIX2: 30, CDELT1: -0.0005, CDELT2: 0.0005, EQUINOX: 2000 };
const BLOCKED = { LTM1_1: 0.5, LTM2_2: 0.5, LTV1: -10, LTV2: -20 };
const SKY = { CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRVAL1: 201.3, CRVAL2: 17.4, CROTA2: 30 };
const TURNED = blankImage(60, 60, { ...AXES, ...SKY, ...BLOCKED });
const BOX = "box(30.2,30.1,40.5,6.3,25)";
const CIAO = "# Region file format: CIAO version 1.0\n";
const SAOIMAGE = "# m51.fits\n# shape x, y, [x dimension, y dimension], [angle]\n";
const LINE = positionsFile(
  [1, 2, 3, 4, 5, 6, 7].map((x) => [x, 0]),
  { NAME: ["4A", ["a\\n", "b", "c", "d", "e", "f", "g"]] },
);

function saved(content: string | Uint8Array) {
  writeFileSync(join(root, "saved"), content);
  return "@saved";
}

/** The region of each of the seven rows. */
async function along(filter: string, options = {}) {
  const found = await numbered(LINE, filter, { root, ...options });
  return [1, 2, 3, 4, 5, 6, 7].map((row) => Math.abs(found.get(row) ?? 0)).join("");
}

function xml(ref: string, unit: string, ...cells: string[]) {
  const fields = "shape x y r r2 rv ang angv include source"
    .split(" ")
    .map((name) => `<FIELD ID="${name}" name="${name}" unit="${name[0] === "r" ? unit : "deg"}" ref="${ref}"/>`);
  const lines = cells.map((row) => `<TR><TD>${row.replaceAll("|", "</TD><TD>")}</TD></TR>`);
  return `<?xml version="1.0"?>\n<VOTABLE>${fields.join("\n")}<TABLEDATA>\n${lines.join("\n")}</TABLEDATA></VOTABLE>`;
}

describe("ds9's exports", () => {
  test.each([
    ["box(13:25:11.9719,+17:23:59.976,1.21500',0.18900',25)", BOX],
    ["pie(13:25:11.9719,+17:23:59.976,0.09000',0.25500',10,55)", "panda(30.2,30.1,10,55,1,3,8.5,1)"],
    [`# format: pixels (physical)\n#a; b\n+${BOX} # green`, BOX],
    ["# format: degrees (fk5)\n+box(201.2998830,17.3999933,40.5,6.3,25) # green", BOX],
    ["# format: hms (galactic)\n+box(+343:23:08.005,+77:32:00.184,40.5,6.3,25) # green", BOX],
    ["logical; box 30.2 30.1 40.5 6.3 25", BOX],
    [SAOIMAGE + BOX.toUpperCase(), BOX],
    ["physical; box(80.4,100.2,81,12.6,25)", BOX],
    [`${CIAO}pie(80.4,100.2,6,17,20,55)`, "panda(30.2,30.1,20,55,1,3,8.5,1)"],
    ["physical\npie(80.4,100.2,6,17,20,55)", "pie(30.2,30.1,6,17,20,55)"],
    ["pie 80.4 100.2 6 17 20 55", "pie(30.2,30.1,6,17,20,55)"],
    ['j2000; box 201.2998830d 17.3999933d 72.900" 11.340" 25', BOX],
    [xml("galactic", "arcsec", "box|+343:23:08.005|+77:32:00.184|72.900|11.340||32.23962||1|1"), BOX],
    [
      xml("image", "pix", "panda|30.2|30.1|||3 5 9||10 30 100|1|1", "circle|33|36|2|||||0|1", "circle|9|9|5|||||1|0"),
      "panda(30.2,30.1,10,30,1,3,5,1);panda(30.2,30.1,10,30,1,5,9,1);panda(30.2,30.1,30,100,1,3,5,1);panda(30.2,30.1,30,100,1,5,9,1);-circle(33,36,2)",
    ],
  ])("cover what was drawn: %s", async (text, drawn) => {
    expect(await maskOf(TURNED, saved(text), { root })).toEqual(await maskOf(TURNED, `image;${drawn}`));
  });

  test.each(["", CIAO])("for CIAO are J2000 on a galactic image, under %j", async (heading) => {
    const image = blankImage(60, 60, { ...AXES, CTYPE1: "GLON-TAN", CTYPE2: "GLAT-TAN", CRVAL1: 12.5, CRVAL2: 0.25 });
    const text = `${heading}box(18:11:57.1364,-17:58:50.845,1.21500',0.18900',25)\n`;
    expect(await maskOf(image, saved(text), { root })).toEqual(await maskOf(image, BOX));
  });

  test.each([
    ["30 30\n20 20\n", /list of positions/],
    ["+circle(201.3000000,17.4000000,10.2);", /SAOtng/],
    ["pie(30,30,10,50,0,90)", /CIAO/],
    ["logical; pie 30 30 0 90", /PROS counts its angles from \+y/],
    [`${SAOIMAGE}PIE(30,30,0,90)`, /PROS counts its angles from \+y/],
    ["physical; box 80.4 100.2 40.5 6.3 25\n", /blocked 2 by 2: in PROS/],
    ["<html></html>", /XML/],
    [xml("image", "pix", "blob|1|2"), /line \d+: "blob"/],
    [xml("image", "pix", "circle|1|2|3").slice(0, -30), /whole table/],
  ])("are refused where they have no one meaning: %s", async (text, message) => {
    await expect(maskOf(TURNED, saved(text), { root })).rejects.toThrow(message);
  });
});

test.each([
  ["global color=red; point(1,0)\npoint(2,0)", "1200000"],
  ['global font="a;b" color=#fff include=0; point(1,0)', "0111111"],
  ["point(1,0) # color=red; point(2,0) # include=0; box(2,0,3,1)", "1020000"],
  ['point(1,0) # text={a; point(2,0)} tag="b; point(3,0)"', "1000000"],
  ["point(1,0) # was larger; point(2,0)", "1000000"],
  ["point(1,0) # color=red; very bright", "1000000"],
  ["# color=red; point(2,0)\npoint(1,0)", "1000000"],
  ["x<3 # a=1; x>1", "1100000"],
  ["# text(1,2) text={a}; point(2,0)", "0100000"],
  ["# composite(0,0,0) || composite=1;box(2,0,3,1) || # color=red;-point(2,0)", "1010000"],
  ["box(2,0,3,1)||-point(2,0)||point(7,0);", "1010001"],
  ["point(1,0) # don't\\npoint(2,0) # it's", "1200000"],
  ["x>1&&\\nx<5\\nx!=3", "0101000"],
  ["circle(1,\\n0,1)\\ncircle 7 0 1\\npoint 4 0", "1103022"],
  ["point(1,0) # text={a\\npoint(2,0)}", "1000000"],
  ['name=="a\\\\n"', "1000000"],
])("lines end rightly in %j", async (text, expected) => {
  expect(await along(text)).toBe(expected);
  expect(await along(saved(text))).toBe(expected);
});

test("a file's comment may hold a Windows path", async () => {
  expect(await along(saved("# Filename: C:\\nustar\\new.fits\npoint(1,0)"))).toBe("1000000");
});

describe("an exclusion", () => {
  const TEXT = "box(4,0,6,1)\n-box(4,0,2,1)\npoint(4,0)";
  const paint = { allow: ["env"], env: { FILTER_PAINT: "true" } };

  test("cuts every region, but in a CIAO file only its own shapes before it", async () => {
    expect(await along(TEXT)).toBe("1100011");
    expect(await along(saved(CIAO + TEXT))).toBe("1102011");
    expect(await along(`point(3,0);${saved(CIAO + TEXT)}`)).toBe("2213022");
    expect(await along(`box(2,0,3,1);${saved(`${CIAO}-point(2,0)`)}`)).toBe("1010000");
  });

  test.each([
    [TEXT, "1102011"],
    ["box(4,0,6,1);point(4,0)", "1112111"],
    ["-point(2,0);box(2,0,3,1)", "1110000"],
    ["-point(2,0)", "1011111"],
    ["point(1,0);(box(4,0,2,1);-box(2,0,2,1));point(2,0)", "0302200"],
  ])("under FILTER_PAINT cuts what is before it, as a region covers it: %j", async (text, expected) => {
    expect(await along(text, paint)).toBe(expected);
  });

  test("may alternate with thousands of shapes", async () => {
    const pairs = Array.from({ length: 3000 }, (_, i) => `box(${i + 0.5},0,1.5,1)\n-point(${i},0)\n`);
    const found = await numbered(LINE, saved(`${CIAO}${pairs.join("")}point(3,0)`), { root });
    expect([...found]).toEqual([[3, 3001]]);
  });
});

test("FILTER_CFITSIO moves regions on the pixels of float columns by half a pixel", async () => {
  const limits = { TLMIN1: -7.5, TLMAX1: 7.5, TLMIN2: -7.5, TLMAX2: 7.5 };
  const file = tableFile({ X: ["E", [0]], Y: ["E", [0]] }, limits);
  const moved = await maskOf(file, "circle(0,0,3)", { allow: ["env"], env: { FILTER_CFITSIO: "true" } });
  expect(moved).toEqual(centres(15, 15).map(([x, y]) => Number(Math.hypot(x - 8.5, y - 8.5) < 3)));
});

test("too many shapes are refused before any is parsed", async () => {
  const text = `&& # circle(0,0,1)\n${"circle(1,2,3)\n".repeat(9)}`;
  await expect(along(saved(text), { limits: { shapes: 5 } })).rejects.toThrow(/there are more than 5 regions/);
});

describe("a REGION table whose WCS is mirrored", () => {
  const wcs = (step: number) => {
    const axes = { TCTYP1: "RA---TAN", TCTYP2: "DEC--TAN", TCRVL1: 150, TCRVL2: 0, TCRPX1: 10, TCRPX2: 10 };
    return { ...axes, TCDLT1: step, TCDLT2: 0.001 };
  };
  const points = centres(19, 19);
  const columns = (flip: boolean) => ({
    X: ["D", points.map(([x]) => (flip ? 20 - x : x))],
    Y: ["D", points.map(([, y]) => y)],
  });

  test.each([
    ["PIE", "pie(5.2,6.3,20,110)"],
    ["ROTRECTANGLE", "box(9.3,9.4,8.2,6.2,20)"],
  ])("puts a %s on the same sky, or on the same pixels of data without a WCS", async (shape, same) => {
    const cells = { X: ["2D", [[5.2, 13.4]]], Y: ["2D", [[6.3, 12.5]]], ROTANG: ["2D", [[20, 110]]] };
    const name = saved(tableFile({ ...cells, SHAPE: ["16A", [shape]] } as never, { EXTNAME: "REGION", ...wcs(0.001) }));
    const expected = await rows(positionsFile(points), same);
    expect(await rows(tableFile(columns(true) as never, wcs(-0.001)), name, { root })).toEqual(expected);
    expect(await rows(positionsFile(points), name, { root })).toEqual(expected);
  });
});

test("a shape of another format keeps its meaning when a centroid moves its neighbour", async () => {
  const text = "# format: pixels (physical)\n+circle(5,5,2)\n-box(6,5,2,1,30)\n";
  const limits = { TLMIN1: 10.5, TLMAX1: 30.5, TLMIN2: 20.5, TLMAX2: 40.5 };
  const handle = await toolkit({ root }).open(tableFile({ X: ["E", [15]], Y: ["E", [25]] }, limits));
  const centred = await (await handle.rowSelector(saved(text))).centredRegions();
  await handle.close();
  expect(centred.centres).toEqual([[15, 25]]);
  expect(centred.text([[14, 26]])).toBe("image;circle(14.00p,26.00p,2);-box(6,5,2,1,30)");
});
