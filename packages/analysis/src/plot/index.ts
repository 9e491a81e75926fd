// Results as SVG pictures, which need no browser and no font file.

export { type PlotOptions, plotCounts, plotHistogram, plotSeries } from "./results.js";
