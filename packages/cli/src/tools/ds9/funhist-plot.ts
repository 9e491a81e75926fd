import { histogram, plotTool } from "./plots.js";

export default plotTool(histogram, "funhist", "funhist events.fits pi 8 | funhist.plot");
