// examples/cutout-service on loopback. Open files are read from /proc, where there is one.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { open } from "funtools-ts";
import { afterAll, beforeAll, expect, test } from "vitest";
import { emptyPrimary, hdu, imageHdu } from "./support/fits.js";
import { ROOT, tempFolder } from "./support/run.js";

const folder = tempFolder();
const [data, temporary] = [join(folder, "data"), join(folder, "tmp")];
/** Enough for an output to pass from memory to a scratch file. Row i is at 1 + i % 100, 1 + floor(i / 100) % 100. */
const ROWS = 800_000;
let [server, base, logged] = [undefined, "", ""];

function eventFile() {
  const rows = Buffer.alloc(16 * ROWS);
  for (let i = 0; i < ROWS; i++) {
    rows.writeDoubleBE(i / 1000, 16 * i);
    [1 + (i % 100), 1 + (Math.floor(i / 100) % 100), 1 + (i % 8), 7].forEach((value, k) =>
      rows.writeInt16BE(value, 16 * i + 8 + 2 * k),
    );
  }
  const columns = ["TIME", "X", "Y", "PI", "SECRET"].flatMap((name, i) => [
    [`TTYPE${i + 1}`, name],
    [`TFORM${i + 1}`, i ? "I" : "D"],
  ]);
  const layout = {
    XTENSION: "BINTABLE",
    BITPIX: 8,
    NAXIS: 2,
    NAXIS1: 16,
    NAXIS2: ROWS,
    PCOUNT: 0,
    GCOUNT: 1,
    TFIELDS: 5,
  };
  const limits = { TLMIN2: 1, TLMAX2: 100, TLMIN3: 1, TLMAX3: 100, TLMIN4: 1, TLMAX4: 8 };
  const times = { EXTNAME: "EVENTS", TSTART: 0, TSTOP: 800, EXPOSURE: 800 };
  return Buffer.concat([emptyPrimary(), hdu({ ...layout, ...Object.fromEntries(columns), ...limits, ...times }, rows)]);
}

beforeAll(async () => {
  for (const path of [data, temporary]) mkdirSync(path);
  const events = eventFile();
  writeFileSync(join(data, "events.fits"), events);
  writeFileSync(join(data, "short.fits"), events.subarray(0, 100_000));
  const sky = {
    CTYPE1: "RA---TAN",
    CTYPE2: "DEC--TAN",
    CRVAL1: 150,
    CRVAL2: 2,
    CRPIX1: 5,
    CRPIX2: 5,
    CDELT1: -0.01,
    CDELT2: 0.01,
  };
  writeFileSync(join(data, "image.fits"), imageHdu(16, [10, 10], [...Array(100).keys()], sky));
  const rows = [
    { view: "all", file: "events.fits", columns: "time x y pi" },
    { view: "image", file: "image.fits" },
    { view: "lost", file: "none.fits" },
    { view: "short", file: "short.fits" },
    { view: "wrong", file: "events.fits", filter: "nothing>1" },
  ];
  writeFileSync(join(folder, "views.json"), JSON.stringify(rows));
  const script = join(ROOT, "examples/cutout-service/server.mjs");
  server = spawn(process.execPath, [script, data, join(folder, "views.json")], { env: { TMPDIR: temporary } });
  server.stderr.on("data", (chunk) => (logged += chunk));
  base = String((await once(server.stdout, "data"))[0]).trim();
});
afterAll(() => void server?.kill());

async function body(path: string) {
  const response = await fetch(base + path);
  expect(response.status, `${path}\n${logged}`).toBe(200);
  return new Uint8Array(await response.arrayBuffer());
}

const refused = (path: string, status: number, code: string) => async () => {
  const response = await fetch(base + path);
  expect([response.status, (await response.json()).code], path).toEqual([status, code]);
};

/** Leaves after the first bytes, or before them. */
const abandoned = (path: string, atOnce: boolean) => () =>
  new Promise((resolve) => {
    const request = get(base + path, { agent: false }, (response) => response.once("data", () => request.destroy()));
    if (atOnce) request.on("finish", () => setTimeout(() => request.destroy(), 50));
    request.on("error", () => undefined).on("close", resolve);
  });

const REQUESTS = [
  async () => {
    await using events = await open(await body("/all/events.fits"));
    expect([events.rowCount, events.columns.map(({ name }) => name)]).toEqual([ROWS, ["TIME", "X", "Y", "PI"]]);
  },
  async () => {
    await using events = await open(gunzipSync(await body("/all/events.fits.gz?filter=x==3")));
    expect(events.rowCount).toBe(ROWS / 100);
  },
  async () => {
    const lines = Buffer.from(await body("/all/events.csv?filter=row%23=1:2&columns=x+pi"));
    expect(String(lines).trim().split(/\r?\n/)).toEqual(["X,PI", "1,1", "2,2"]);
  },
  async () => {
    await using image = await open(await body("/image/cutout.fits?position=150,2&size=0.03"));
    expect([...(await image.image()).data]).toEqual([33, 34, 35, 43, 44, 45, 53, 54, 55]);
  },
  async () => {
    await using image = await open(await body("/all/cutout.fits?region=box(1,50,3,1)&pad=true"));
    expect([...(await image.image({ type: "f64" })).data]).toEqual([NaN, ROWS / 1e4, ROWS / 1e4]);
  },
  async () => {
    await using table = await open(await body("/all/spectrum.fits?region=box(50,50,3,3)"), { extension: "SPECTRUM" });
    let total = 0;
    for await (const { counts } of table.rows({ counts: "f64" })) total += counts;
    expect(total).toBe((9 * ROWS) / 1e4);
  },
  refused("/all/events.fits?filter=secret>1", 400, "NO_COLUMN"),
  refused("/all/events.fits?filter=x>", 400, "SYNTAX"),
  refused("/image/cutout.fits?position=10,2&size=0.03", 400, "BAD_ARGUMENT"),
  refused("/all/cutout.fits?region=@events.fits", 403, "FORBIDDEN"),
  refused("/image/cutout.fits?position=150,2&size=80&pad=true", 413, "LIMIT"),
  refused("/lost/events.fits", 404, "NOT_FOUND"),
  refused("/short/events.fits", 500, "TRUNCATED"),
  refused("/wrong/events.fits", 500, "BAD_DATA"),
  abandoned("/all/events.fits", false),
  abandoned("/all/events.fits", true),
  abandoned("/all/events.csv", false),
];

function openFiles() {
  const descriptors = `/proc/${server.pid}/fd`;
  return (existsSync(descriptors) ? readdirSync(descriptors) : []).flatMap((number) => {
    try {
      return [readlinkSync(join(descriptors, number))].filter((path) => path.startsWith(folder));
    } catch {
      return [];
    }
  });
}

test("50 requests at once, some bad or abandoned, leave no open file and no temporary file", async () => {
  let hasSeenFiles = !existsSync("/proc/self/fd");
  const watch = setInterval(() => (hasSeenFiles ||= openFiles().length > 0), 5);
  await Promise.all(Array.from({ length: 50 }, (_, i) => REQUESTS[(i + 1) % REQUESTS.length]()));
  clearInterval(watch);
  expect(hasSeenFiles).toBe(true);
  await expect.poll(openFiles, { timeout: 60_000 }).toEqual([]);
  expect(readdirSync(temporary)).toEqual([]);
  expect(logged).not.toMatch(/Warning|TypeError/);
  await REQUESTS[3]();
});
