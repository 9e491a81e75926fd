// Sky shapes where the pixels are not square or not flat. astropy says where on the sky each pixel is.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { allowedPixels } from "@funtools-ts/core";
import { beforeAll, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { runPython } from "../../../test/support/oracle.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import { blankImage, centres, maskOf, numbered, toolkit } from "./support.js";

const root = tempFolder();
const [WIDTH, HEIGHT] = [120, 60];
const PIXELS = centres(WIDTH, HEIGHT);

const map = (code: string, more = {}): Record<string, string | number> => ({
  ...{ CTYPE1: `GLON-${code}`, CTYPE2: `GLAT-${code}`, CRVAL1: 0, CRVAL2: 0 },
  ...{ CRPIX1: 60.5, CRPIX2: 30.5, CDELT1: -3, CDELT2: 3 },
  ...more,
});
const MAPS = Object.entries({
  ...Object.fromEntries(["AIT", "MOL", "SFL", "CAR", "MER", "CEA", "TAN", "STG"].map((code) => [code, map(code)])),
  ...Object.fromEntries(["ZEA", "ARC", "SIN"].map((code) => [code, map(code, { CRVAL2: 70, CDELT2: 6 })])),
  "oblique AIT": map("AIT", { CRVAL1: 40, CRVAL2: 35 }),
  "oblique CAR": map("CAR", { CRVAL1: 40, CRVAL2: 35 }),
  "CAR from 0 to 360": map("CAR", { CRPIX1: 120.5 }),
});

const ORACLE = `
import json, sys, numpy as np
from astropy.coordinates import SkyCoord
from astropy.wcs import WCS
result = []
for cards, places in json.load(open("cases.json")):
    y, x = np.mgrid[0:${HEIGHT}, 0:${WIDTH}].reshape(2, -1)
    if cards["CRPIX1"] > ${WIDTH}: x = np.where(x < ${WIDTH / 2}, x + ${WIDTH}, x)  # wcslib stops half a turn from the reference
    sky = SkyCoord(*WCS(cards).wcs_pix2world(x, y, 0), unit="deg", frame="galactic")
    result.append([np.nan_to_num(sky.separation(SkyCoord(lon, lat, unit="deg", frame=frame)).deg, nan=-1).round(7).tolist()
                   for frame, lon, lat in places])
print(json.dumps(result))`;

const d = dice(seeded(15));
const PLACES: [frame: string, lon: number, lat: number][] = [
  ["galactic", 180, 0],
  ["galactic", 0, 0],
  ["galactic", 176, 41],
  ["galactic", 33, 86],
  ["galactic", 0, -90],
  ["galactic", 185, -66],
  ["galactic", 181, 12],
  ...d.times(cases(8), (): [string, number, number] => [d.oneOf("galactic", "fk5"), d.real(0, 360), d.real(-90, 90)]),
];
let separations: number[][][];

beforeAll(() => {
  writeFileSync(join(root, "cases.json"), JSON.stringify(MAPS.map(([, cards]) => [cards, PLACES])));
  separations = JSON.parse(runPython(ORACLE, [], { cwd: root }));
});

test.each(MAPS.map(([name, cards], m) => ({ name, cards, m })))("circles on $name", async ({ cards, m }) => {
  const image = blankImage(WIDTH, HEIGHT, cards);
  const column = (i: number, length: number) => ({
    ...Object.fromEntries(
      Object.entries({ TCTYP: "CTYPE", TCRVL: "CRVAL", TCRPX: "CRPIX", TCDLT: "CDELT" }).map(([key, from]) => [
        key,
        cards[from + i],
      ]),
    ),
    ...{ TLMIN: 1, TLMAX: length },
  });
  const table = tableFile({
    X: ["J", PIXELS.map(([x]) => x), column(1, WIDTH)],
    Y: ["J", PIXELS.map(([, y]) => y), column(2, HEIGHT)],
  });
  let selected = 0;
  for (const [p, [frame, lon, lat]] of PLACES.entries()) {
    const [own, at] = [separations[m][p], `${lon},${lat}`];
    const r = d.oneOf(d.real(2, 7), d.real(7, 15), d.real(15, 50), d.real(50, 170));
    const within = (i: number, radius: number) => own[i] >= 0 && own[i] <= radius;
    const ringOf = (i: number) => (within(i, r) ? Math.max(1, Math.ceil((own[i] / r) * 5)) : 0);
    const inOther = (i: number) => separations[m][2][i] >= 0 && separations[m][2][i] <= 60;
    const forms: [string, (i: number) => number][] = [
      [`circle(${at},${r})`, (i) => +within(i, r)],
      [`annulus(${at},0,${r},n=5)`, ringOf],
      [
        `annulus(${at},${r},${r + 9});annulus(${at},${r + 9},${r + 20})`,
        (i) => (within(i, r) ? 0 : within(i, r + 9) ? 1 : 2 * +within(i, r + 20)),
      ],
      [`circle(${at},${r});galactic;-circle(176,41,60)`, (i) => +(within(i, r) && !inOther(i))],
      [
        `polygon(0i,9.5i,121i,9.5i,121i,61i,0i,61i)&&!circle(${at},${r})`,
        (i) => +(PIXELS[i][1] > 9.5 && !within(i, r)),
      ],
    ];
    for (const [text, numberOf] of forms) {
      const filter = `${frame};${text}`;
      const expected = PIXELS.map((_, i) => numberOf(i));
      const wrong = (found: (i: number) => number, wanted = expected) =>
        PIXELS.filter((_, i) => found(i) !== wanted[i]).slice(0, 5);
      const [mask, rows] = [await maskOf(image, filter), await numbered(table, filter)];
      expect(
        wrong((i) => mask[i]),
        `pixels of ${filter}`,
      ).toEqual([]);
      expect(
        wrong((i) => rows.get(i + 1) ?? 0),
        `rows of ${filter}`,
      ).toEqual([]);
      const allowed = await allowedOf(table, filter);
      expect(
        wrong((i) => allowed[i], expected.map(Math.sign)),
        `area of ${filter}`,
      ).toEqual([]);
      selected += rows.size;
    }
  }
  expect(selected).toBeGreaterThan(PIXELS.length);
});

async function allowedOf(table: Uint8Array, filter: string) {
  await using handle = await toolkit().open(table, { filter });
  const [selector] = await allowedPixels(handle, await handle.grid());
  const mask = new Uint8Array(PIXELS.length);
  for (let row = 0; row < HEIGHT; row++) {
    const { count, starts, ends } = selector.spans(row);
    for (let i = 0; i < count; i++) mask.fill(1, row * WIDTH + starts[i], row * WIDTH + ends[i]);
  }
  return mask;
}
