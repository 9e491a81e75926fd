// The benchmark's inputs: seeded, and written by the library itself.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { create, open } from "funtools-ts";

const CHUNK_ROWS = 50_000;
let state = 314159;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const gaussian = () => Math.sqrt(-2 * Math.log(uniform())) * Math.sin(2 * Math.PI * uniform());
const SOURCES = Array.from({ length: 900 }, () => [3100 + 2000 * uniform(), 3100 + 2000 * uniform()]);

/** 64 bytes a row, as in an X-ray event list. */
const EVENT_COLUMNS = {
  time: "D",
  chip: "4I",
  detector: "2E",
  x: "E:8192",
  y: "E:8192",
  pha: "J",
  energy: "E",
  pi: "J:1024",
  island: "8I",
  status: "32X",
};

function drawPosition() {
  const kind = uniform();
  if (kind < 0.5) return [3072 + 2048 * uniform(), 3072 + 2048 * uniform()];
  const [x, y, width] = kind < 0.8 ? [4096, 4096, 120] : [...SOURCES[Math.floor(900 * uniform())], 2];
  return [x + width * gaussian(), y + width * gaussian()];
}

/** Writes a table whose rows `draw` fills in. */
async function writeTable(path, columns, rows, draw) {
  const output = await create(path);
  const table = await output.table(columns);
  for (let first = 0; first < rows; first += CHUNK_ROWS) {
    const count = Math.min(CHUNK_ROWS, rows - first);
    const lengthOf = ({ type, repeat }) => count * (type === "bits" ? 1 : repeat);
    const values = Object.fromEntries(table.columns.map((column) => [column.name, new Float64Array(lengthOf(column))]));
    for (let i = 0; i < count; i++) draw(values, i, first + i);
    await table.write(values);
  }
  await output.close();
}

function drawEvent({ time, x, y, pha, energy, pi }, i, row) {
  time[i] = 3e8 + (row + uniform()) / 200;
  [x[i], y[i]] = drawPosition();
  energy[i] = Math.min(14_900, 300 + 1400 * Math.exp(0.8 * gaussian()));
  [pha[i], pi[i]] = [energy[i] / 4, 1 + energy[i] / 14.6];
}

function drawStar({ id, ra, dec, mag }, i, row) {
  const rounded = (value, digits) => Number(value.toFixed(digits));
  [id[i], ra[i], dec[i]] = [row + 1, rounded(360 * uniform(), 6), rounded(180 * uniform() - 90, 6)];
  mag[i] = rounded(20 + 2 * gaussian(), 3);
}

async function writeImage(path, type, side) {
  const output = await create(path);
  const image = await output.image({ width: side, height: side, type });
  for (let y = 0; y < side; y++) {
    await image.writeRows(
      new Float32Array(side).map(() => Math.round(1000 + 30 * gaussian())),
      y,
    );
  }
  await output.close();
}

async function copyTable(from, path) {
  const [input, output] = [await open(from), await create(path)];
  await output.writeTable(input);
  await Promise.all([output.close(), input.close()]);
}

/** Archives compress with Zstandard, which we do not write. Without DuckDB the file has Snappy. */
async function writeParquet(from, path) {
  await copyTable(from, path);
  const sql = "copy (from 'events.parquet') to 'part.parquet' (compression zstd)";
  const cwd = dirname(path);
  if (spawnSync("duckdb", ["-c", sql], { cwd }).status === 0) renameSync(join(cwd, "part.parquet"), path);
}

async function writeSpectra(path, rows) {
  const output = await create(path);
  const table = await output.table({ id: "J", flux: "4000E" });
  for (let row = 0; row < rows; row++)
    await table.write({ id: Int32Array.of(row), flux: new Float32Array(4000).map(gaussian) });
  await output.close();
}

/** Makes the files that are missing in a folder. */
export async function makeData(folder, rows) {
  mkdirSync(folder, { recursive: true });
  const side = 64 * Math.round(128 * Math.sqrt(rows / 1e7));
  const makers = {
    "events.fits": (path) => writeTable(path, EVENT_COLUMNS, rows, drawEvent),
    "tenth.fits": (path) => writeTable(path, EVENT_COLUMNS, rows / 10, drawEvent),
    "small.fits": (path) => writeTable(path, EVENT_COLUMNS, 20_000, drawEvent),
    "tenth.fits.gz": (path) => copyTable(join(folder, "tenth.fits"), path),
    "catalogue.csv": (path) => writeTable(path, { id: "J", ra: "D", dec: "D", mag: "D" }, rows / 5, drawStar),
    "image.fits": (path) => writeImage(path, "f32", side),
    "image.fits.fz": (path) => writeImage(path, "i16", side / 2),
    // We write floats losslessly, so only fpack makes what archives serve. Without it, the jobs on this file fail.
    "floats.fits.fz": (path) => spawnSync("fpack", ["-q", "4", "-O", path, join(folder, "image.fits")]),
    "observation.fits.gz": async (path) => {
      const [input, output] = [await open(join(folder, "events.fits")), await create(path)];
      await output.writeTable(input);
      await output.endExtension();
      output.header.set("EXTNAME", "GTI");
      const good = await output.table({ START: "D", STOP: "D" });
      await good.write({ START: Float64Array.of(0), STOP: Float64Array.of(1e9) });
      await Promise.all([output.close(), input.close()]);
    },
    "events.parquet": (path) => writeParquet(join(folder, "events.fits"), path),
    "spectra.fits": (path) => writeSpectra(path, rows / 500),
    "catalogue.fits": (path) => copyTable(join(folder, "catalogue.csv"), path),
    "targets.fits": (path) => copyTable(join(folder, "catalogue.csv[id%10==0]"), path),
    "backgrounds.reg": (path) =>
      writeFileSync(path, SOURCES.map(([x, y]) => `annulus(${x.toFixed(2)},${y.toFixed(2)},10,40)\n`).join("")),
    "sources.reg": (path) =>
      writeFileSync(path, SOURCES.map(([x, y]) => `circle(${x.toFixed(2)},${y.toFixed(2)},6)\n`).join("")),
  };
  for (const [name, make] of Object.entries(makers))
    if (!existsSync(join(folder, name))) await make(join(folder, name));
}
