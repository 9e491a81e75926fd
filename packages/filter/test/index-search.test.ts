import { copyFileSync, readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createToolkit, defaultPlugins, indexName, writeIndex } from "funtools-ts";
import { beforeAll, expect, it } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { cases, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";

const root = tempFolder();
const path = (name) => join(root, name);
const notes: string[] = [];
const toolkit = createToolkit(defaultPlugins(), {
  root,
  env: { FILTER_IDX_DEBUG: "1" },
  onWarning: (note) => notes.push(note),
});

const ROWS = 20000;
const random = seeded(1);
const values = (make) => Array.from({ length: ROWS }, (_, row) => make(row));
const KEY = values(() => Math.floor(random() * 4000));
const X = values(() => Math.fround(random() * 1000));
const Y = values(() => Math.fround(random() * 1000));
const T = values((row) => (row % 7 === 0 ? NaN : row / 4));
const limits = { TLMIN: 0, TLMAX: 1000 };
const table = (keys) =>
  tableFile({
    KEY: ["J", keys],
    X: ["E", X, limits],
    Y: ["E", Y, limits],
    T: ["D", T],
    S: ["I", KEY, { TSCAL: -0.1 }],
    PAD: ["300A", values(() => "")],
  });
const DATA = table(KEY);
const where = (test) => KEY.flatMap((_, row) => (test(row) ? [row + 1] : []));

async function index(file, key) {
  const input = await toolkit.open(file);
  const output = await toolkit.create(indexName(file, [key]));
  await writeIndex(input, output, { keys: [key] });
  await Promise.all([output.close(), input.close()]);
}

/** The rows that pass, from 1, and how many were read to find them. */
async function select(name) {
  notes.length = 0;
  const input = await toolkit.open(name);
  const rows = [];
  let read = 0;
  const scan = input.extension.scan.bind(input.extension);
  input.extension.scan = async function* (request) {
    for await (const batch of scan(request)) {
      read += batch.length;
      yield batch;
    }
  };
  for await (const { firstRow, length, selection } of input.scan()) {
    for (let i = 0; i < (selection?.count ?? length); i++) rows.push(firstRow + (selection?.rows[i] ?? i) + 1);
  }
  await input.close();
  return { rows, read };
}

function foreignIndex(keys) {
  const order = keys.map((_, row) => row).sort((a, b) => keys[a] - keys[b]);
  return tableFile({ N: ["J", order.map((row) => row + 1)], KEY: ["J", order.map((row) => keys[row])] });
}

beforeAll(async () => {
  writeFileSync(path("a.fits"), DATA);
  for (const key of ["key", "X", "y", "t", "s"]) await index("a.fits", key);
});

it.each([
  ["key==77", (row) => KEY[row] === 77],
  ["key>=2.5&&key<5", (row) => KEY[row] === 3 || KEY[row] === 4],
  ["key<2", (row) => KEY[row] < 2],
  ["key>3997&&x>500", (row) => KEY[row] > 3997 && X[row] > 500],
  ["key==9999", () => false],
  ["key==5&&key==6", () => false],
  ["key=3,2000:2002,3990", (row) => [3, 2000, 2001, 2002, 3990].includes(KEY[row])],
  ["key<2||key>3997", (row) => KEY[row] < 2 || KEY[row] > 3997],
  ["t<9||t=2000:2010", (row) => T[row] < 9 || (T[row] >= 2000 && T[row] <= 2010)],
  [
    `key=3000,${Array.from({ length: 20 }, (_, i) => 2 * i).join()}`,
    (row) => KEY[row] === 3000 || (KEY[row] < 40 && KEY[row] % 2 === 0),
  ],
  ["t>4950", (row) => T[row] > 4950],
  ["s>-0.25", (row) => KEY[row] <= 2],
  ["circle(500,500,12)", (row) => Math.hypot(X[row] - 500, Y[row] - 500) <= 12],
  ["row#=5000:20000,key=10:12", (row) => row >= 4999 && KEY[row] >= 10 && KEY[row] <= 12],
])("reads few rows for %s", async (filter, passes) => {
  const { rows, read } = await select(`a.fits[${filter}]`);
  expect(rows).toEqual(where(passes));
  expect(read).toBeLessThan(ROWS / 20);
});

it.each([
  ["key>2000", (row) => KEY[row] > 2000],
  ["key!=7", (row) => KEY[row] !== 7],
  ["key==7||x<1", (row) => KEY[row] === 7 || X[row] < 1],
  ["t<3||isnull(t)", (row) => !(T[row] >= 3)],
  ["idx_activate=0,key==77", (row) => KEY[row] === 77],
])("reads the table for %s", async (filter, passes) => {
  expect(await select(`a.fits[${filter}]`)).toEqual({ rows: where(passes), read: ROWS });
});

it("uses another program's index, unless it is older or of other data", async () => {
  const rows = where((row) => KEY[row] === 77);
  writeFileSync(path("b.fits"), DATA);
  writeFileSync(path("b_key.idx"), foreignIndex(KEY));
  expect(await select("b.fits[key==77]")).toEqual({ rows, read: expect.toSatisfy((read) => read < 200) });
  utimesSync(path("b_key.idx"), 1000, 1000);
  expect(await select("b.fits[key==77]")).toEqual({ rows, read: ROWS });
  for (const keys of [KEY.toReversed(), KEY.slice(1)]) {
    writeFileSync(path("b_key.idx"), foreignIndex(keys));
    expect(await select("b.fits[key==77]")).toEqual({ rows, read: ROWS });
  }
});

it("ignores our index when older data take the place of its own", async () => {
  writeFileSync(path("c.fits"), DATA);
  await index("c.fits", "key");
  writeFileSync(path("c.fits"), table(KEY.with(0, 77)));
  utimesSync(path("c.fits"), 1000, 1000);
  expect((await select("c.fits[key==77]")).rows).toEqual(where((row) => row === 0 || KEY[row] === 77));
  expect(notes.join()).toMatch(/other data/);
});

it.each(["ours", "another's"])("gives the same rows however an index of %s is damaged", async (maker) => {
  writeFileSync(path("d.fits"), DATA);
  if (maker === "ours") await index("d.fits", "key");
  const sound = maker === "ours" ? readFileSync(path("d_key.idx")) : foreignIndex(KEY);
  const start = sound.length - Math.ceil((8 * ROWS) / 2880) * 2880;
  const first = start + 8 * where((row) => KEY[row] < 2000).length;
  const rows = where((row) => KEY[row] === 2000 || KEY[row] === 2001);
  for (let trial = 0; trial < cases(90); trial++) {
    const bytes = Buffer.from(sound);
    // The header, the entries at and beside the range, and the first entry that a search tries.
    const at = [
      2880 + random() * 1600,
      first - 16 + random() * (8 * rows.length + 32),
      start + 4 * ROWS + random() * 8,
    ][trial % 3];
    bytes[Math.floor(at)] ^= 1 << Math.floor(random() * 8);
    writeFileSync(path("d_key.idx"), bytes);
    if (trial % 10 === 0) truncateSync(path("d_key.idx"), Math.floor(random() * bytes.length));
    expect((await select("d.fits[key=2000:2001]")).rows).toEqual(rows);
  }
  rmSync(path("d_key.idx"));
});

it("uses an index that the first release wrote", async () => {
  const keys = Array.from({ length: 300 }, (_, row) => (row * 7) % 300);
  writeFileSync(path("first.fits"), tableFile({ KEY: ["J", keys], PAD: ["1000A", keys.map(() => "")] }));
  utimesSync(path("first.fits"), 1e9, 1e9);
  copyFileSync(new URL("fixtures/first_key.idx", import.meta.url), path("first_key.idx"));
  expect(await select("first.fits[key==14]")).toEqual({ rows: [3], read: 1 });
});

it("serves the good times of another file", async () => {
  writeFileSync(path("timed.fits"), tableFile({ TIME: ["D", T], PAD: ["300A", values(() => "")] }));
  writeFileSync(path("good.fits"), tableFile({ START: ["D", [10, 4000]], STOP: ["D", [12.5, 4001]] }));
  await index("timed.fits", "time");
  const isGood = (row) => (T[row] >= 10 && T[row] <= 12.5) || (T[row] >= 4000 && T[row] <= 4001);
  const { rows, read } = await select('timed.fits[gti("good.fits[1]")]');
  expect(rows).toEqual(where(isGood));
  expect(read).toBeLessThan(100);
  expect((await select('timed.fits[!gti("good.fits[1]")]')).rows).toEqual(
    where((row) => !isGood(row) && !Number.isNaN(T[row])),
  );
});
