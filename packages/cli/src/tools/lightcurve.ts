import { lightCurve, type LightCurveOptions, lightCurves } from "@funtools-ts/products";
import { usageError } from "../framework/arguments.js";
import { defineTool } from "../tool.js";
import { splitList } from "./shared/inputs.js";
import { isNumbered, numbered } from "./shared/outputs.js";
import { checkPlot, numberList, plotTitle, productFiles, REGION_DETAILS, REGION_OPTIONS } from "./shared/products.js";

export default defineTool({
  usage: [
    "--bin SECONDS [switches] EVENTS REGIONS OUTPUT",
    "--fold HZ[,HZ/S[,EPOCH]] [switches] EVENTS REGIONS OUTPUT",
  ],
  details: REGION_DETAILS,
  operands: { min: 3, max: 3 },
  mixed: true,
  options: {
    bin: { value: "SECONDS", type: "number", help: "the width of a bin" },
    bands: { value: "A;B", help: "add the rates of each of these filters, and for two their hardness" },
    fold: { value: "HZ,HZ/S,EPOCH", help: "bin by phase; the epoch is a TIME, by default the first good one" },
    phases: { value: "N", type: "integer", help: "the bins of a fold; by default the period over --bin, or 16" },
    ...REGION_OPTIONS,
  },
  examples: [
    [
      "A net light curve",
      'fun lightcurve --bin 500 --background "annulus(640,600,20,40)" events.fits "circle(640,600,10)" source.lc',
    ],
    ["Two bands and their hardness", 'fun lightcurve --bin 500 --bands "pi<100;pi>=100" events.fits "" all.lc'],
    ["A pulse profile", 'fun lightcurve --fold 0.25 --phases 20 events.fits "circle(640,600,10)" profile.lc'],
  ],
  async run(context) {
    const { options, operands, toolkit, task } = context;
    const [name, source, target] = operands;
    checkPlot(options, target);
    if (options.bin === undefined && options.fold === undefined)
      throw usageError("give the width of a bin, as --bin SECONDS, or --fold");
    const [frequency, derivative, epoch] =
      options.fold === undefined ? [] : numberList("--fold", options.fold, "HZ,HZ/S,EPOCH", 1);
    const request: LightCurveOptions = {
      ...options,
      source,
      bands: splitList(options.bands ?? "").filter(Boolean),
      fold: options.fold === undefined ? undefined : { frequency, derivative, epoch },
      ...task,
    };
    await using events = await toolkit.open(name);
    await using files = productFiles(context, [events]);
    for await (const one of isNumbered(target) ? lightCurves(events, request) : [lightCurve(events, request)]) {
      await files.addLightCurve(numbered(target, one.number), one);
      if (options.plot === undefined) continue;
      const { plotLightCurve } = await import("@funtools-ts/products/plot");
      const picture = plotLightCurve(one, { title: plotTitle(events, one), log: options.log });
      await files.addBytes(numbered(options.plot, one.number), Buffer.from(picture));
    }
    await files.close();
  },
});
