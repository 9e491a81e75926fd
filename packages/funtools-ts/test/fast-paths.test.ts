// Work on tables that are large enough for the searches and the compiled loops, against plain arithmetic.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { emptyPrimary, imageHdu, tableFile, tableHdu } from "../../../test/support/fits.js";
import { cases, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import {
  counts,
  countsByInterval,
  create,
  createToolkit,
  defaultPlugins,
  histogram,
  open,
  sortTable,
  verifyFile,
} from "../src/index.js";

const inflations = vi.hoisted(() => ({ count: 0 }));
vi.mock("node:zlib", async (original) => {
  const zlib = await original<typeof import("node:zlib")>();
  return { ...zlib, createUnzip: (options) => (inflations.count++, zlib.createUnzip(options)) };
});

const folder = tempFolder();
const random = seeded(20);
const below = (limit: number) => Math.floor(random() * limit);
const ROWS = 40_000;
const column = (value: (row: number) => number) => Array.from({ length: ROWS }, (_, row) => value(row));
const [x, y] = [0, 1].map(() => column(() => Math.fround(18 * random() - 0.5)));
const time = column((row) => row / 400);
const pi = column(() => below(101) - 1);
const energy = column(() => (random() < 0.02 ? [NaN, Infinity, -Infinity][below(3)] : below(800) / 8 - 20));
const weight = column(() => Math.fround(200 * random() - 50));
const LIMITS = { TLMIN: 0.5, TLMAX: 16.5 };
const COLUMNS: Parameters<typeof tableHdu>[0] = {
  X: ["E", x, LIMITS],
  Y: ["E", y, LIMITS],
  TIME: ["D", time],
  PI: ["I", pi, { TNULL: -1 }],
  SCALED: ["I", pi, { TSCAL: -0.5, TZERO: 60 }],
  BIG: ["K", pi.map(BigInt)],
  ENERGY: ["E", energy],
  W: ["E", weight],
};
const path = (name: string) => join(folder, name);
writeFileSync(path("events.fits"), tableFile(COLUMNS));

async function opened(name: string, opener = open) {
  const handle = await opener(path(name));
  onTestFinished(() => handle.close());
  return handle;
}

describe("counts by interval", () => {
  function interval(names: string[]) {
    const [name, other] = [0, 1].map(() => names[below(names.length)]);
    const [from, to] = [below(100), below(100)].sort((a, b) => a - b);
    const range = `${name}=${from}:${from + below(4)}`;
    const forms = [
      range,
      `${name}=${from}:${to}`,
      `${name}>${from}`,
      `${name}<=${to}`,
      `${name}==${from}`,
      `${name}!=${to}`,
    ];
    const mixed = [`${range}&&${other}>30`, `${range}||${other}>90`, `!(${name}>${from})`, `${name}=${from},${to}`];
    return [...forms, ...mixed][below(10)];
  }
  async function agree(file: string, settings: string, names: string[], valueColumn?: string) {
    const options = { source: "circle(8,8,4);box(8,8,14,14)", valueColumn };
    const intervals = Array.from({ length: cases(40) }, () => interval(names));
    const together = await countsByInterval(await opened(`${file}[${settings}x<15]`), intervals, options);
    for (const [i, one] of intervals.entries()) {
      const alone = await counts(await opened(`${file}[${settings}x<15&&(${one})]`), options);
      const close = alone.source.regions.map(({ counts }) => expect.closeTo(counts, 6));
      expect(
        together[i].source.regions.map(({ counts }) => counts),
        one,
      ).toEqual(close);
    }
  }

  it.each([undefined, "w"])("are those of each filter alone, with the weight %s", (valueColumn) =>
    agree("events.fits", "", ["time", "pi", "scaled", "big", "energy"], valueColumn),
  );

  it("leave out the empty cells of text", async () => {
    const lines = x.slice(0, 600).map((_, row) => [x[row], y[row], pi[row] < 9 ? "" : pi[row]].join());
    writeFileSync(path("gaps.csv"), ["x,y,pi", ...lines, ""].join("\n"));
    await agree("gaps.csv", "bincols=(x:16,y:16),", ["pi"]);
  });
});

describe("compiled sums and extremes", () => {
  it.each([
    ["vcol=w,bitpix=32", weight.map(Math.trunc)],
    ["vcol=w,bitpix=-64", weight],
    ["vcol=scaled,bitpix=-64", pi.map((value) => 60 - value / 2)],
    ["vcol=pi,bitpix=-64", pi.map((value) => (value < 0 ? NaN : value))],
  ])("bin %s in the order of the rows", async (settings, values) => {
    const expected = new Array<number>(256).fill(0);
    values.forEach((value, row) => {
      const [i, j] = [x[row], y[row]].map((at) => Math.floor(at - 0.5));
      if (time[row] > 3 && Math.min(i, j) >= 0 && Math.max(i, j) < 16) expected[16 * j + i] += value;
    });
    expect([...(await (await opened(`events.fits[${settings},time>3]`)).image()).data]).toEqual(expected);
  });

  it("find the finite limits of the rows that pass", async () => {
    const passing = energy.filter((value, row) => Number.isFinite(value) && pi[row] === 7 && time[row] > 80);
    const { min, max } = await histogram(await opened("events.fits[pi==7&&time>80]"), { column: "energy" });
    expect([min, max]).toEqual([Math.min(...passing) - 0.5, Math.max(...passing) + 0.5]);
  });
});

it.each([2 ** 27, 2 ** 20, 2 ** 16])(
  "sorts on two keys in %d bytes, and ties keep their order",
  async (memoryBytes) => {
    const toolkit = createToolkit(defaultPlugins(), { limits: { memoryBytes }, root: folder });
    const output = await create(path("sorted.fits"));
    await sortTable(await opened("events.fits", (name) => toolkit.open(name)), output, { by: ["scaled", "energy"] });
    await output.close();
    const rank = energy.map((value) => (Number.isNaN(value) ? 2e9 : Math.max(-1e9, Math.min(1e9, value))));
    const expected = [...time.keys()].sort((a, b) => pi[b] - pi[a] || rank[a] - rank[b]).map((row) => time[row]);
    const found: number[] = [];
    for await (const row of (await opened("sorted.fits")).rows({ TIME: "f64" })) found.push(row.TIME);
    expect(found).toEqual(expected);
  },
);

describe("a gzip file is inflated once", () => {
  const good = tableHdu({ START: ["D", [0]], STOP: ["D", [50]] }, { EXTNAME: "GTI" });
  const write = (name: string, ...parts: Uint8Array[]) =>
    writeFileSync(path(name), gzipSync(Buffer.concat(parts), { level: 1 }));
  write("good.fits.gz", emptyPrimary(), tableHdu(COLUMNS, { EXTNAME: "EVENTS" }), good);
  write("only.fits.gz", emptyPrimary(), tableHdu(COLUMNS, { EXTNAME: "STARS" }));
  it.each([
    ["good.fits.gz[gti()]", (handle) => histogram(handle, { column: "energy" })],
    ["only.fits.gz", (handle) => histogram(handle, { column: "energy" })],
    ["good.fits.gz", verifyFile],
  ])("%s, case %#", async (name, work) => {
    inflations.count = 0;
    await work(await opened(name));
    expect(inflations.count).toBe(1);
  });

  it("for each name, where there is no scratch space", async () => {
    write(
      "long.fits.gz",
      emptyPrimary(),
      tableHdu({ TIME: ["D", time], PAD: ["400A", time.map(() => "")] }, { EXTNAME: "EVENTS" }),
    );
    vi.stubEnv("TMPDIR", path("missing"));
    onTestFinished(() => void vi.unstubAllEnvs());
    inflations.count = 0;
    const scans = [await opened("long.fits.gz"), await opened("long.fits.gz")].map((one) =>
      one.scan()[Symbol.asyncIterator](),
    );
    const rows = [0, 0];
    while (rows[1] < ROWS) for (const i of [0, 1]) rows[i] += (await scans[i].next()).value.length;
    expect([...rows, inflations.count]).toEqual([ROWS, ROWS, 2]);
  });

  it("also where it is named twice", async () => {
    inflations.count = 0;
    const [early, late] = [await opened("good.fits.gz[time<50]"), await opened("good.fits.gz[time>=50]")];
    const total = async (handle) => (await histogram(handle, { column: "time" })).counts.reduce((a, b) => a + b);
    expect(await total(late)).toBe(ROWS / 2);
    await late.close();
    expect(await total(early)).toBe(ROWS / 2);
    expect(inflations.count).toBe(1);
  });
});

it("sums whole weights exactly, also where a pixel passes 32 bits on the way", async () => {
  for (const large of [1000, 2 ** 31 - 1]) {
    const weights = column((row) => (row < ROWS / 2 ? large : 1 - large));
    writeFileSync(
      path("whole.fits"),
      tableFile({ X: ["E", column((row) => 1 + (row % 16)), LIMITS], W: ["J", weights] }),
    );
    const { data } = await (await opened("whole.fits[bincols=x,vcol=w]")).image();
    expect([...data]).toEqual(new Array(16).fill(ROWS / 32));
  }
});

it("counts a large image by spans, without its undefined pixels", async () => {
  const side = 2100;
  const pixels = new Float32Array(side * side).map((_, i) => (i % 1001 === 0 ? NaN : i % 7));
  writeFileSync(path("large.fits"), imageHdu(-32, [side, side], pixels));
  const [sums, areas] = [
    [0, 0],
    [0, 0],
  ];
  pixels.forEach((value, i) => {
    const distance = Math.hypot((i % side) + 1 - 1000.3, Math.floor(i / side) + 1 - 900.6);
    if (distance >= 800 || Number.isNaN(value)) return;
    sums[Number(distance >= 400)] += value;
    areas[Number(distance >= 400)]++;
  });
  const { source } = await counts(await opened("large.fits"), { source: "annulus(1000.3,900.6,0,400,800)" });
  expect(source.regions.map((one) => [one.counts, one.pixels])).toEqual([0, 1].map((i) => [sums[i], areas[i]]));
});

it("reads large scratch space back while it is written", async () => {
  const scratch = createToolkit([]).host.scratch();
  onTestFinished(() => scratch.close());
  const part = (i: number) => new Uint8Array(3e6).fill(i);
  const holds = async (i: number) => {
    const found = part(0);
    await scratch.read(found, 3e6 * i);
    return Buffer.compare(found, part(i)) === 0;
  };
  await scratch.write(part(0));
  for (let i = 1; i < 12; i++)
    expect(await Promise.all([holds(i - 1), scratch.write(part(i)), holds(0)])).toEqual([true, undefined, true]);
  for (let i = 0; i < 12; i++) expect(await holds(i)).toBe(true);
});
