// CFITSIO's regfilter reads the same REGION tables. It is no oracle for pies, lines and rectangles: it takes no row of a
// pie and every row of a line, and drops the angle of a rectangle.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { runOracle } from "../../../test/support/oracle.js";
import { tempFolder } from "../../../test/support/run.js";
import { centres, rows, toolkit } from "./support.js";

const root = tempFolder();
const POINTS = centres(60, 60);

function wcs(dec: number, size: number, turn: number) {
  const axes = { TCTYP1: "RA---TAN", TCTYP2: "DEC--TAN", TCRVL1: 150, TCRVL2: dec, TCRPX1: 30.5, TCRPX2: 30.5 };
  return { ...axes, TCDLT1: -size, TCDLT2: size, TCROT2: turn };
}

type Row = [shape: string, x: number[], y: number[], r: number[], angles: number[], component?: number];
const about = (shape: string, r: number[], angles: number[] = [], component = 1): Row => [
  shape,
  [30.21],
  [29.63],
  r,
  angles,
  component,
];

const TABLES: Record<string, Row[]> = {
  circle: [about("CIRCLE", [9.1])],
  annulus: [about("ANNULUS", [4.2, 9.1])],
  ellipse: [about("ELLIPSE", [12.2, 5.1], [25])],
  elliptannulus: [about("ELLIPTANNULUS", [6.2, 3.1, 14.3, 9.2], [25, 70])],
  box: [about("BOX", [12.2, 5.1])],
  rotbox: [about("ROTBOX", [22.2, 9.1], [25])],
  boxannulus: [about("BOXANNULUS", [6.2, 3.1, 24.3, 19.2], [25, 70])],
  diamond: [about("DIAMOND", [22.2, 9.1])],
  rotdiamond: [about("ROTDIAMOND", [22.2, 9.1], [25])],
  rhombus: [about("RHOMBUS", [22.2, 9.1])],
  rotrhombus: [about("ROTRHOMBUS", [22.2, 9.1], [25])],
  polygon: [["POLYGON", [20.2, 41.3, 33.1, 20.2], [22.4, 25.7, 44.9, 22.4], [], []]],
  components: [
    about("CIRCLE", [14.1]),
    about("!BOXANNULUS", [6.2, 5.1, 12.3, 13.2]),
    about("ELLIPSE", [20.2, 2.1], [40], 2),
  ],
};

describe.each([
  ["the same WCS", wcs(2, 0.001, 0)],
  ["a WCS that is moved", wcs(2.0043, 0.001, 0)],
  ["a WCS that is scaled and turned", wcs(2.0043, 0.0013, 20)],
])("a REGION table with %s", (_, cards) => {
  test.each(Object.entries(TABLES))("selects CFITSIO's rows for %s", async (_, table) => {
    const cells = (k: 1 | 2 | 3 | 4, length: number) => [
      `${length}D`,
      table.map((row) => Array.from({ length }, (_, i) => row[k][i] ?? 0)),
    ];
    const shapes = { X: cells(1, 4), Y: cells(2, 4), SHAPE: ["16A", table.map(([shape]) => shape)] };
    const columns = {
      ...shapes,
      R: cells(3, 4),
      ROTANG: cells(4, 2),
      COMPONENT: ["I", table.map((row) => row[5] ?? 1)],
    };
    writeFileSync(
      join(root, "r.fits"),
      tableFile(columns as never, { EXTNAME: "REGION", HDUCLAS1: "REGION", MFORM1: "X,Y", ...cards }),
    );
    const events = {
      X: ["D", POINTS.map(([x]) => x)],
      Y: ["D", POINTS.map(([, y]) => y)],
      N: ["J", POINTS.map((_, i) => i + 1)],
    };
    writeFileSync(join(root, "e.fits"), tableFile(events as never, wcs(2, 0.001, 0)));
    const { status, stderr } = runOracle("fitscopy", ['e.fits[1][regfilter("r.fits")]', "!o.fits"], { cwd: root });
    expect(status, stderr).toBe(0);
    const expected: unknown[] = [];
    const kept = await toolkit({ root }).open("o.fits[1]");
    for await (const { N } of kept.rows()) expected.push(N);
    await kept.close();
    expect(expected.length).toBeGreaterThan(0);
    expect(await rows("e.fits", "@r.fits", { root })).toEqual(expected);
  });
});
