import type { Command } from "./tool.js";

/** `fun NAME` runs each of these. Those that start with "fun" are also programs of their own. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  info: { summary: "list the extensions and columns of a file", load: () => import("./tools/info.js") },
  verify: { summary: "check the structure and the checksums of files", load: () => import("./tools/verify.js") },
  spectrum: { summary: "extract OGIP spectra from events in regions", load: () => import("./tools/spectrum.js") },
  group: { summary: "group the channels of a spectrum", load: () => import("./tools/group.js") },
  lightcurve: {
    summary: "extract OGIP light curves from events in regions",
    load: () => import("./tools/lightcurve.js"),
  },
  gti: { summary: "make good times from a light curve, or combine them", load: () => import("./tools/gti.js") },
  stats: {
    summary: "describe columns or pixels: mean, spread, quantiles",
    columnLists: [1],
    load: () => import("./tools/stats.js"),
  },
  match: { summary: "match two catalogues by position on the sky", load: () => import("./tools/match.js") },
  batch: { summary: "run a command for each row of a table, here or on Slurm", load: () => import("./tools/batch.js") },
  completion: { summary: "print a completion script for bash or zsh", load: () => import("./tools/completion.js") },
  funcalc: {
    summary: "compute table columns with a C-like program",
    columnLists: [2],
    idle: "1",
    load: () => import("./tools/funcalc.js"),
  },
  funcen: { summary: "find the centroid of the events in regions", idle: "m", load: () => import("./tools/funcen.js") },
  funcnts: {
    summary: "count events or pixels in regions, less a background",
    idle: "EI",
    load: () => import("./tools/funcnts.js"),
  },
  "funcnts.plot": {
    summary: "plot a radial profile in ds9 or gnuplot",
    load: () => import("./tools/ds9/funcnts-plot.js"),
  },
  funcone: {
    summary: "select the rows near positions on the sky",
    columnLists: [5, 6],
    idle: "D",
    load: () => import("./tools/funcone.js"),
  },
  fundisp: {
    summary: "display a table or an image as text",
    columnLists: [1],
    load: () => import("./tools/fundisp.js"),
  },
  funds9: { summary: "run a task of a ds9 analysis menu", load: () => import("./tools/ds9/funds9.js") },
  funhead: { summary: "display or edit a header", load: () => import("./tools/funhead.js") },
  funhist: { summary: "make a histogram of a column or an image", load: () => import("./tools/funhist.js") },
  "funhist.plot": { summary: "plot a histogram in ds9 or gnuplot", load: () => import("./tools/ds9/funhist-plot.js") },
  funimage: { summary: "write an image from an image or a binned table", load: () => import("./tools/funimage.js") },
  funindex: { summary: "index a column, so that filters on it read less", load: () => import("./tools/funindex.js") },
  funjoin: { summary: "join tables on a key column", load: () => import("./tools/funjoin.js") },
  funmerge: { summary: "merge tables into one", idle: "IT", load: () => import("./tools/funmerge.js") },
  funsky: { summary: "convert between pixel and sky coordinates", load: () => import("./tools/funsky.js") },
  funtable: {
    summary: "copy selected rows and columns to a new table",
    columnLists: [2],
    load: () => import("./tools/funtable.js"),
  },
  funtbl: { summary: "extract a table from the text output of a tool", load: () => import("./tools/funtbl.js") },
  view: { summary: "list, add, remove and explain views", load: () => import("./tools/view.js") },
};
