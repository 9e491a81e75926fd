import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Header } from "@funtools-ts/core";
import { describe, expect, test, vi } from "vitest";
import { emptyPrimary, imageHdu, tableFile, tableHdu } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { parseRegions } from "../src/index.js";
import { blankImage, maskOf, numbered, positionsFile, rows, toolkit } from "./support.js";

const root = tempFolder();
const save = (name: string, content: string | Uint8Array) => writeFileSync(join(root, name), content);

/** The region number of each of the positions (1, 0) to (8, 0), in a table whose PHA is x; "." fails and "-" is -1. */
async function along(filter: string) {
  const xs = [1, 2, 3, 4, 5, 6, 7, 8];
  const found = await numbered(
    positionsFile(
      xs.map((x) => [x, 0]),
      { PHA: ["J", xs] },
    ),
    filter,
    { root },
  );
  return xs.map((row) => String(found.get(row) ?? ".")[0]).join("");
}

/** A mask from the top row down. */
async function picture(text: string, width: number, height: number) {
  const digits = (await parseRegions(text)).mask(width, height).join("").replaceAll("0", ".");
  return digits
    .match(new RegExp(`.{${width}}`, "g"))
    ?.reverse()
    .join(" ");
}

const [A, B, C] = ["box(2,0,2,2)", "box(6,0,2,2)", "box(4,0,2,2)"];

test.each([
  [`${A},${B},${C}`, "1113222."],
  [`${A}||${B},${C}`, "1112111."],
  [`${A}^${C}`, "11.11..."],
  [`pha>2,${A},${B}`, "..1.222."],
  [`${A},${B},pha>5`, ".....22."],
  [`${A},pha>2,${C}`, "..122..."],
  [`${A}&&pha>1,${B}&&pha<7`, ".11.22.."],
  [`pha==1||${A}`, "-11....."],
  [`${A}||!${C}`, "111..111"],
  [`!(${A})`, "...-----"],
  [`(${A}||${B})&&${C}`, "..1.1..."],
  [`(${A},${B})&&${C}`, "..1.2..."],
  [`${C}&&(${A},${B})`, "..1.2..."],
  [`-${C},${A},${B}`, "11...22."],
  [`pha>1,-${C}`, ".1...111"],
  [`-(${A}||${B})`, "...1...1"],
  [`${A}{7},${B}{"tags":"a","data":{"b":1},"c":2},${C}`, "7773222."],
  [`${C}&&annulus(0,0,0,8,n=2)`, "..223..."],
  [`annulus(0,0,0,6,n=2)&&!${C},field()`, "11444244"],
  [`${A}==0`, "...-----"],
  [`(y,pha)=box(0,2,2,2),${B}`, "111.222."],
  [`${A},(y,pha)=-box(0,3,1,1)`, "11......"],
  [`${A}&&(y,pha)=!box(0,1,1,1)`, ".11....."],
  ["box(2,0,2,2,)", "111....."],
  ["circle 2 0 1;CIR(6 0, 1);+poi 8,0", "111.2223"],
  ["circle point 1 0\nx point(2,0)", "12......"],
  ["box(1,0,1,9,6,4)", ".111...."],
  ["line(7,0,5,0),box(1,0,-2,-2)", "22..111."],
  [`text(1,0,"a) b")\n${A}\nruler(1,1,2,2) # ruler=pixels\ncompass(1,1,30") # x\ngrid\n${B}`, "111.222."],
  [`# composite(1,1,0) || composite=1\n${A} || # color=red\n${B} ||\n# text(1,1) text={a}\n${C}`, "1112111."],
  [`${A}+${B}-${C}`, "111..11."],
  [`${A}*${C}`, "..1....."],
  ["rectangle(2,-1,3,1);rotbox(6,0,9,2,90);diamond(8,0,1,1)", ".11.2223"],
])("the numbers of %j", async (filter, expected) => {
  expect(await along(filter)).toBe(expected);
});

test.each([
  ["circle(1,2)", /circle takes x y radius/],
  ["circle(1,2,3", /expected a number or "\)"/],
  ["circle(1,,2,3)", /expected a number/],
  ["circle(1,2,3x)", /"3x"/],
  ["circle(1,2,-3)", /negative/],
  ["circl(1,2,3)", /did you mean circle/],
  ["annulus(1,2,4,3)", /must not decrease/],
  ["pie(1,2,10,25,50,n=2)", /pie takes/],
  ["panda(1,2,0,90,1.5,1,2,1)", /whole number/],
  ["polygon(1,1,2,2,3,3,4)", /polygon takes/],
  ["annulus(1,2,0,9,n=99999999999)", /more than 1000000 regions/],
  [`!${A}`, /field\(\)&&!region/],
  [`${A}&&-${B}`, /global exclude/],
  ["fk5;circle(1,2,3)", /no WCS/],
  ["circle(1,2,3')", /no WCS/],
  ["wcsb;circle(1,2,3)", /no alternate WCS B/],
  ["data/ds9.reg", /write @data\/ds9\.reg/],
  ["ruler(1,1,2,2)", /only marks without area/],
  ["502,512\n300,300", /the value 502 stands alone/],
  ["x>0,5", /the value 5 stands alone/],
  [`${A}&&-${B}`, /global exclude/],
  ["global coordsys fk6", /unknown coordinate system fk6/],
])("%s is refused", async (filter, message) => {
  await expect(along(filter)).rejects.toThrow(message);
});

test("a misspelt coordinate system gets the right one suggested", async () => {
  await expect(parseRegions("galatic;circle(1,2,3)")).rejects.toThrow(/did you mean galactic/);
});

test("a row without a position is in the field, but in no shape", async () => {
  const file = positionsFile([
    [NaN, 1],
    [1, NaN],
    [1, 1],
  ]);
  expect(await rows(file, "pie(0,0,0,360),polygon(0,0,0,5,5,0),circle(1,1,1)")).toEqual([3]);
  expect(
    await rows(
      positionsFile([
        [1, Infinity],
        [1, 1],
      ]),
      "circle(0,0,1e300)",
    ),
  ).toEqual([2]);
  expect(await rows(file, "circle(9,9,1),field()&&!circle(1,1,1)")).toEqual([]);
  expect(await rows(file, "circle(9,9,1),field()")).toEqual([1, 2, 3]);
});

describe("pixels", () => {
  test.each([
    ["circle(3,2,1)", "..... ..1.. ....."],
    ["box(3,2,2,2)", "..11. ..11. ....."],
    ["pie(3,2,0,360,n=4)", "22211 33344 33344"],
    ["point(1.5,1.4,5,3)", "....2 ..... .1..."],
    ["line(1,1,5,3),line(5,1,3,1)", "....1 ..1.. 1.222"],
    ["-circle(3,2,1.1)", "11.11 1...1 11.11"],
  ])("of %s", async (text, expected) => {
    expect(await picture(text, 5, 3)).toBe(expected);
  });

  test("take tests of header values, but not of columns", async () => {
    const image = blankImage(2, 1, { GAIN: 2 });
    expect(await maskOf(image, "point(1,1)&&gain>5,point(2,1)&&gain<5")).toEqual([0, 2]);
    await expect(maskOf(image, "pha>1")).rejects.toThrow(/no header value pha/);
    const table = await toolkit().open(tableFile({ X: ["J", [1], { TLMAX: 2 }], Y: ["J", [1], { TLMAX: 2 }] }));
    await expect(table.pixelSelector("circle(1,1,1)&&x>1")).rejects.toThrow(/column test on x/);
  });

  test("report each region's radii and angles", async () => {
    const { regions } = await parseRegions("circle(1,1,2);panda(1,1,300,60,2,1,4,1);point(1,1)");
    expect(regions).toEqual([
      { radii: [2, undefined] },
      { radii: [1, 4], angles: [300, 360] },
      { radii: [1, 4], angles: [0, 60] },
      {},
    ]);
  });

  test("of a mask are repeated over a larger image", async () => {
    save("mask.fits", imageHdu(16, [2, 1], [0, 3]));
    save("thirds.fits", imageHdu(16, [7, 1], [1, 1, 1, 1, 1, 1, 1]));
    save("negative.fits", imageHdu(16, [2, 1], [0, -3]));
    expect(await maskOf(blankImage(4, 2), "@mask.fits", { root })).toEqual([0, 0, 3, 3, 0, 0, 3, 3]);
    await expect(maskOf(blankImage(9, 1), "@thirds.fits", { root })).rejects.toThrow(/no whole factor/);
    await expect(maskOf(blankImage(1, 1), "@mask.fits", { root })).rejects.toThrow(/larger than the image/);
    await expect(maskOf(blankImage(2, 1), "@negative.fits", { root })).rejects.toThrow(/pixel 2,1 is -3/);
    await expect(maskOf(blankImage(2, 1), "@mask.fits,point(1,1)", { root })).rejects.toThrow(/whole filter/);
    await expect(along("@mask.fits")).rejects.toThrow(/not the rows/);
  });
});

describe("files", () => {
  test("do not take the coordinate system of another in silence", async () => {
    save("image.reg", "image\npoint(1,1)");
    save("plain.reg", "point(2,1)");
    const image = blankImage(3, 1, { LTV1: 1 });
    await expect(maskOf(image, "@image.reg,@plain.reg", { root })).rejects.toThrow(/write image; or physical; before/);
    expect(await maskOf(image, "@image.reg;physical;@plain.reg", { root })).toEqual([1, 0, 2]);
    expect(await maskOf(image, "@image.reg,point(2,1)", { root })).toEqual([1, 2, 0]);
  });

  test("of CIAO have pies with radii", async () => {
    save("ciao.reg", "# Region file format: CIAO version 1.0\npie(0,0,2,4,350,10)\nsector(6.5,0,270,90)\n");
    expect(await along("@ciao.reg")).toBe("..11..22");
  });

  test("that start with an exclude are tested as a whole", async () => {
    save("holes.reg", `-${C}\n${A}\n${B}\n`);
    expect(await along("pha!=6&&@holes.reg")).toBe("11....2.");
  });

  test("with a REGION table join the rows of a component", async () => {
    const table = {
      SHAPE: ["12A", ["CIRCLE", "!Rotbox", "POLYGON", "ANNULUS"]],
      X: [
        "5D",
        [
          [2, 0, 0, 0, 0],
          [2, 0, 0, 0, 0],
          [4.5, 6.5, 5.5, 4.5, 0],
          [0, 0, 0, 0, 0],
        ],
      ],
      Y: [
        "5D",
        [
          [0, 0, 0, 0, 0],
          [0, 0, 0, 0, 0],
          [-0.1, -0.1, 9, -0.1, 0],
          [0, 0, 0, 0, 0],
        ],
      ],
      R: [
        "2D",
        [
          [1.5, 0],
          [9, 0.5],
          [0, 0],
          [7.5, 9],
        ],
      ],
      ROTANG: ["D", [0, 90, 0, 0]],
      COMPONENT: ["I", [1, 1, 2, 3]],
    };
    const others = [emptyPrimary(), tableHdu({ COUNTS: ["J", [1]] }, { EXTNAME: "SPECTRUM" })];
    save("source.pha", Buffer.concat([...others, tableHdu(table as never, { EXTNAME: "REGION" })]));
    expect(await along("@source.pha")).toBe("1.1.22.3");
    expect(await along("image;@source.pha[REGION]&&pha>2")).toBe("..1.22.3");
    save("odd.fits", tableFile({ SHAPE: ["8A", ["blob"]], X: ["D", [1]], Y: ["D", [1]] }, { EXTNAME: "REGION" }));
    await expect(along("@odd.fits")).rejects.toThrow(/row 1 .*"blob" is not a known shape/);
  });

  test("with a REGION table may pad an open polygon with zeros", async () => {
    const table = { SHAPE: ["8A", ["POLYGON"]], X: ["5D", [[4.5, 6.5, 5.5, 0, 0]]], Y: ["5D", [[-1, -1, 9, 0, 0]]] };
    save("open.fits", tableFile(table as never, { EXTNAME: "REGION" }));
    const onWarning = vi.fn();
    const file = positionsFile([3, 5].map((x) => [x, 0]));
    expect(await rows(file, "@open.fits", { root, onWarning })).toEqual([2]);
    expect(onWarning).not.toHaveBeenCalled();
    const tight = { ...table, X: ["4D", [[9, 9, 1, 0]]], Y: ["4D", [[1, 9, 9, 0]]] };
    save("tight.fits", tableFile(tight as never, { EXTNAME: "REGION" }));
    await expect(rows(file, "@tight.fits", { root })).rejects.toThrow(/row 1 .* a vertex or padding/);
  });

  test("are not read without a host", async () => {
    await expect(parseRegions("@ciao.reg")).rejects.toMatchObject({ code: "FORBIDDEN" });
    expect((await parseRegions("@ciao.reg", { host: toolkit({ root }).host })).at(3, 0)).toBe(1);
  });
});

describe("coordinates", () => {
  const SKY = {
    CTYPE1: "RA---TAN",
    CTYPE2: "DEC--TAN",
    CRVAL1: 150,
    CRVAL2: 0,
    CRPIX1: 100,
    CRPIX2: 100,
    EQUINOX: 2000,
  };
  const ARCSEC = { ...SKY, CDELT1: -1 / 3600, CDELT2: 1 / 3600 };
  const parsed = (text: string, cards: object) => parseRegions(text, { header: Header.from(cards as never) });

  // Each is a circle of 3 pixels about (100, 90).
  test.each([
    ['fk5;circle(10:00:00,-00:00:10,3")', ARCSEC],
    ["J2000 circle 10h00m00s -0d00m10s 0.05'", ARCSEC],
    ["circle(150d,-0.0027777778d,3i)", ARCSEC],
    ["icrs\ncircle(2.617993878r,-4.8481368e-5r,0.000833333)", ARCSEC],
    ["global color=red coordsys=fk5\ncircle(100p,90p,3″)", ARCSEC],
    ["local coordsys fk5\ncircle(330,0,1)\nlocal coordsys image\n-point(1,1)\ncircle(100,90,3){1}", ARCSEC],
    ['galactic;circle(150:00:00,-0:0:10,3")', { ...ARCSEC, CTYPE1: "GLON-TAN", CTYPE2: "GLAT-TAN" }],
    ["circle(220,160,6)", { LTM1_1: 0.5, LTM2_2: 0.5, LTV1: -10, LTV2: 10 }],
    ["circle(100,90,3)", { LTM1_1: -1, LTV1: 200 }],
    ["detector;circle(1200,180,6)", { DTM1_1: 2, DTM2_2: 2, DTV1: 1000 }],
    ["amplifier;circle(101,92,3)", { ATV1: 1, ATV2: 2 }],
    [
      "linear;circle(10,0,6)",
      { CTYPE1: "X", CTYPE2: "Y", CRVAL1: 10, CRVAL2: 0, CRPIX1: 100, CRPIX2: 90, CDELT1: 2, CDELT2: 2 },
    ],
  ])("%j", async (text, cards) => {
    const { at } = await parsed(text, cards);
    expect([at(102.99, 90), at(97.01, 90), at(100, 92.99), at(100, 87.01), at(103.01, 90), at(100, 86.99)]).toEqual([
      1, 1, 1, 1, 0, 0,
    ]);
  });

  test.each([
    [-1, 0],
    [-1, 30],
    [-1, 180],
    [1, 0],
    [1, -70],
  ])("sectors cover the same sky where CDELT1 has the sign %i and CROTA2 is %i", async (sign, turn) => {
    const { at } = await parsed('fk5;ellipse(150,0,20",10",40)&&pie(150,0,40,130,n=3)', {
      ...ARCSEC,
      CDELT1: sign / 3600,
      CROTA2: turn,
    });
    const [cos, sin] = [Math.cos, Math.sin].map((f) => (degrees: number) => f((degrees * Math.PI) / 180));
    const onSky = (angle: number, arcsec: number) => {
      const [east, north] = [-arcsec * cos(angle), arcsec * sin(angle)];
      return at(100 + sign * (east * cos(turn) + north * sin(turn)), 100 - east * sin(turn) + north * cos(turn));
    };
    expect([onSky(35, 5), onSky(45, 18), onSky(85, 5), onSky(125, 9), onSky(125, 12), onSky(135, 5)]).toEqual([
      0, 2, 3, 4, 0, 0,
    ]);
  });

  test("a sky region on rows does not depend on the bin size", async () => {
    const wcs = (axis: 1 | 2) => ({
      TCTYP: SKY[`CTYPE${axis}`],
      TCRVL: SKY[`CRVAL${axis}`],
      TCRPX: 100,
      TCDLT: ARCSEC[`CDELT${axis}`],
      TLMAX: 200,
      TDBIN: 4,
    });
    const file = tableFile({ X: ["E", [100, 102.9, 103.1], wcs(1)], Y: ["E", [100, 100, 100], wcs(2)] });
    expect(await rows(file, 'fk5;circle(150,0,3")')).toEqual([1, 2]);
  });

  test.each([
    ["fk5;circle(512,512,10)", /latitude 512/],
    ["circle(150d,100,3)", /one coordinate on the sky/],
    ["fk5;circle(10:61:00,0,1)", /60 minutes/],
    ["fk5;polygon(150,0,150,1,330,0)", /some of its vertices/],
  ])("%s is refused", async (text, message) => {
    await expect(parsed(text, ARCSEC)).rejects.toThrow(message);
  });
});
