// Files whose contents follow from arithmetic.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { create, open } from "funtools-ts";
import { runPython } from "../support/oracle.js";

/** One event on each pixel of a square, with 1 arcsec to a pixel, and RA 150, Dec 2 on pixel 256, 256. */
export const SIDE = 512;
export const EVENTS = Array.from({ length: SIDE ** 2 }, (_, i) => ({
  x: (i % SIDE) + 1,
  y: Math.floor(i / SIDE) + 1,
  pi: (i * 7) % 100,
}));
export type Event = (typeof EVENTS)[number];
export const RAW_EVENTS = "EVENTS(x:J:512,y:J:512,pi:J,time:D)";

export const IMAGE_SIDE = 1500;
export const pixelAt = (x: number, y: number) => (x * x * 31 + y * y * 17 + x * y) % 30011;

const SCRIPT = `
import gzip, numpy as np
from astropy.io import fits
i = np.arange(${SIDE ** 2})
rows = np.rec.fromarrays([i % ${SIDE} + 1, i // ${SIDE} + 1, i * 7 % 100, i * 1.000001], names="X,Y,PI,TIME", formats="<i4,<i4,<i4,<f8")
rows.tofile("events.raw")
with open("events.csv", "w") as text:
    text.write("X,Y,PI,TIME\\n" + "".join("%d,%d,%d,%.6f\\n" % row for row in rows.tolist()))
table = fits.BinTableHDU(rows, name="EVENTS")
for n, kind, value, sign in (1, "RA---TAN", 150, -1), (2, "DEC--TAN", 2, 1):
    for key, card in dict(TLMIN=1, TLMAX=${SIDE}, TCTYP=kind, TCRVL=value, TCRPX=256, TCDLT=sign / 3600).items():
        table.header[key + str(n)] = card
table.writeto("events.fits")
open("events.fits.gz", "wb").write(gzip.compress(open("events.fits", "rb").read(), 1))
y, x = np.mgrid[1:${IMAGE_SIDE + 1}, 1:${IMAGE_SIDE + 1}]
pixels = ((x * x * 31 + y * y * 17 + x * y) % 30011).astype("<i2")
pixels.tofile("image.raw")
fits.writeto("image.fits", pixels)
open("image.fits.gz", "wb").write(gzip.compress(open("image.fits", "rb").read(), 1))
fits.CompImageHDU(pixels, compression_type="RICE_1").writeto("rice.fits.fz")
fits.CompImageHDU(pixels, compression_type="GZIP_2").writeto("gzip.fits.fz")
`;

/** astropy writes all but Parquet and Arrow, whose writers have their own oracle. */
export async function writeFixtures(folder: string) {
  runPython(SCRIPT, [], { cwd: folder });
  const events = await open(join(folder, "events.fits"));
  for (const name of ["events.parquet", "events.arrow"]) {
    const output = await create(join(folder, name));
    await output.writeTable(events);
    await output.close();
  }
  await events.close();
  writeFileSync(join(folder, "cut.fits.gz"), readFileSync(join(folder, "events.fits.gz")).subarray(0, 200_000));
}

export function tallyOf(passes: (event: Event, index: number) => boolean) {
  const passed = EVENTS.filter(passes);
  return { rows: passed.length, sum: passed.reduce((sum, { pi }) => sum + pi, 0) };
}
