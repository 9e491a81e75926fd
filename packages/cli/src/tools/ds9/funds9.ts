import { suggest } from "@funtools-ts/core";
import { usageError } from "../../framework/arguments.js";
import { errorText } from "../../framework/messages.js";
import { type Context, defineTool } from "../../tool.js";
import { feed, forDs9, histogram, profile } from "./plots.js";

type Task = (run: Context["outputOf"], xpa: string, file: string, ...words: (string | undefined)[]) => Promise<string>;

function counting(file: string, source = "", background = ""): string[] {
  return ["--", file, source.trim() || "field()", ...(background.trim() ? [background] : [])];
}

/** ds9's check boxes give 0 or 1. */
function ifSet(box: string | undefined, name: string): string[] {
  return Number(box) ? [name] : [];
}

const funhist: Task = (run, _, file, boxes = "", column = "", bins = "") => {
  const [normalize, width] = boxes.trim().split(/\s+/);
  // The C menu's spectrum passes a macro that ds9 leaves as it is.
  const given = /^(\$bins)?$/.test(bins.trim()) ? [] : [bins];
  return run("funhist", [...ifSet(normalize, "-n"), ...ifSet(width, "-w"), "--", file, column, ...given]);
};

const TASKS: Readonly<Record<string, Task>> = {
  funcnts: (run, _, file, source, background) => run("funcnts", counting(file, source, background)),
  funcnts_plot: async (run, _, file, source, background) =>
    forDs9(await profile(await run("funcnts", ["-rG", ...counting(file, source, background)]), file)),
  funhist,
  funhist_plot: async (...words) => forDs9(await histogram(await funhist(...words))),
  async funcen(run, xpa, file, regions = "", iterations = "0", tolerance = "1", replace, pixels) {
    if (!regions.trim()) throw usageError("funcen needs a region");
    const switches = [...ifSet(pixels, "-i"), "-n", iterations, "-t", tolerance, "-v", "1"];
    const report = await run("funcen", [...switches, "--", file, regions]);
    const moved = Array.from(report.matchAll(/^final_region\d+:\t(.*\n)/gm), ([, region]) => region);
    if (!Number(replace)) return report;
    if (/^events:\t+0$/m.test(report)) return `${report}\nA region is empty, so ds9 keeps its regions.\n`;
    feed("xpaset", ["-p", xpa, "regions", "deleteall"]);
    feed("xpaset", [xpa, "regions"], moved.join(""));
    return report;
  },
};

export default defineTool({
  usage: [
    "funcnts|funcnts_plot xpa iname [source [background]]",
    'funhist|funhist_plot xpa iname "normalize width" column [bins]',
    "funcen xpa iname regions [iterations [tolerance [replace [pixels]]]]",
  ],
  details: [
    "xpa               the name of the ds9, whose regions funcen replaces through xpaset if replace is 1",
    "normalize, width  0 or 1, for -n and -w of funhist; pixels is -i of funcen",
    "A task that ends in _plot prints for ds9's $plot(stdin).",
  ],
  operands: { min: 3, max: 8 },
  words: Object.keys(TASKS),
  options: {},
  examples: [["Count in a region", "funds9 funcnts ds9 events.fits 'physical;circle(512,512,10)' ''"]],
  async run({ operands: [task, xpa, file, ...words], outputOf, out }) {
    if (!Object.hasOwn(TASKS, task)) throw usageError(`unknown task ${task}: ${suggest(task, Object.keys(TASKS))}`);
    try {
      out.addText(await TASKS[task](outputOf, xpa, file, ...words));
    } catch (error) {
      // ds9 drops stderr, and shows a line that starts so.
      if (!process.stdout.isTTY) out.addText(errorText("ERROR", error));
      throw error;
    }
  },
});
