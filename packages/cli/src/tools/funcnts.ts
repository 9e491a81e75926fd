import { existsSync } from "node:fs";
import { counts, countsByInterval, type CountsOptions } from "@funtools-ts/analysis";
import { type Handle, parseNumber } from "@funtools-ts/core";
import { usageError } from "../framework/arguments.js";
import { defineTool } from "../tool.js";
import { printReport, regionLines } from "./funcnts/report.js";
import { printResults } from "./funcnts/results.js";
import { OpenInputs, splitList } from "./shared/inputs.js";
import { saveFile } from "./shared/outputs.js";
import { checkPlotOptions, PLOT_OPTIONS } from "./shared/plot.js";

export default defineTool({
  usage: [
    "[switches] FILE [REGIONS [BKGD_REGIONS | BKGD_PER_PIXEL]]",
    "[switches] FILE REGIONS BKGD_FILE BKGD_REGIONS",
  ],
  details: [
    "Regions give the area as well as the counts. Regions in brackets cut both; undefined pixels have neither.",
    'A background file of another EXPOSURE needs -t EXPOSURE, two times or two maps; -t "1;1" leaves it unscaled.',
    "Without regions the whole field is counted. In -e, -w, -t and -v, what follows ; is for the background.",
  ],
  operands: { min: 1, max: 4 },
  options: {
    exposure: {
      short: "e",
      value: "MAP[;MAP]",
      help: "divide by an exposure map that lies on the data, at any block factor",
    },
    wcsExposure: { short: "w", value: "MAP[;MAP]", help: "divide by an exposure map that is matched through the WCS" },
    time: { short: "t", value: "TIME[;TIME]", help: "divide by a time: a number or a header keyword" },
    general: { short: "g", help: "print three significant digits" },
    precise: { short: "G", help: "print fourteen significant digits" },
    intervals: { short: "i", value: "[COLUMN;]A;B...", help: "report once for each filter, or each range of a column" },
    match: { short: "m", help: "pair each source region with its own background region" },
    pixels: { short: "p", help: "give areas and radii in pixels, even with a WCS" },
    radii: { short: "r", help: "add the radii and angles of annuli, pies and pandas" },
    sum: { short: "s", help: "add a table of running sums" },
    values: { short: "v", value: "COLUMN[;COLUMN]", help: "sum a column in place of counting rows; $none counts rows" },
    tabs: { short: "T", help: "separate columns with tabs and tables with form feeds (rdb)" },
    zeroArea: { short: "z", help: "keep the regions that have no area" },
    ...PLOT_OPTIONS,
  },
  results: true,
  examples: [
    ["A source less a ring of background", 'funcnts events.fits "circle(512,512,20)" "annulus(512,512,50,100)"'],
    ["A radial profile, with a picture", 'funcnts -r --plot profile.svg events.fits "annulus(512,512,0,100,n=20)"'],
    ["Soft and hard counts in one pass", 'funcnts -i "pi;1:200;201:1024" events.fits "circle(512,512,20)"'],
  ],
  async run({ options, lastOf, operands, toolkit, out, task, results }) {
    checkPlotOptions(options);
    if (options.exposure !== undefined && options.wcsExposure !== undefined)
      throw usageError("give -e or -w, not both");
    const [file, regions = ""] = operands;
    const backgroundFile = operands.length > 3 ? operands[2] : undefined;
    const backgroundText = operands.length > 2 ? operands[operands.length - 1] : "";
    const background = parseNumber(backgroundText) ?? backgroundText;
    if (
      operands.length === 3 &&
      background === backgroundText &&
      /^[^@]*\./.test(background) &&
      existsSync(background)
    ) {
      throw usageError(`the background file ${background} needs its regions after it, such as "field()"`);
    }
    const exposureByWcs = options.wcsExposure !== undefined;
    const maps = pairOf(exposureByWcs ? "-w" : "-e", options.wcsExposure ?? options.exposure);
    const [time, backgroundTime] = pairOf("-t", options.time);
    const [column, backgroundColumn] = pairOf("-v", options.values).map((name) => (isNone(name) ? null : name));
    const intervals = options.intervals === undefined ? undefined : intervalsOf(options.intervals);

    await using opened = new OpenInputs();
    const open = async (name: string | undefined): Promise<Handle | undefined> =>
      name === undefined ? undefined : opened.add(toolkit.open(name));
    const data = await opened.add(toolkit.open(file));
    const request: CountsOptions = {
      source: regions,
      background,
      backgroundData: await open(backgroundFile),
      exposure: await open(maps[0]),
      backgroundExposure: isNone(maps[1]) ? null : await open(maps[1]),
      exposureByWcs,
      time,
      backgroundTime,
      valueColumn: column,
      backgroundValueColumn: backgroundColumn,
      match: options.match,
      inPixels: options.pixels,
      ...task,
    };
    const all = intervals ? await countsByInterval(data, intervals, request) : [await counts(data, request)];

    if (options.plot !== undefined) {
      const { plotCounts } = await import("@funtools-ts/analysis/plot");
      await saveFile(toolkit, options.plot, plotCounts(all, { title: data.name, log: options.log }));
    }
    const inputs = {
      file: data.name,
      backgroundFile: request.backgroundData?.name,
      maps: [request.exposure?.name, request.backgroundExposure?.name] as const,
      constant: typeof background === "number" ? background : 0,
    };
    if (results) return printResults(results, all, inputs, options);
    const digits = lastOf("general", "precise") ?? "fixed";
    const sourceLines = await regionLines(regions, toolkit.host);
    // With no background operand, any background is the shapes that ds9 tags so among the source's.
    const isTagged = backgroundFile === undefined && backgroundText.trim() === "";
    const lines = [sourceLines, isTagged ? sourceLines : await regionLines(backgroundText, toolkit.host)] as const;
    all.forEach((result, i) => {
      if (i > 0) out.line("\f");
      printReport(out, result, { ...inputs, lines }, { ...options, digits });
    });
  },
});

function isNone(word: string | undefined): boolean {
  return word?.toLowerCase() === "$none";
}

/** The source's part and the background's part of a switch's value. */
function pairOf(name: string, text: string | undefined): [source: string | undefined, background: string | undefined] {
  const parts = text === undefined ? [] : splitList(text);
  if (parts[0] === "" || parts.slice(2).some(Boolean)) {
    throw usageError(`${name} takes the source's value, and then perhaps ; and the background's, not "${text}"`);
  }
  return [parts.at(0), parts.at(1) || undefined];
}

function intervalsOf(text: string): string[] {
  const parts = splitList(text).filter(Boolean);
  const isColumn = /^[\w$.]+$/.test(parts[0] ?? "");
  const intervals = isColumn ? parts.slice(1).map((range) => `${parts[0]}=${range}`) : parts;
  if (intervals.length > 0) return intervals;
  throw usageError(`-i needs intervals, as in "pha;1:5;6:10" or "pha=1:5;pi>6", not "${text}"`);
}
