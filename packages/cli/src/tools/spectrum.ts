import { basename, dirname, join, resolve } from "node:path";
import type { Toolkit } from "@funtools-ts/core";
import { readResponse, type ResponseChannels, spectra, spectrum, type SpectrumOptions } from "@funtools-ts/products";
import { usageError } from "../framework/arguments.js";
import { defineTool } from "../tool.js";
import { isStdout, OpenInputs } from "./shared/inputs.js";
import { isNumbered, numbered } from "./shared/outputs.js";
import {
  checkPlot,
  GROUP_OPTIONS,
  numberList,
  plotTitle,
  productFiles,
  REGION_DETAILS,
  REGION_OPTIONS,
} from "./shared/products.js";

export default defineTool({
  usage: ["[switches] EVENTS REGIONS OUTPUT"],
  details: [...REGION_DETAILS, "A background is written beside its source, as NAME_bkg.SUFFIX."],
  operands: { min: 3, max: 3 },
  mixed: true,
  options: {
    column: { value: "NAME", help: "the column of channels; by default PI, else PHA" },
    channels: { value: "LO:HI:WIDTH", help: "rebin, and number the channels from LO/WIDTH" },
    ...GROUP_OPTIONS,
    rmf: { value: "FILE", help: "name this response in RESPFILE; it may have a $n" },
    arf: { value: "FILE", help: "name this effective area in ANCRFILE; it may have a $n" },
    backgroundFile: { value: "FILE", help: "take the background from this blank sky, in the source's regions" },
    backgroundBand: {
      value: "FILTER",
      help: "scale blank sky without BKGSCALn by these events; none for its exposure",
    },
    ...REGION_OPTIONS,
  },
  examples: [
    [
      "A grouped spectrum and its background",
      'fun spectrum --group-counts 25 --background "annulus(640,600,20,40)" events.fits "circle(640,600,10)" source.pha',
    ],
    ["A spectrum of each ring", `fun spectrum events.fits "annulus(512,512,0,60,n=6)" 'ring$n.pha'`],
  ],
  async run(context) {
    const { options, operands, toolkit, task } = context;
    const [name, source, target] = operands;
    checkPlot(options, target);
    const [low, high, width] =
      options.channels === undefined ? [] : numberList("--channels", options.channels, "LO:HI:WIDTH", 2);
    await using opened = new OpenInputs();
    const events = await opened.add(toolkit.open(name));
    const request: SpectrumOptions = {
      ...options,
      source,
      channels: options.channels === undefined ? undefined : { low, high, width },
      backgroundData:
        options.backgroundFile === undefined ? undefined : await opened.add(toolkit.open(options.backgroundFile)),
      ...task,
    };
    const responseOf = responses(toolkit);
    if (options.rmf !== undefined && !isNumbered(options.rmf)) await responseOf(options.rmf, target);

    await using files = productFiles(context, opened.handles);
    for await (const one of isNumbered(target) ? spectra(events, request) : [spectrum(events, request)]) {
      const [file, rmf, arf, plot] = [target, options.rmf, options.arf, options.plot].map(
        (form) => form && numbered(form, one.number),
      );
      const response = rmf === undefined ? undefined : await responseOf(rmf, file as string);
      const taken = [rmf, arf].flatMap((named) => (named ? placesOf(named, file as string) : []));
      if (taken.some((path) => resolve(path) === resolve(file as string)))
        throw usageError(`the output would replace the response ${file}`);
      const { background } = one;
      const beside = background && backgroundName(file as string);
      if (beside) await files.addSpectrum(beside, background, { response });
      const backgroundFile = beside && basename(beside);
      await files.addSpectrum(file as string, one, { backgroundFile, rmf, arf, response });
      if (plot === undefined) continue;
      const { plotSpectrum } = await import("@funtools-ts/products/plot");
      await files.addBytes(plot, Buffer.from(plotSpectrum(one, { title: plotTitle(events, one), log: options.log })));
    }
    await files.close();
  },
});

function backgroundName(name: string): string {
  if (isStdout(name)) throw usageError("a background needs a file beside the spectrum's, so that cannot be stdout");
  return name.replace(/(?<=[^/])(\.[^./]+)?(\.gz)?$/, "_bkg$&");
}

/** A response may lie here, or beside the spectrum. */
const placesOf = (name: string, spectrum: string): string[] => [name, join(dirname(spectrum), name)];

/** Reads a response that exists. */
function responses(toolkit: Toolkit): (name: string, spectrum: string) => Promise<ResponseChannels | undefined> {
  let last: { name: string; response: ResponseChannels | undefined } | undefined;
  return async (name, spectrum) => {
    if (last?.name === name) return last.response;
    last = { name, response: undefined };
    for (const path of placesOf(name, spectrum)) {
      if (last.response || !(await toolkit.host.exists(path))) continue;
      await using file = await toolkit.open(path, { extension: 0, literal: true });
      last.response = await readResponse(file);
    }
    return last.response;
  };
}
