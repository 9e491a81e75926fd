// Results as SVG pictures, which need no browser and no font file.

export type { PlotOptions } from "./results.js";
export { plotCounts, plotHistogram } from "./results.js";
