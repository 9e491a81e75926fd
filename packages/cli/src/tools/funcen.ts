import { type Centroid, type CentroidOptions, centroids } from "@funtools-ts/analysis";
import { redactName } from "@funtools-ts/core";
import { compileFormat, sprintf } from "@funtools-ts/core/printf";
import { usageError } from "../framework/arguments.js";
import type { Stdout } from "../framework/stdout.js";
import { defineTool } from "../tool.js";
import { isStdin } from "./shared/inputs.js";

export default defineTool({
  usage: ["[switches] iname regions"],
  details: ["Each region is one shape with a centre, and gets a line: count x y [ra dec frame]."],
  operands: { min: 2, max: 2 },
  results: true,
  options: {
    iterations: { short: "n", value: "N", type: "integer", help: "move each region at most N times (0)" },
    tolerance: { short: "t", value: "PIXELS", type: "number", help: "stop after a step shorter than this (1)" },
    pixels: { short: "i", help: "test the centre of each row's pixel, as funcnts does" },
    frame: { short: "w", value: "NAME", help: "the frame of the sky position (j2000)" },
    verbose: { short: "v", value: "LEVEL", type: "integer", help: "1: keywords, 2: also each step, 3: also each row" },
  },
  examples: [
    ["Count the events in a circle", 'funcen events.fits "circle(512,512,10)"'],
    ["Find the centre of a source", 'funcen -n 10 -t 0.1 events.fits "circle(505,520,30)"'],
  ],
  async run({ options, operands: [name, regions], toolkit, out, results, task }) {
    const { iterations = 0, tolerance = 1 } = options;
    const verbose = results ? 0 : (options.verbose ?? 0);
    if (iterations > 0 && isStdin(name)) throw usageError("iterations read the table again, so it cannot be stdin");
    await using input = await toolkit.open(name);
    const trace = verbose > 1 ? tracer(out, input.name, options.pixels, verbose > 2) : undefined;
    const found = await centroids(input, regions, { ...task, ...options, ...trace?.hooks });
    if (results) {
      const rows = found.map(({ sky, ...rest }) => ({ ...rest, ...sky }));
      const sky = found[0].sky ? ["lon", "lat", "frame"] : [];
      return await results.print(["count", "x", "y", ...sky, "region"], rows);
    }
    if (verbose < 1) return found.forEach((centroid) => out.line(plainLine(centroid)));
    trace?.end();
    out.line(`event_file:\t${input.name}\ninitial_region:\t${redactName(regions)}`);
    out.line(sprintf("iterations:\t%d\ntolerance:\t%.4f", iterations, tolerance));
    found.forEach((centroid, i) => printKeywords(out, centroid, i + 1));
  },
});

function plainLine({ count, x, y, sky }: Centroid): string {
  if (count === 0) return `0 0.00 0.00${sky ? " 0.0000 0.0000 none" : ""}`;
  return sprintf("%d %.2f %.2f", count, x, y) + (sky ? sprintf(" %.6f %.6f %s", sky.lon, sky.lat, sky.frame) : "");
}

function printKeywords(out: Stdout, { count, x, y, sky, region }: Centroid, number: number): void {
  out.line(`\nevents:\t\t${count}`);
  if (count === 0) return;
  out.line(sprintf("x,y(physical):\t%.2f %.2f", x, y));
  if (sky) out.line(sprintf("ra,dec(%s):\t%.6f %.6f", sky.frame, sky.lon, sky.lat));
  out.line(`final_region${number}:\t${region}`);
}

/** Prints the steps as they are taken. */
function tracer(out: Stdout, name: string, pixels: boolean, rows: boolean): { hooks: CentroidOptions; end(): void } {
  const rowFormat = compileFormat("\t%.2f %.2f %d\n");
  let [pass, lastName, settled] = [0, "", false];
  const hooks: CentroidOptions = {
    onPass(regions) {
      lastName = pixels ? name : name.endsWith("]") ? `${name.slice(0, -1)},(${regions})]` : `${name}[${regions}]`;
      out.line(`${pass > 0 ? "\n" : ""}iter${pass++}: ${lastName}`);
    },
    onStep(steps) {
      steps.forEach(({ count, x, y, moved, settled, region }, i) => {
        out.line(`${i > 0 ? "\n" : ""}\tevents:\t\t${count}`);
        out.line(sprintf("\tcentroid(x,y):\t%.2f %.2f", x, y));
        out.line(sprintf("\ttol**2:\t\t%.4f%s", moved ** 2, settled ? " (tolerance met)" : ""));
        out.line(`\tregion${i + 1}:\t${region}`);
      });
      settled = steps.every((step) => step.settled);
    },
  };
  const onRow = (x: number, y: number, region: number): void => {
    rowFormat.print(out, [x, y, region]);
    out.flushIfFull();
  };
  return {
    hooks: rows ? { ...hooks, onRow } : hooks,
    end: () => out.line(`${settled ? "All tolerances have been met.\n" : pass > 0 ? "\n" : ""}final: ${lastName}\n`),
  };
}
