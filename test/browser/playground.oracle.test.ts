import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { open } from "funtools-ts";
import type { BrowserContextOptions, Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { runOracle, runPython } from "../support/oracle.js";
import { tempFolder } from "../support/run.js";
import {
  counts,
  download,
  drag,
  drop,
  firstTable,
  numbers,
  onScreen,
  passed,
  regions,
  runCopied,
  SLOW,
  settle,
  type,
  usePlayground,
} from "./playground-page.js";

/** One event on each pixel of a square, and an image whose pixels are x + 100 y in the first plane and 1 in the second. */
const SIDE = 64;
const EVENTS = Array.from({ length: SIDE ** 2 }, (_, i) => ({
  x: (i % SIDE) + 1,
  y: Math.floor(i / SIDE) + 1,
  pi: i % 10,
}));
const FIXTURES = `
import numpy as np
from astropy.io import fits
i = np.arange(${SIDE ** 2}, dtype="i4")
x, y = i % ${SIDE} + 1, i // ${SIDE} + 1
events = fits.BinTableHDU(np.rec.fromarrays([x, y, i % 10], names="X,Y,PI"), name="EVENTS")
events.header.update(TLMIN1=1, TLMAX1=${SIDE}, TLMIN2=1, TLMAX2=${SIDE})
cube = fits.ImageHDU(np.array([x + 100 * y, x * 0 + 1]).reshape(2, ${SIDE}, ${SIDE}), name="CUBE")
cube.header.update(LTM1_1=0.5, LTM2_2=0.5)
fits.HDUList([fits.PrimaryHDU(), events, cube]).writeto("grid.fits")

timed = fits.BinTableHDU(np.rec.fromarrays([x, y, i / 40.96, i % 3 - 1], names="X,Y,TIME,GRADE"), name="EVENTS")
timed.header.update(TLMIN1=1, TLMAX1=${SIDE}, TLMIN2=1, TLMAX2=${SIDE}, TNULL4=-1, EXPOSURE=100.0, ONTIME=100.0)
good = fits.BinTableHDU(np.rec.fromarrays([[0.0], [100.0]], names="START,STOP"), name="GTI")
fits.HDUList([fits.PrimaryHDU(), timed, good]).writeto("timed.fits")
`;

const folder = tempFolder();
const at = (name: string) => join(folder, name);
const countOf = (passes: (event: (typeof EVENTS)[number]) => boolean) => EVENTS.filter(passes).length;
let page: Page;

beforeAll(() => void runPython(FIXTURES, [], { cwd: folder }), SLOW);
const newPage = usePlayground();
const visit = async (options?: BrowserContextOptions) => (page = await newPage(options));

/** The numbers of the selected region, which a pointer sets only to within a pixel of the screen. */
async function expectFields(expected: Record<string, number>) {
  const values: Record<string, number> = {};
  for (const [name, value] of Object.entries(expected)) {
    values[name] = Number(await page.inputValue(`#region-fields [name=${name}]`));
    expect(Math.abs(values[name] - value), name).toBeLessThan(name === "angle" ? 2 : 0.45);
  }
  return values;
}

test("a dropped file is filtered, and a mistake is shown at its place", { timeout: SLOW }, async () => {
  await visit();
  await drop(page, at("grid.fits"), "grid.fits");
  expect(await passed(page)).toBe(SIDE ** 2);

  await type(page, { "#filter": "pi<3 && z>5" });
  expect(await page.textContent("#filter-error")).toContain("z");
  expect(await page.textContent("#filter-error pre")).toBe("pi<3 && z>5\n        ^");
  expect(await page.getAttribute("#results", "class")).toBe("stale");

  await type(page, { "#filter": "x<=32 && y>48 && pi<3" });
  expect(await page.isVisible("#filter-error")).toBe(false);
  const expected = EVENTS.filter(({ x, y, pi }) => x <= 32 && y > 48 && pi < 3);
  expect([await passed(page), ...(await counts(page))]).toEqual([expected.length, expected.length]);
  expect(await numbers(page, "#rows tbody tr:first-child td")).toEqual(Object.values(expected[0]));

  // The first row of the canvas is the image's last.
  await page.selectOption("#colormap", "grey");
  await settle(page);
  const lit = await page.locator("#picture").evaluate((canvas: HTMLCanvasElement) => {
    const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    return Array.from(pixels).flatMap((value, i) => (i % 4 === 0 && value === 255 ? [i / 4] : []));
  });
  expect(lit).toEqual(expected.map(({ x, y }) => (SIDE - y) * SIDE + x - 1).sort((a, b) => a - b));

  writeFileSync(
    at("noise"),
    Uint8Array.from({ length: 4000 }, (_, i) => (i * i) % 7),
  );
  await drop(page, at("noise"), "noise");
  expect(await page.textContent("#file-error")).toMatch(/^noise: not a file of a known format/);
  await type(page, { "#filter": "x==1" });
  expect(await passed(page)).toBe(SIDE);
});

test("regions are drawn, moved, resized, turned and deleted, and the results follow", { timeout: SLOW }, async () => {
  await visit();
  await drop(page, at("grid.fits"), "grid.fits");
  /** No event lies on an edge once the numbers are typed, so rows and pixels agree. */
  const expectCounted = async (inside: (x: number, y: number) => boolean) => {
    const expected = countOf(({ x, y }) => inside(x, y));
    expect([await passed(page), ...(await counts(page))]).toEqual([expected, expected]);
  };
  const expectCircle = async (near: Record<string, number>) => {
    const { x: cx, y: cy, radius } = await expectFields(near);
    const gap = ({ x, y }: (typeof EVENTS)[number]) => Math.hypot(x - cx, y - cy) - radius;
    for (const count of [await passed(page), ...(await counts(page))]) {
      expect(count).toBeGreaterThanOrEqual(countOf((event) => gap(event) < -1e-9));
      expect(count).toBeLessThanOrEqual(countOf((event) => gap(event) < 1e-9));
    }
  };

  await page.click("#tools [value=circle]");
  await drag(page, SIDE, [20, 40], [28, 40]);
  await expectCircle({ x: 20, y: 40, radius: 8 });
  const plot = await page.innerHTML("#histogram");
  await drag(page, SIDE, [20, 40], [4, 30]);
  await expectCircle({ x: 4, y: 30, radius: 8 });
  expect(await page.innerHTML("#histogram")).not.toBe(plot);
  await drag(page, SIDE, [12, 30], [18, 30]);
  await expectCircle({ x: 4, y: 30, radius: 14 });
  await page.keyboard.press("Delete");
  await settle(page);
  await expectCounted(() => true);

  await page.click("#tools [value=box]");
  await drag(page, SIDE, [32, 32], [44, 28]);
  await expectFields({ x: 32, y: 32, width: 24, height: 8, angle: 0 });
  await page.hover("[data-grip=turn]");
  await page.mouse.down();
  const towards = await onScreen(page, SIDE, [32 - 10, 32 + 10 * Math.sqrt(3)]);
  await page.mouse.move(towards.x, towards.y);
  await page.mouse.up();
  await expectFields({ angle: 30 });
  await type(page, { "[name=x]": 32, "[name=y]": 32, "[name=width]": 24.3, "[name=height]": 8.3, "[name=angle]": 30 });
  const [cos, sin] = [Math.sqrt(3) / 2, 0.5];
  await expectCounted(
    (x, y) => Math.abs((x - 32) * cos + (y - 32) * sin) < 12.15 && Math.abs((y - 32) * cos - (x - 32) * sin) < 4.15,
  );
  // The outline turns the same way as the region.
  const ends = [await onScreen(page, SIDE, [41, 37]), await onScreen(page, SIDE, [41, 27])];
  const hits = await page.evaluate(
    (points) => points.map(({ x, y }) => !!document.elementFromPoint(x, y)?.closest(".shape")),
    ends,
  );
  expect(hits).toEqual([true, false]);
  await page.click("#delete");

  await page.click("#tools [value=ellipse]");
  await drag(page, SIDE, [30, 30], [40, 25]);
  await expectFields({ x: 30, y: 30, a: 10, b: 5 });
  await type(page, { "[name=x]": 30, "[name=y]": 30, "[name=a]": 10.3, "[name=b]": 5.3 });
  const inEllipse = (x: number, y: number) => ((x - 30) / 10.3) ** 2 + ((y - 30) / 5.3) ** 2 < 1;
  await expectCounted(inEllipse);

  await page.click("#tools [value=annulus]");
  await drag(page, SIDE, [30, 30], [54, 30]);
  await drag(page, SIDE, [18, 30], [12, 30]);
  await expectFields({ inner: 18, outer: 24 });
  await page.check("#background");
  await settle(page);
  // The field is flat, so the background takes all.
  await expectCounted(inEllipse);
  expect(await numbers(page, "#counts td:nth-child(3)")).toEqual(await counts(page));
});

test("the copied commands give what the page shows, and so does the download", { timeout: SLOW }, async () => {
  await visit();
  const name = "-it's <b>a; `grid`.fits";
  copyFileSync(at("grid.fits"), at(name));
  await drop(page, at(name), name);
  expect(await page.textContent("#file")).toContain(name);
  for (const centre of [20, 45]) {
    await page.click("#tools [value=box]");
    await drag(page, SIDE, [centre, centre], [centre + 4, centre + 4]);
    await type(page, { "[name=x]": centre, "[name=y]": centre, "[name=width]": 9, "[name=height]": 7 });
  }
  await type(page, { "#filter": "pi>=4 || pi==0" });
  const [first, second] = [20, 45].map((centre) =>
    EVENTS.filter(({ x, y, pi }) => Math.abs(x - centre) <= 4 && Math.abs(y - centre) <= 3 && (pi >= 4 || pi === 0)),
  );
  const rows = [...first, ...second];

  expect(await counts(page)).toEqual([first.length, second.length]);
  expect(firstTable(await runCopied(page, "counts", folder)).map((row) => row[1])).toEqual([
    first.length,
    second.length,
  ]);
  expect(firstTable(await runCopied(page, "rows", folder))).toEqual(rows.map(Object.values));
  const spectrum = Array.from({ length: 10 }, (_, bin) => rows.filter(({ pi }) => pi === bin).length);
  expect(firstTable(await runCopied(page, "histogram", folder)).map((row) => row[1])).toEqual(spectrum);
  await runCopied(page, "picture", folder);
  expect(readFileSync(at("it_s_b_a_grid_.png")).readUInt32BE(16)).toBe(SIDE);

  const written = await download(page, "fits", at("got.fits"));
  await runCopied(page, "save", folder);
  expect(readFileSync(at("got.fits")).equals(readFileSync(written))).toBe(true);
  const script =
    "import json; from astropy.io import fits; f = fits.open('got.fits'); print(json.dumps([f[1].data.tolist(), f[2].name]))";
  expect(JSON.parse(runPython(script, [], { cwd: folder }))).toEqual([rows.map(Object.values), "CUBE"]);

  for (const format of ["csv", "parquet"]) {
    await download(page, format, at(`got.${format}`));
    const table = await open(at(`got.${format}`));
    const read = [];
    for await (const row of table.rows({ x: "i32", y: "i32", pi: "i32" })) read.push(row);
    await table.close();
    expect(read).toEqual(rows);
  }
  await drop(page, at("got.parquet"), "got.parquet");
  expect([await passed(page), await regions(page)]).toEqual([rows.length, []]);
});

test("rings give a radial profile, the examples select rows, and a gzip file opens", { timeout: SLOW }, async () => {
  await visit();
  writeFileSync(at("grid.fits.gz"), gzipSync(readFileSync(at("grid.fits"))));
  await drop(page, at("grid.fits.gz"), "grid.fits.gz");
  expect(await page.textContent("#header")).toMatch(/^NAXIS2 += +4096/m);
  await page.click("#examples button:has-text('row#')");
  await settle(page);
  expect(await passed(page)).toBe(SIDE ** 2 / 2);

  await page.click("#tools [value=rings]");
  await drag(page, SIDE, [30, 30], [42, 30]);
  await type(page, { "[name=x]": 30, "[name=y]": 30, "[name=outer]": 12.3, "[name=rings]": 3 });
  expect(await regions(page)).toEqual(["1–3: annulus(30,30,0,12.3,n=3)"]);
  const ringOf = (x: number, y: number) => Math.floor(Math.hypot(x - 30, y - 30) / 4.1);
  const expected = [0, 1, 2].map((ring) => countOf(({ x, y }) => y <= SIDE / 2 && ringOf(x, y) === ring));
  expect(await counts(page)).toEqual(expected);
  expect(await page.textContent("#counts .plot")).toContain("radius (pixel)");
  expect(firstTable(await runCopied(page, "counts", folder)).map((row) => row[1])).toEqual(expected);
  expect(readFileSync(at("grid-profile.svg"), "utf8")).toContain("radius (pixel)");
});

test("other extensions, planes and columns can be chosen, and a table's text stays text", {
  timeout: SLOW,
}, async () => {
  await visit();
  await drop(page, at("grid.fits"), "grid.fits");
  await page.selectOption("#extension", "2");
  await settle(page);
  await page.click("#tools [value=box]");
  await drag(page, SIDE, [10, 20], [14, 24]);
  await type(page, { "[name=x]": 10, "[name=y]": 20, "[name=width]": 3, "[name=height]": 5 });
  expect(await counts(page)).toEqual([15 * (10 + 100 * 20)]);
  await page.fill("#plane", "2");
  await page.keyboard.press("Enter");
  await settle(page);
  expect(await counts(page)).toEqual([15]);
  expect(firstTable(await runCopied(page, "counts", folder))[0][1]).toBe(15);

  const lines = EVENTS.map(({ x, y }, i) => `${150 + x / 100},${y / 100 - 3},${(i + 0.5) * 1e-17},<img src=a${i}>`);
  writeFileSync(at("stars.csv"), `ra,dec,flux,note\n${lines.join("\n")}\n`);
  await drop(page, at("stars.csv"), "stars.csv");
  expect([await page.inputValue("#x"), await page.inputValue("#y")]).toEqual(["RA", "DEC"]);
  expect(await page.textContent("#rows tbody td:last-child")).toBe("<img src=a0>");

  await page.selectOption("#y", "FLUX");
  await settle(page);
  expect(await page.isDisabled("#tools [value=circle]")).toBe(true);
  await page.click("#tools [value=box]");
  await drag(page, SIDE, [32, 32], [40, 40]);
  await type(page, { "[name=x]": 150.2, "[name=y]": 1.92e-14, "[name=width]": 0.05, "[name=height]": 1.28e-14 });
  // Five values of ra, in the 20 rows of the grid from the 1,280th event on.
  expect([await passed(page), ...(await counts(page))]).toEqual([100, 100]);
  expect(firstTable(await runCopied(page, "rows", folder))).toHaveLength(100);
});

test("nulls show as nulls, a saved cut in time has its exposure, and a refusal is one line", {
  timeout: SLOW,
}, async () => {
  await visit();
  await drop(page, at("timed.fits"), "timed.fits");
  const grades = await page.locator("#rows tbody td:last-child").allTextContents();
  expect(grades.slice(0, 3)).toEqual(["null", "0", "1"]);

  await type(page, { "#filter": "10<time<35" });
  await download(page, "fits", at("cut.fits"));
  const script =
    "import json; from astropy.io import fits; f = fits.open('cut.fits'); print(json.dumps([f[1].header['EXPOSURE'], f['GTI'].data.tolist()]))";
  expect(JSON.parse(runPython(script, [], { cwd: folder }))).toEqual([25, [[10, 35]]]);

  await type(page, { "#filter": "grade&1==0" });
  expect(await page.locator("#filter-error").evaluate((element) => element.firstChild?.textContent)).toMatch(/^.*&.*$/);
  await type(page, { "#filter": "@http://user:secret@127.0.0.1/a.reg?token=secret" });
  expect(await page.textContent("#filter-error")).toMatch(/a\.reg/);
  expect(await page.textContent("body")).not.toContain("secret");
});

test("a finger draws and moves a region on a narrow screen, which needs no sideways scrolling", {
  timeout: SLOW,
}, async () => {
  await visit({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, colorScheme: "dark" });
  await page.setInputFiles("#chooser", at("grid.fits"));
  await settle(page);
  const session = await page.context().newCDPSession(page);
  const swipe = async (...points: [number, number][]) => {
    for (const [i, point] of points.entries()) {
      const touchPoints = [await onScreen(page, SIDE, point)];
      await session.send("Input.dispatchTouchEvent", { type: i === 0 ? "touchStart" : "touchMove", touchPoints });
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await settle(page);
  };
  await page.tap("#tools [value=circle]");
  await swipe([20, 20], [26, 20], [32, 20]);
  await swipe([20, 20], [30, 30], [40, 44]);
  await expectFields({ x: 40, y: 44, radius: 12 });
  await swipe([52, 44], [56, 44], [58, 44]);
  await expectFields({ x: 40, y: 44, radius: 18 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.tap("#delete");
  expect(await regions(page)).toEqual([]);

  // Two fingers go twice as far apart about the middle, which leaves the middle half in view.
  const still = { ...(await onScreen(page, SIDE, [32.5, 32.5])), id: 0 };
  for (const [type, x] of [
    ["touchStart", 42.5],
    ["touchMove", 52.5],
  ] as const) {
    const touchPoints = [still, { ...(await onScreen(page, SIDE, [x, 32.5])), id: 1 }];
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await page.tap("#tools [value=circle]");
  await swipe([12.5, 52.5], [16.5, 52.5], [20.5, 52.5]);
  await expectFields({ x: 22.5, y: 42.5, radius: 4 });
  expect(await page.textContent("#command-picture")).toMatch(/EVENTS,1[67]:4[89],1[67]:4[89]\]/);
});

test("on a million events the page answers while the worker counts, and stale work is dropped", {
  timeout: SLOW,
}, async () => {
  await visit();
  await page.click("[data-events='1000000']");
  await settle(page);
  expect(await passed(page)).toBe(1_000_000);
  await download(page, "fits", at("events.fits"));
  await page.click("#tools [value=circle]");
  await drag(page, 1024, [412, 512], [440, 512]);
  await type(page, { "[name=x]": 412, "[name=y]": 512, "[name=radius]": 20.5 });

  // A hundred moves in one task: each shows at once, though none can have been answered.
  const seen = await page.evaluate(async () => {
    const [stage, panel] = ["stage", "counts-panel"].map((id) => document.getElementById(id) as HTMLElement);
    let asked = 0;
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message: { method?: string }) {
      if (message.method === "counts") asked++;
      postMessage.call(this, message);
    };
    for (let i = 0; i < 100; i++) stage.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    const [region, busy] = [document.getElementById("regions")?.textContent, panel.ariaBusy];
    while (panel.ariaBusy === "true") await new Promise(requestAnimationFrame);
    return { region, busy, asked };
  });
  expect(seen).toEqual({ region: "1: circle(512,512,20.5)", busy: "true", asked: 2 });
  await settle(page);
  const report = runOracle("funcnts", ["events.fits", "circle(512,512,20.5)"], { cwd: folder }).stdout;
  expect(await counts(page)).toEqual([firstTable(report)[0][1]]);
});
