// Each job is a Funtools command. `c: false` says that the C tools cannot do it; `other` is another program's way.
// `alike: false` says that the other program only unpacks the input, or writes another form.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NUMPY = `
import numpy
from astropy.io import fits
rows = fits.getdata("events.fits")
x, y, energy = rows["x"], rows["y"], rows["energy"]
keep = (energy >= 500) & (energy <= 7000)
`;
const astropy = (script) => ["astropy", "python3", "-c", NUMPY + script];
const CFITSIO = "events.fits[EVENTS][circle(4096,4096,200,X,Y) && energy>=500 && energy<=7000]";
const DUCKDB = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "duckdb"))
  .find(existsSync);
const duckdb = (sql) => ["DuckDB", DUCKDB ?? "duckdb", "-csv", "-c", sql];

export const JOBS = {
  filter: {
    command: ["funtable", "events.fits[circle(4096,4096,200)&&energy=500:7000]", "out.fits"],
    other: astropy(`fits.writeto("out.fits", rows[keep & (numpy.hypot(x - 4096, y - 4096) <= 200)])`),
  },
  cfitsio: {
    command: ["funtable", `cfitsio:${CFITSIO}`, "out.fits"],
    c: false,
    other: ["fitscopy", "fitscopy", CFITSIO, "out.fits"],
  },
  ciao: { command: ["funtable", "ciao:events.fits[sky=circle(4096,4096,200),energy=500:7000]", "out.fits"], c: false },
  sas: {
    command: ["funtable", "sas:events.fits[(X,Y) in circle(4096,4096,200) && ENERGY in [500:7000]]", "out.fits"],
    c: false,
  },
  bin: {
    command: ["funimage", "events.fits[*,*,4,energy=500:7000]", "out.fits"],
    other: astropy(`
cells = ((y[keep] - 0.5) // 4).astype(int) * 2048 + ((x[keep] - 0.5) // 4).astype(int)
fits.writeto("out.fits", numpy.bincount(cells, minlength=2048 ** 2).astype("i4").reshape(2048, 2048))`),
  },
  spectrum: { command: ["funhist", "events.fits", "pi"] },
  profile: { command: ["funcnts", "events.fits", "annulus(4096,4096,0,500,n=100)"] },
  sources: { command: ["funcnts", "events.fits", "@sources.reg"] },
  extract: { command: ["funtable", "events.fits[@sources.reg]", "out.fits"] },
  calc: { command: ["funcalc", "-e", "cur->r:E=hypot(cur->x-4096.5,cur->y-4096.5)", "events.fits", "out.fits"] },
  display: { command: ["fundisp", "tenth.fits", "time x y pha energy pi"] },
  gzip: { command: ["funimage", "tenth.fits.gz[*,*,16]", "out.fits"] },
  text: { command: ["funtable", "catalogue.csv[mag<20]", "out.fits"] },
  "image-profile": { command: ["funcnts", "image.fits", "annulus(4096,4096,0,4000,n=100)"] },
  block: { command: ["funimage", "image.fits[*,4]", "out.fits"] },
  rice: {
    command: ["funimage", "image.fits.fz", "out.fits"],
    c: false,
    other: ["funpack", "funpack", "-O", "out.fits", "image.fits.fz"],
  },
  "rice-floats": {
    command: ["funimage", "floats.fits.fz", "out.fits"],
    c: false,
    other: ["funpack", "funpack", "-O", "out.fits", "floats.fits.fz"],
  },
  "rice-profile": {
    command: ["funcnts", "floats.fits.fz", "annulus(4096,4096,0,4000,n=100)"],
    c: false,
    alike: false,
    other: ["funpack alone", "funpack", "-O", "out.fits", "floats.fits.fz"],
  },
  "rice-cut-out": {
    command: ["funimage", "floats.fits.fz[1001:1500,1001:1500]", "out.fits"],
    c: false,
    other: ["imcopy", "imcopy", "floats.fits.fz[1001:1500,1001:1500]", "out.fits"],
  },
  "gzip-good-times": {
    command: ["funhist", "observation.fits.gz[gti()]", "pi"],
    c: false,
    alike: false,
    other: ["igzip alone", "igzip", "-t", "observation.fits.gz"],
  },
  "open-histogram": { command: ["funhist", "events.fits", "energy"] },
  "weighted-bin": { command: ["funimage", "events.fits[*,*,4,vcol=pi]", "out.fits"] },
  intervals: {
    command: [
      "funcnts",
      "-i",
      `pi;${Array.from({ length: 1000 }, (_, i) => `${i + 1}:${i + 1}`).join(";")}`,
      "events.fits",
    ],
    c: false,
  },
  sort: { command: ["funtable", "-s", "energy", "events.fits", "out.fits"], c: false },
  "sort-two-keys": { command: ["funtable", "-s", "pi x", "events.fits", "out.fits", "pi x y"], c: false },
  "parquet-read": {
    command: ["funhist", "events.parquet[energy=500:7000]", "pi", "1:1024:1024"],
    c: false,
    alike: false,
    other: duckdb("select pi, count(*) from 'events.parquet' where energy between 500 and 7000 group by 1 order by 1"),
  },
  "parquet-write": {
    command: ["funtable", "events.fits", "out.parquet"],
    c: false,
    alike: false,
    other: duckdb("copy (from 'events.parquet') to 'out.parquet'"),
  },
  "parquet-to-fits": { command: ["funtable", "events.parquet", "out.fits"], c: false },
  "csv-to-parquet": {
    command: ["funtable", "catalogue.csv[mag<20]", "out.parquet"],
    c: false,
    alike: false,
    other: duckdb("copy (from 'catalogue.csv' where mag<20) to 'out.parquet'"),
  },
  "arrays-to-parquet": { command: ["funtable", "spectra.fits", "out.parquet"], c: false },
  "900-spectra": {
    command: ["fun", "spectrum", "--background", "@backgrounds.reg", "events.fits", "@sources.reg", "spectra/$n.pha"],
    c: false,
    alike: false,
    other: ["fitscopy, one spectrum", "fitscopy", "events.fits[1][circle(4096,4096,6,x,y)][bin pi]", "out.fits"],
  },
  statistics: {
    command: ["fun", "stats", "events.fits", "energy"],
    c: false,
    alike: false,
    other: duckdb("select count(*), avg(energy), stddev(energy), median(energy) from 'events.parquet'"),
  },
  match: {
    command: ["fun", "match", "--radius", '5"', "targets.fits", "catalogue.fits", "out.fits"],
    c: false,
    alike: false,
    other: [
      "STILTS",
      "stilts",
      "tskymatch2",
      "targets.fits",
      "catalogue.fits",
      "error=5",
      "find=best1",
      "out=out.fits",
    ],
  },
  "small-counts": { command: ["funcnts", "small.fits", "circle(4096,4096,50)"] },
  header: { command: ["funhead", "small.fits"], other: ["node -e 0", process.execPath, "-e", "0"] },
};
