import {
  copyImage,
  cutoutSection,
  encodePng,
  figure,
  type ListAxis,
  listToImage,
  picture,
  projectImage,
  skyImage,
  type SkyImageOptions,
  writeCutout,
} from "@funtools-ts/analysis";
import { type Handle, isScaled, memorySink, type Output, type Section } from "@funtools-ts/core";
import { type GridOptions, parseRange } from "@funtools-ts/core/internal";
import { longName, usageError } from "../framework/arguments.js";
import { type Context, defineTool } from "../tool.js";
import { type Mode, parseMode } from "./shared/inputs.js";
import { createOutput, HEADER_OPTIONS, saveFile, writeOutput } from "./shared/outputs.js";
import { FIGURE_OPTIONS, figureRequest, PICTURE_OPTIONS, pictureRequest } from "./shared/pictures.js";
import { SKY_OPTIONS, skyRequest } from "./shared/sky-image.js";

const OPTIONS = {
  append: { short: "a", help: "append the image as an extension, if the file exists" },
  scaled: { short: "i", help: "apply BSCALE and BZERO, as bscale=true does" },
  list: { short: "l", help: "the input is a table of x, y and a pixel's value" },
  project: { short: "p", value: "x|y", help: "sum the image onto this axis" },
  cutout: { value: "REGION", help: "take the smallest section that holds this region, or those of @file" },
  pad: { help: "fill what a cut-out has off the image with nulls, in place of trimming it" },
  ...HEADER_OPTIONS,
  ...SKY_OPTIONS,
  ...PICTURE_OPTIONS,
} as const;

/** The pixels along a side beyond which a table's picture is fitted unasked, and those that it then gets. */
const [LARGE_SIDE, FITTED_SIDE] = [2048, 1024];

type Run = Context<typeof OPTIONS>;

export default defineTool({
  usage: [
    "[-a] [-p x|y] iname oname [bitpix=n]",
    "--cutout REGION [--pad] iname oname [bitpix=n]",
    "-l [-a] iname oname xcol:xdims ycol:ydims vcol [bitpix=n]",
    "--centre LON,LAT --pixel ANGLE [--size N[,M]] iname oname",
    "[--scale NAME] [--colormap NAME] [--regions REGIONS] iname oname.png",
    "[--axes|--grid] [--colorbar] [--scale-bar] [--smooth SIGMA] iname oname.png|oname.svg",
  ],
  details: [
    "iname     an image, or a table, which is binned; with a section, a block factor and a filter",
    "bitpix=n  8, 16, 32, 64, -32 or -64; by default the image's own, or 32 for a table,",
    "          widened if sums need it, and a float for averages and for sums of floats",
    "          after a comma, mask=all writes region numbers, and bscale=true or false applies BSCALE or not;",
    "          mask=transparent bins the rows that fail the filter too",
    "xdims     dim, min:max or min:max:binsize; an empty column name means the first, second or third column",
  ],
  operands: { min: 2 },
  options: OPTIONS,
  examples: [
    ["Bin the soft events in blocks of 4", "funimage 'events.fits[*,*,4,pi<200]' soft.fits"],
    ["Cut out a section as floats", "funimage 'image.fits[100:155,100:155]' cut.fits bitpix=-32"],
    ["Cut out two arcminutes around a position", `funimage --cutout "icrs;box(150,2,2',2')" events.fits field.fits`],
    ["Draw a source with its region", "funimage --scale log --regions 'circle(512,512,40)' events.fits source.png"],
    ["Make a figure for a paper", "funimage --axes --colorbar --scale-bar --smooth 2 events.fits figure.svg"],
  ],
  async run(context) {
    const { options, operands, lastOf, toolkit } = context;
    const isPicture = options.png || options.svg || /\.(png|svg)$/i.test(operands[1]);
    if (options.png && options.svg) throw usageError("give --png or --svg, not both");
    const forOneKind = keysOf(OPTIONS).filter((key) => key !== "cutout" && !(key in SKY_OPTIONS));
    const misplaced = lastOf(...forOneKind.filter((key) => key in PICTURE_OPTIONS !== isPicture));
    if (misplaced && isPicture) throw usageError(`a picture cannot be made with ${longName(misplaced)}`);
    if (misplaced)
      throw usageError(`${longName(misplaced)} is for a picture: end the name in .png or .svg, or give --png`);
    if (options.list && options.project !== undefined) throw usageError("give -l or -p, not both");
    if (options.list && options.cutout !== undefined) throw usageError("give -l or --cutout, not both");
    if (options.pad && (options.cutout === undefined || options.project !== undefined))
      throw usageError("--pad needs --cutout, and no -p");
    if (options.list && operands.length < 5)
      throw usageError("-l needs xcol:xdims ycol:ydims vcol after the two files");
    const mode = parseMode(operands.slice(options.list ? 5 : 2), "image");
    if (options.scaled) mode.scale ??= true;
    if (options.list && (mode.mask || mode.transparent)) throw usageError("-l takes no mask=");
    const sky = skyRequest(options);
    if (sky && (options.list || options.project !== undefined || mode.mask || mode.transparent)) {
      throw usageError("an image on the sky takes no -l, -p or mask=");
    }
    if (sky && options.red !== undefined) throw usageError("an image on the sky takes no bands");
    if (sky && options.cutout !== undefined)
      throw usageError("an image on the sky has its own size: leave out --cutout");

    await using input = await toolkit.open(operands[0]);
    if (sky) return await writeSkyImage(input, { ...sky, ...context.task, type: mode.type }, isPicture, context);
    const { extension } = input;
    if (
      mode.scale === false &&
      (isPicture || options.project) &&
      extension.kind === "image" &&
      isScaled(extension.pixel)
    ) {
      throw usageError("a picture or a projection is made of scaled values: leave out bscale=false");
    }
    await (isPicture ? writePicture : writeImage)(input, mode, context);
  },
});

async function writeSkyImage(table: Handle, request: SkyImageOptions, isPicture: boolean, context: Run): Promise<void> {
  const { options, operands, toolkit } = context;
  const write = (output: Output): Promise<void> => skyImage(table, output, request);
  if (!isPicture) {
    return writeOutput(await createOutput(context, operands[1], { reference: table, append: options.append }), write);
  }
  const sink = memorySink("sky.fits");
  await writeOutput(await toolkit.create(sink), write);
  await using image = await toolkit.open(sink.bytes);
  // The image does not say what was added up.
  const summed = table.spec.settings.vcol?.replace(/^\//, "1 / ") || "counts";
  const unit = options.unit ?? (options.colorbar ? `${summed} per pixel` : undefined);
  await writePicture(image, {}, { ...context, options: { ...options, unit } });
}

async function writeImage(input: Handle, mode: Mode, context: Run): Promise<void> {
  const { options, operands, task } = context;
  const axis = options.project?.toLowerCase();
  if (axis !== undefined && axis !== "x" && axis !== "y") throw usageError(`-p takes x or y, not "${options.project}"`);
  await writeOutput(
    await createOutput(context, operands[1], { reference: input, append: options.append }),
    async (output) => {
      if (axis)
        return projectImage(input, output, { ...task, ...mode, axis, section: await sectionOf(input, context) });
      const reading = { ...task, ...mode, ...maskType(input, mode) };
      const { cutout: region, pad } = options;
      if (region !== undefined) return writeCutout(input, output, { ...reading, region, pad });
      if (!options.list) return copyImage(input, output, reading);
      const [x, y] = operands.slice(2, 4).map(parseAxis);
      return listToImage(input, output, { ...task, x, y, value: operands[4], type: mode.type });
    },
  );
}

async function sectionOf(input: Handle, { options: { cutout: region }, task }: Run): Promise<Section | undefined> {
  return region === undefined ? undefined : cutoutSection(input, { ...task, region });
}

/** As in C, a mask has the type that the image is stored in, if that holds the numbers of its regions. */
function maskType(input: Handle, mode: Mode): GridOptions {
  if (!mode.mask || mode.type) return {};
  const { type, onOverflow } = input.grid({ unscaled: true, block: 1, section: "1:1,1:1" });
  return { type, onOverflow };
}

async function writePicture(input: Handle, { type, mask, transparent }: Mode, context: Run): Promise<void> {
  const { options, operands, toolkit, task } = context;
  const section = await sectionOf(input, context);
  const request = { ...task, ...pictureRequest(options), section, type, mask, transparent };
  const isSvg = options.svg || (!options.png && /\.svg$/i.test(operands[1]));
  if (isSvg || context.lastOf(...keysOf(FIGURE_OPTIONS))) {
    const drawn = await figure(input, { ...request, ...figureRequest(options) });
    return saveFile(toolkit, operands[1], isSvg ? drawn.svg() : drawn.png());
  }
  const unasked = request.fit === undefined && request.zoom === undefined && !section && isLargeTable(input);
  const drawn = await picture(input, unasked ? { ...request, fit: FITTED_SIDE } : request);
  await saveFile(toolkit, operands[1], await encodePng(drawn));
}

function keysOf<T extends object>(table: T): (keyof T)[] {
  return Object.keys(table) as (keyof T)[];
}

function isLargeTable(input: Handle): boolean {
  if (input.kind !== "table" || input.spec.section) return false;
  const { fullWidth, fullHeight } = input.grid({ section: "1:1,1:1" });
  return Math.max(fullWidth, fullHeight) > LARGE_SIDE;
}

/** Reads `name:dim`, `name:min:max` or `name:min:max:binsize`, where the name may be empty. */
function parseAxis(text: string): ListAxis {
  const [column, ...limits] = text.split(":");
  return { column, ...parseRange(limits, text) };
}
