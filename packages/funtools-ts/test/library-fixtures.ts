import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createToolkit, defaultPlugins, type Handle, type ToolkitOptions } from "funtools-ts";
import { expect } from "vitest";
import { emptyPrimary, imageHdu, tableHdu } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";

const STALE = { CHECKSUM: "0000000000000000" };
const sky = (TCTYP: string, TCRVL: number, TCDLT: number) => ({ TLMIN: 1, TLMAX: 4, TCTYP, TCRVL, TCRPX: 2, TCDLT });

export const EVENT_COLUMNS = {
  X: [1, 2, 2, 4, 3, 4],
  Y: [1, 3, 3, 4, 1, 2],
  PI: [10, 20, 30, 40, 50, 60],
  ENERGY: [0.5, 1.5, 2.5, 3.5, 4.5, 5.5],
};
export const PRIMARY = emptyPrimary({ ORIGIN: "lab" });
export const BEFORE = imageHdu(16, [3, 2], [1, 2, 3, 4, 5, 6], { EXTNAME: "FLAT" });
export const AFTER = tableHdu({ START: ["D", [0, 10]], STOP: ["D", [5, 15]] }, { EXTNAME: "GTI" });
export const EVENTS = tableHdu(
  {
    X: ["I", EVENT_COLUMNS.X, sky("RA---TAN", 150, -0.01)],
    Y: ["I", EVENT_COLUMNS.Y, sky("DEC--TAN", 2, 0.01)],
    PI: ["J", EVENT_COLUMNS.PI, { TDMIN: 10, TDMAX: 60 }],
    ENERGY: ["E", EVENT_COLUMNS.ENERGY, { TUNIT: "keV" }],
  },
  { OBJECT: "M13", EXPOSURE: 10.5, ...STALE },
);
/** An event list between an image and a table. Its CHECKSUM is wrong, so that a copy of it shows. */
export const OBSERVATION = Buffer.concat([PRIMARY, BEFORE, EVENTS, AFTER]);

/** 4 by 3 pixels with the values 1 to 12. */
export const IMAGE = imageHdu(
  32,
  [4, 3],
  Array.from({ length: 12 }, (_, i) => i + 1),
  {
    OBJECT: "M31",
    BUNIT: "count",
    CTYPE1: "RA---TAN",
    CTYPE2: "DEC--TAN",
    CRVAL1: 10,
    CRVAL2: 41,
    CRPIX1: 2,
    CRPIX2: 2,
    CDELT1: -0.5,
    CDELT2: 0.5,
    ...STALE,
  },
);

/** A folder with obs.fits and image.fits, and a toolkit whose names count from it. */
export function workspace(options: ToolkitOptions = {}) {
  const folder = tempFolder();
  const path = (name: string) => join(folder, name);
  const save = (name: string, bytes: Uint8Array | string) => (writeFileSync(path(name), bytes), name);
  save("obs.fits", OBSERVATION);
  save("image.fits", IMAGE);
  const warnings: string[] = [];
  const toolkit = createToolkit(defaultPlugins(), {
    root: folder,
    onWarning: (text) => warnings.push(text),
    ...options,
  });

  async function look<T>(name: string, at: (handle: Handle) => T | Promise<T>) {
    const handle = await toolkit.open(name, { fallback: 0 });
    try {
      return await at(handle);
    } finally {
      await handle.close();
    }
  }
  return {
    ...toolkit,
    toolkit,
    folder,
    path,
    save,
    warnings,
    look,
    files: () => readdirSync(folder),
    header: (name: string) => look(name, ({ header }) => header),
    table: (name: string) => look(name, columnsOf),
    pixels: (name: string) => look(name, async (handle) => [...(await handle.image()).data]),
    names: (name: string) =>
      look(name, async (file) => (await all(file.extensions())).map(({ header }) => header.string("EXTNAME", "-"))),
  };
}

export async function all<T>(items: AsyncIterable<T>) {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

/** A table as plain arrays by column name. */
export async function columnsOf(handle: Handle) {
  const rows = await all(handle.rows());
  const plain = (cell: unknown) => (ArrayBuffer.isView(cell) ? [...(cell as Uint8Array)] : cell);
  return Object.fromEntries(handle.columns.map(({ name }) => [name, rows.map((row) => plain(row[name]))]));
}

/** For `toMatchObject` and `toThrow`. */
export function coded(code: string, message = /./) {
  return expect.objectContaining({ code, message: expect.stringMatching(message) });
}
