// Work that is brought into the playground, kept there, and taken out.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { BrowserContextOptions, Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { runPython } from "../support/oracle.js";
import { tempFolder } from "../support/run.js";
import {
  counts,
  drag,
  drop,
  firstTable,
  numbers,
  onScreen,
  type Point,
  passed,
  regions,
  runCopied,
  SLOW,
  saved,
  settle,
  type,
  usePlayground,
} from "./playground-page.js";

/** One event on each pixel of a square, and an image of x + 100 y. Pixel 32, 32 is at RA 150, Dec -2, and 1" wide. */
const SIDE = 64;
const START = 339_460_000;
const EVENTS = Array.from({ length: SIDE ** 2 }, (_, i) => ({
  x: (i % SIDE) + 1,
  y: Math.floor(i / SIDE) + 1,
  pi: 300 + (i % 10),
  time: (i + 0.5) / 4,
}));
const FIXTURES = `
import numpy as np
from astropy.io import fits
from astropy.table import Table
i = np.arange(${SIDE ** 2}, dtype="i4")
x, y = i % ${SIDE} + 1, i // ${SIDE} + 1
events = fits.BinTableHDU(np.rec.fromarrays([x, y, 300 + i % 10, ${START} + (i + 0.5) / 4], names="X,Y,PI,TIME"), name="EVENTS")
events.header.update(TLMIN3=300, TLMAX3=309, EXPOSURE=1024.0, ONTIME=1024.0, RADESYS="FK5")
image = fits.ImageHDU((x + 100.0 * y).reshape(${SIDE}, ${SIDE}), name="SKY")
image.data[0, 0] = np.nan
image.header["RADESYS"] = "FK5"
for n, kind, value, step in (1, "RA---TAN", 150, -1 / 3600), (2, "DEC--TAN", -2, 1 / 3600):
    events.header.update({k + str(n): v for k, v in dict(TLMIN=1, TLMAX=${SIDE}, TCTYP=kind, TCRVL=value, TCRPX=32, TCDLT=step).items()})
    image.header.update({k + str(n): v for k, v in dict(CTYPE=kind, CRVAL=value, CRPIX=32, CDELT=step).items()})
good = fits.BinTableHDU(np.rec.fromarrays([[${START}.0], [${START + 1024}.0]], names="START,STOP"), name="GTI")
fits.HDUList([fits.PrimaryHDU(), events, good, image]).writeto("obs.fits")
fits.CompImageHDU((x + y).reshape(${SIDE}, ${SIDE}).astype("i2")).writeto("tiles.fz")
sky = fits.PrimaryHDU(np.ones((90, 180), "f4"))
sky.header.update(CTYPE1="GLON-CAR", CTYPE2="GLAT-CAR", CRPIX1=90.5, CRPIX2=45.5, CDELT1=-2, CDELT2=2)
sky.writeto("map.fits")
table = fits.BinTableHDU(np.rec.fromarrays([["BOX"], [20.0], [20.0], [[5.0, 3.0]], [0.0]], dtype=[("SHAPE", "S8"), ("X", "f8"), ("Y", "f8"), ("R", "f8", 2), ("ROTANG", "f8")]), name="REGION")
table.writeto("region.fits")

k = np.arange(200)
stars = Table(dict(name=[f"s{n}" if n else "" for n in k], ra=10 + k % 20 / 10, dec=40 + k // 20 / 5, vmag=np.ma.array(8 + k * 7 % 50 / 10, mask=k == 0)))
stars.write("stars.csv")
stars.write("stars.vot", format="votable")
Table(dict(TIME=5e8 + 10.0 * k, RATE=k * 3 % 17 / 4)).write("curve.fits")
`;

const folder = tempFolder();
const at = (name: string) => join(folder, name);
const countOf = (passes: (event: (typeof EVENTS)[number]) => boolean) => EVENTS.filter(passes).length;
const within = (cx: number, cy: number, radius: number) => (event: { x: number; y: number }) =>
  Math.hypot(event.x - cx, event.y - cy) < radius;
let page: Page;

beforeAll(() => void runPython(FIXTURES, [], { cwd: folder }), SLOW);
const newPage = usePlayground();

async function visit(name = "obs.fits", options?: BrowserContextOptions) {
  page = await newPage(options);
  await drop(page, at(name), name);
}

async function dropText(name: string, text: string) {
  writeFileSync(at(name), text);
  await drop(page, at(name), name);
}

async function click(selector: string) {
  await page.click(selector);
  await settle(page);
}

async function choose(selector: string, value: string) {
  await page.selectOption(selector, value);
  await settle(page);
}

/** Draws a shape, and then types its numbers. */
async function draw(tool: string, fields: Record<string, number>) {
  await page.click(`#tools [value=${tool}]`);
  await drag(page, SIDE, [fields.x, fields.y], [fields.x + 6, fields.y + 6]);
  await type(page, Object.fromEntries(Object.entries(fields).map(([name, value]) => [`[name=${name}]`, value])));
}

const field = async (name: string) => Number(await page.inputValue(`#region-fields [name=${name}]`));
const astropy = (expression: string) =>
  JSON.parse(
    runPython(`import json; from astropy.io import fits; print(json.dumps(${expression}))`, [], { cwd: folder }),
  );

const DS9_FILE = `# Region file format: DS9 version 4.1
global color=green dashlist=8 3 include=1 source=1
fk5
circle(10:00:00,-02:00:00,5.5")
-circle(150,-2,1.5")
# text(150,-2) text={Core}
physical
polygon(4.5,4.5,14.5,4.5,14.5,9.5,4.5,9.5)
panda(50.5,12.5,0,180,2,0,6,1)
ellipse(12,50,2.5,1.5,6.5,4.5,0)
point(60,30)
box(50,50,9,9,0) # background
`;
const inOval = (a: number, b: number) => countOf(({ x, y }) => Math.hypot((x - 12) / a, (y - 50) / b) < 1);
const DS9_COUNTS = [
  countOf(within(32, 32, 5.5)) - 9,
  50,
  ...[0, 1].map(() => countOf(within(50.5, 12.5, 6)) / 4),
  inOval(6.5, 4.5) - inOval(2.5, 1.5),
  1,
];

test("a region file's shapes are drawn, counted and edited, and saved in any system", { timeout: SLOW }, async () => {
  await visit();
  await dropText("sources.reg", DS9_FILE);
  expect(await page.textContent("#file")).toContain("obs.fits");
  expect(await page.locator("#overlay .shape").count()).toBe(7);
  expect(await counts(page)).toEqual(DS9_COUNTS);
  expect(await page.textContent("#counts")).toContain("The background has 81 counts in 81 arcsec²");

  const listed = await regions(page);
  expect(listed[0]).toBe("1: circle(32,32,5.5)");
  for (const system of ["physical", "galactic", "fk5"]) {
    await page.selectOption("#system", system);
    expect(await saved(page, "#save-regions", folder)).toEqual(["obs.reg"]);
    expect(readFileSync(at("obs.reg"), "utf8")).toMatch(new RegExp(`^# Region file format: DS9.*\n${system}\n`));
    await page.click("#delete-all");
    await page.setInputFiles("#chooser", at("obs.reg"));
    await settle(page);
    expect([await regions(page), await counts(page)]).toEqual([listed, DS9_COUNTS]);
  }
  expect(readFileSync(at("obs.reg"), "utf8")).toContain('\ncircle(150,-2,5.5")\n');

  // Half of the polygon leaves the image, and then a corner is pulled.
  await click("#close-message");
  await drag(page, SIDE, [9.5, 7], [0.5 + 1e-3, 7]);
  expect((await counts(page))[1]).toBe(25);
  await drag(page, SIDE, [5.5, 9.5], [12, 14]);
  expect(Math.abs((await field("x3")) - 12) + Math.abs((await field("y3")) - 14)).toBeLessThan(0.5);
  await page.click("#regions button:has-text('panda')");
  await type(page, { "[name=to]": 360 });
  expect((await counts(page)).slice(2, 4)).toEqual(DS9_COUNTS.slice(2, 4).map((count) => 2 * count));
});

test("no region file replaces the data, and what cannot be drawn is refused by name", { timeout: SLOW }, async () => {
  page = await newPage();
  await dropText("early.txt", "circle 10 10 3.5\ncircle 20 10 3.5\n");
  expect(await page.textContent("#message")).toContain("Now open the data");
  await drop(page, at("obs.fits"), "obs.fits");
  await drop(page, at("region.fits"), "region.fits");
  await dropText("ciao", "# Region file format: CIAO\ncircle(40,40,1.2)+rectangle(50.5,50.5,52.5,53.5)\n");
  const drawn = [37, 37, 15, 5 + 6];
  expect(await counts(page)).toEqual(drawn);
  expect((await regions(page)).map((text) => text.split(":")[0])).toEqual(["1", "2", "3", "4", "4"]);

  await dropText("broken.txt", "circle(1,2,3)\ncircle(4,5\n");
  expect(await page.textContent("#file-error")).toMatch(/^broken.txt: .*syntax error/);
  await dropText("many.reg", "panda(30,30,0,360,300,0,20,300)\n");
  expect(await page.textContent("#file-error")).toMatch(/^many.reg: the page draws up to 20000/);
  await dropText("both ways.reg", "circle(30,30,5.5)&&box(30,30,3,99)\n");
  expect(await page.textContent("#file-error")).toMatch(/an intersection of circle and box.*type @both_ways.reg/);
  expect(await counts(page)).toEqual(drawn);
  await page.click("#delete-all");
  await type(page, { "#filter": "@both_ways.reg" });
  expect(await passed(page)).toBe(33);

  // This circle lies across the edge of the map, where no shape of pixels is like it.
  await drop(page, at("map.fits"), "map.fits");
  await dropText("bent.reg", "galactic;circle(180,60,20.3)\n");
  const [sin, cos] = [Math.sin, Math.cos].map((of) => (degrees: number) => of((degrees * Math.PI) / 180));
  const pixels = Array.from({ length: 180 * 90 }, (_, i) => [2 * (i % 180) + 1, 2 * Math.floor(i / 180) - 89]);
  const near = pixels.filter(([l, b]) => sin(b) * sin(60) + cos(b) * cos(60) * cos(l) > cos(20.3));
  expect(await counts(page)).toEqual([near.length]);
  expect((await page.getAttribute(".shape .outline", "d"))?.match(/M/g)).toHaveLength(2);
  await page.click("#regions button");
  expect(await page.isDisabled("[name=radius]")).toBe(true);
});

test("rings on a circle give a profile, and move by their centre", { timeout: SLOW }, async () => {
  await visit();
  await draw("circle", { x: 30, y: 30, radius: 9.3 });
  await draw("rings", { x: 30, y: 30, outer: 12.3, rings: 3 });
  const discs = [0, 4.1, 8.2, 12.3].map((radius) => countOf(within(30, 30, radius)));
  const [circle, rings] = [countOf(within(30, 30, 9.3)), discs.slice(1).map((count, i) => count - discs[i])];
  expect(await counts(page)).toEqual([circle, ...rings]);
  expect(await page.textContent("#counts .plot")).toContain("radius (arcsec)");
  expect(await page.textContent("#counts")).toContain("counted by themselves");
  expect(firstTable(await runCopied(page, "counts", folder)).map((row) => row[1])).toEqual([circle]);
  expect(firstTable(await runCopied(page, "profile", folder)).map((row) => row[1])).toEqual(rings);

  await drag(page, SIDE, [30, 30], [45, 40]);
  expect([await field("inner"), await field("outer")]).toEqual([0, 12.3]);
  expect(Math.hypot((await field("x")) - 45, (await field("y")) - 40)).toBeLessThan(0.5);
});

test("a source that is excluded leaves the background's area, its spectrum and its curve", {
  timeout: SLOW,
}, async () => {
  await visit();
  await draw("box", { x: 10, y: 10, width: 5, height: 5 });
  await draw("box", { x: 40, y: 40, width: 21, height: 21 });
  await click("#background");
  expect(await page.textContent("#counts")).toContain("441 counts in 441 arcsec²");
  await draw("box", { x: 42, y: 42, width: 7, height: 7 });
  await click("#excluded");
  expect(await page.textContent("#counts")).toContain("392 counts in 392 arcsec²");
  // The field is flat, so nothing is left.
  expect([await counts(page), await numbers(page, "#counts td:nth-child(3)")]).toEqual([[25], [25]]);
  await type(page, { "#filter": "-box(34,34,3,3)" });
  expect(await page.textContent("#counts")).toContain("383 counts in 383 arcsec²");
  expect(await page.isVisible("#area-note")).toBe(false);
  await type(page, { "#filter": "x>8" });
  expect(await page.isVisible("#area-note")).toBe(true);

  await type(page, { "#filter": "ciao:pi=300:305", "#bin": 128 });
  const inBox = (cx: number, half: number) => (event: (typeof EVENTS)[number]) =>
    event.pi <= 305 && Math.max(Math.abs(event.x - cx), Math.abs(event.y - cx)) <= half;
  const source = EVENTS.filter(inBox(10, 2));
  const background = EVENTS.filter((event) => inBox(40, 10)(event) && !inBox(42, 3)(event));
  const tally = (events: typeof EVENTS, bins: number, binOf: (event: (typeof EVENTS)[number]) => number) =>
    Array.from({ length: bins }, (_, bin) => events.filter((event) => binOf(event) === bin).length);
  const expectProducts = () => {
    const [spectrum, beside, name, ratio, curve, rates] = astropy(`[
      fits.getdata("obs.pha")["COUNTS"].tolist(), fits.getdata("obs_bkg.pha")["COUNTS"].tolist(),
      fits.getval("obs.pha", "BACKFILE", 1), fits.getval("obs.pha", "BACKSCAL", 1) / fits.getval("obs_bkg.pha", "BACKSCAL", 1),
      fits.getdata("obs.lc")["COUNTS"].tolist(), fits.getdata("obs.lc")["RATE"].tolist()]`);
    expect([spectrum, beside]).toEqual([source, background].map((events) => tally(events, 10, ({ pi }) => pi - 300)));
    expect(name).toBe("obs_bkg.pha");
    expect(ratio).toBeCloseTo(25 / 392, 3);
    const [on, off] = [source, background].map((events) => tally(events, 8, ({ time }) => Math.floor(time / 128)));
    expect(curve).toEqual(on);
    on.forEach((count, i) => expect(rates[i]).toBeCloseTo((count - (off[i] * 25) / 392) / 128, 3));
  };
  expect(await saved(page, "#download-spectrum", folder, 2)).toEqual(["obs.pha", "obs_bkg.pha"]);
  expect(await saved(page, "#download-curve", folder)).toEqual(["obs.lc"]);
  expectProducts();
  for (const name of ["obs.pha", "obs_bkg.pha", "obs.lc"]) writeFileSync(at(name), "");
  await runCopied(page, "spectrum", folder);
  await runCopied(page, "curve", folder);
  expectProducts();

  // An area in time and energy would be no measure of a background.
  await choose("#x", "TIME");
  expect(await page.isVisible("#download-spectrum")).toBe(true);
  await type(page, { "#filter": `funtools:box(${START},9,100,4)` });
  expect(await page.isVisible("#download-spectrum")).toBe(false);
});

test("work outlives other axes, extensions and a reload, and can be undone", { timeout: SLOW }, async () => {
  await visit();
  await draw("circle", { x: 20, y: 20, radius: 3.5 });
  await type(page, { "#filter": "pi<305" });
  const work = async () => [await regions(page), await page.inputValue("#filter"), await counts(page)];
  const done = [["1: circle(20,20,3.5)"], "pi<305", [countOf((one) => one.pi < 305 && within(20, 20, 3.5)(one))]];

  await choose("#y", "PI");
  expect(await regions(page)).toEqual([]);
  await click("#kept button:text('1 on X and Y')");
  expect(await work()).toEqual(done);
  await choose("#extension", "3");
  await draw("circle", { x: 9, y: 9, radius: 0.5 });
  await choose("#extension", "1");
  expect(await work()).toEqual(done);

  await page.click("#regions button");
  await click("#delete");
  await click("#undo");
  expect(await work()).toEqual(done);
  await click("#redo");
  expect(await regions(page)).toEqual([]);
  await page.keyboard.press("Control+z");
  await drag(page, SIDE, [20, 20], [40, 40]);
  await click("#undo");
  expect(await work()).toEqual(done);

  await page.reload();
  await settle(page);
  expect(await work()).toEqual(done);
  await choose("#extension", "3");
  expect(await counts(page)).toEqual([909]);

  // Where the browser has not kept the file, the work waits for it.
  await page.evaluate(async () => {
    for (const { name = "" } of await indexedDB.databases())
      await new Promise((resolve) => (indexedDB.deleteDatabase(name).onsuccess = resolve));
  });
  await page.reload();
  await settle(page);
  expect(await page.textContent("#message")).toContain("Open obs.fits again");
  await drop(page, at("obs.fits"), "obs.fits");
  expect(await counts(page)).toEqual([909]);

  page.once("dialog", (dialog) => dialog.accept());
  await Promise.all([page.waitForEvent("load"), page.click("#close")]);
  await settle(page);
  expect([await page.isVisible("#welcome"), await page.evaluate(() => sessionStorage.length)]).toEqual([true, 0]);
});

test("a histogram's limits are typed as its axis shows them, or in full", { timeout: SLOW }, async () => {
  await visit();
  await choose("#histogram-column", "TIME");
  for (const from of [0, START]) {
    await type(page, { "#histogram-min": from + 810, "#histogram-max": from + 820, "#histogram-bins": 2 });
    await page.keyboard.press("Enter");
    await settle(page);
    const labels = await page.locator("#histogram text").allTextContents();
    expect(labels).toEqual(expect.arrayContaining(["810", "820", `TIME − ${START}`]));
    expect(firstTable(await runCopied(page, "histogram", folder)).map((row) => row[1])).toEqual([20, 20]);
  }
  await type(page, { "#histogram-min": START + 810.123456 });
  expect(await page.locator("#histogram-min").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});

test("a message comes into view and can be closed, and the manual has a link", { timeout: SLOW }, async () => {
  await visit("obs.fits", { viewport: { width: 1000, height: 500 } });
  expect(await page.getByRole("link", { name: "Manual" }).getAttribute("href")).toBe("../browser.html#the-playground");
  await page.screenshot({ path: at("picture.png") });
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await drop(page, at("picture.png"), "picture.png");
  expect(await page.textContent("#file-error")).toMatch(/^picture.png: not a file of a known format/);
  const { y, height } = (await page.locator("#message").boundingBox()) ?? { y: -1, height: 0 };
  expect([await page.evaluate(() => scrollY > 500), y >= 0 && y + height <= 500]).toEqual([true, true]);
  await page.click("#close-message");
  expect([await page.isVisible("#message"), await passed(page)]).toEqual([false, SIDE ** 2]);
});

test("keys alone make a region, and the pointer shows a value and a position", { timeout: SLOW }, async () => {
  await visit();
  await choose("#extension", "3");
  await page.focus("#tools [value=box]");
  for (const key of ["Enter", "Shift+ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
  expect(await regions(page)).toEqual(["1: box(42.5,33.5,6.4,3.8)"]);
  for (const key of ["+", "Enter"]) await page.keyboard.press(key);
  expect(await regions(page)).toEqual(["1: box(42.5,33.5,7,4.2)", "2: circle(32.5,32.5,3.7)"]);

  const pointAt = async (pixel: Point) => {
    const { x, y } = await onScreen(page, SIDE, pixel);
    await page.mouse.move(x, y);
    await settle(page);
    return page.textContent("#pointer");
  };
  // 15" to the east is a second of time, and 10" to the south adds to a southern declination.
  expect(await pointAt([17, 22])).toMatch(/value 2217.* 10:00:0(0\.99|1\.0[01]) -02:00:(09\.9|10\.[01]) +150\.004/);
  expect(await pointAt([1, 1])).toContain("value null");
});

test("on a phone a tap shows the value, and a swipe scrolls past the image", { timeout: SLOW }, async () => {
  await visit("obs.fits", { viewport: { width: 390, height: 740 }, hasTouch: true, isMobile: true });
  await dropText("large.reg", "circle(32,32,28)");
  await page.tap("#close-message");
  const spot = await onScreen(page, SIDE, [32, 20]);
  await page.touchscreen.tap(spot.x, spot.y);
  await settle(page);
  expect(await page.textContent("#pointer")).toMatch(/1 count.* (10:00:00|09:59:59)\.\d\d -02:00:1[12]/);
  expect(await field("radius")).toBe(28);
  await page.keyboard.press("Escape");

  const unmoved = async () => [await regions(page), await page.textContent("#command-picture")];
  const [before, top] = [await unmoved(), await page.evaluate(() => scrollY)];
  const session = await page.context().newCDPSession(page);
  for (let step = 0; step <= 6; step++) {
    const touchPoints = [{ x: spot.x, y: spot.y - 25 * step }];
    await session.send("Input.dispatchTouchEvent", { type: step === 0 ? "touchStart" : "touchMove", touchPoints });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await page.waitForFunction((top) => scrollY > top + 80, top);
  expect(await unmoved()).toEqual(before);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("filters may be in the other dialects, and the commands then are too", { timeout: SLOW }, async () => {
  await visit();
  await draw("box", { x: 20, y: 20, width: 11, height: 11 });
  const expected = countOf(({ x, y, pi }) => Math.abs(x - 20) <= 5 && Math.abs(y - 20) <= 5 && pi >= 302 && pi < 305);
  await type(page, { "#filter": "PI in [302:305)" });
  await click("#filter-error button:text('Read it as SAS')");
  expect([await passed(page), await page.inputValue("#language")]).toEqual([expected, "sas"]);
  for (const filter of ["cfitsio:pi .ge. 302 .and. pi .lt. 305", "ciao:[EVENTS][pi=302:304]"]) {
    await type(page, { "#filter": filter });
    expect([await passed(page), ...(await counts(page))]).toEqual([expected, expected]);
    expect(firstTable(await runCopied(page, "counts", folder))[0][1]).toBe(expected);
  }
  expect(firstTable(await runCopied(page, "rows", folder))).toHaveLength(expected);
  await saved(page, "#download", folder);
  expect(astropy('len(fits.getdata("obs-filtered.fits"))')).toBe(expected);
  await type(page, { "#filter": "[bin x,y]" });
  expect(await page.textContent("#filter-error")).toContain("it cannot bin");

  await drop(page, at("stars.csv"), "stars.csv");
  expect(await page.locator("#rows tbody tr:first-child td.null").allTextContents()).toEqual(["null", "null"]);
  await type(page, { "#filter": "cfitsio:#row<=30" });
  expect(firstTable(await runCopied(page, "counts", folder))[0][1]).toBe(30);
});

test("every example selects a part of its file, in every language", { timeout: SLOW }, async () => {
  page = await newPage();
  const files = [
    ["sample", 4],
    ["obs.fits", 4],
    ["stars.csv", 3],
    ["stars.vot", 3],
    ["curve.fits", 3],
    ["map.fits", 2],
    ["tiles.fz", 2],
  ] as const;
  for (const [name, count] of files) {
    await (name === "sample" ? click("[data-events='100000']") : drop(page, at(name), name));
    const [[whole], [area]] = [await counts(page), await numbers(page, "#counts td:nth-child(6)")];
    const hasDialects = name === "obs.fits" || name === "stars.csv";
    for (const language of hasDialects ? ["", "cfitsio", "ciao", "sas"] : [""]) {
      if (language) await choose("#language", language);
      const examples = await page.locator("#examples button").allTextContents();
      expect(examples, `${name} ${language}`).toHaveLength(count);
      for (const [i, example] of examples.entries()) {
        await page.locator("#examples button").nth(i).dispatchEvent("click");
        await settle(page);
        const [[part], [left]] = [await counts(page), await numbers(page, "#counts td:nth-child(6)")];
        const seen = { example, errors: await page.locator(".error:visible").allTextContents() };
        // A shape takes its area with it.
        expect({ ...seen, isPart: part > 0 && part < whole, hasLessArea: left < area }, name).toEqual({
          ...{ example, errors: [], isPart: true },
          hasLessArea: /circle|box/.test(example),
        });
      }
    }
  }
});
