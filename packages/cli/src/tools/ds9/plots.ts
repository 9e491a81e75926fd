// The reports of funcnts and funhist as plots, in the text that ds9's $plot(stdin) or gnuplot reads.

import { spawnSync } from "node:child_process";
import { extractTable } from "@funtools-ts/analysis";
import { FunError, redactName } from "@funtools-ts/core";
import { sprintf } from "@funtools-ts/core/printf";
import { usageError } from "../../framework/arguments.js";
import { printable } from "../../framework/messages.js";
import { defineTool, type Tool } from "../../tool.js";

interface Point {
  /** The numbers as the report has them. */
  readonly values: readonly [x: string, y: string, error?: string];
  readonly width: number;
}

interface Plot {
  readonly labels: readonly [title: string, x: string, y: string];
  readonly points: readonly Point[];
}

type Reader = (report: string, file?: string) => Promise<Plot>;

/** Each row of the report's first table, as a way to get a cell by the name of its column. */
async function rowsOf(report: string, tool: string): Promise<((name: RegExp) => string)[]> {
  const found = [];
  for await (const { names, rows } of extractTable(report)) {
    for (const row of rows) found.push((name: RegExp) => row[names.findIndex((own) => name.test(own))] ?? "NA");
  }
  if (found.length > 0) return found;
  throw new FunError("BAD_DATA", `there is nothing to plot: the input has no table of ${tool}`);
}

/** The value of a line such as `# column: pi`. */
function remark(report: string, key: string): string | undefined {
  return new RegExp(`^#\\s*${key}:[ \\t]*(.*)`, "m").exec(report)?.[1];
}

export const profile: Reader = async (report, file = "") => {
  const points = (await rowsOf(report, "funcnts")).map((cell): Point => {
    const [first, second] = [Number(cell(/^radius1$/)), Number(cell(/^radius2$/))];
    if (Number.isNaN(first))
      throw new FunError("BAD_DATA", "a profile needs funcnts -r, and only annuli, circles or pandas");
    const [inner, outer] = Number.isNaN(second) ? [0, first] : [first, second];
    return {
      values: [sprintf("%g", (inner + outer) / 2), cell(/^surf_bri$/), cell(/^surf_err$/)],
      width: outer - inner,
    };
  });
  const [radius, brightness] = ["radii", "surf_bri"].map((key) => remark(report, key) ?? "unknown");
  return { labels: [`funcnts(${redactName(file)})`, `avg_radius(${radius})`, `surf_bri(${brightness})`], points };
};

export const histogram: Reader = async (report, file = remark(report, "data file") ?? "") => {
  const points = (await rowsOf(report, "funhist")).map((cell): Point => {
    const [low, high] = [Number(cell(/^lo_/)), Number(cell(/^hi_/))];
    if (Number.isNaN(low + high)) throw new FunError("BAD_DATA", "the input is no histogram of funhist");
    return { values: [sprintf("%.8f", (low + high) / 2), cell(/^(value|rate)$/)], width: high - low };
  });
  return { labels: [`funhist(${redactName(file)})`, `${remark(report, "column") ?? ""}_bin`, "value"], points };
};

function known(points: readonly Point[]): Point[] {
  return points.filter(({ values }) => values.every((value) => Number.isFinite(Number(value))));
}

export function forDs9({ labels, points }: Plot): string {
  const lines = known(points).map(({ values }) => `${values.join(" ")}\n`);
  return `${printable(labels.join(" "))} ${points[0].values.length}\n${lines.join("")}`;
}

function forGnuplot({ labels, points }: Plot): string {
  // Between double quotes gnuplot would run what stands in backquotes.
  const texts = ["title", "xlabel", "ylabel"].map(
    (what, i) => `set ${what} '${printable(labels[i]).replaceAll("'", "''")}' noenhanced\n`,
  );
  const style = points[0].values.length === 3 ? "1:2:3:4 with boxerrorbars" : "1:2:3 with boxes";
  const lines = known(points).map(({ values, width }) => `${values.join(" ")} ${width}\n`);
  return `unset key\n${texts.join("")}plot '-' using ${style}\n${lines.join("")}e\n`;
}

/** Runs a program of the user's PATH. */
export function feed(program: string, words: readonly string[], input = ""): void {
  const { status, error } = spawnSync(program, words, { input, stdio: ["pipe", "inherit", "inherit"] });
  if (status === 0) return;
  const isMissing = error?.message.includes("ENOENT");
  throw new FunError("IO", isMissing ? `${program} is needed, and is not on PATH` : `${program} failed`);
}

export function plotTool(read: Reader, source: string, example: string): Tool {
  return defineTool({
    usage: ["[-file name] ds9|gnuplot"],
    details: [
      `Reads the output of ${source} from stdin.`,
      "ds9      prints it for ds9's $plot(stdin)",
      "gnuplot  shows it",
    ],
    operands: { min: 1, max: 1 },
    words: ["ds9", "gnuplot"],
    options: { file: { value: "NAME", singleDash: true, help: "the name in the title" } },
    examples: [["Print the points", `${example} ds9`]],
    async run({ options, operands: [viewer], toolkit, out }) {
      if (viewer !== "ds9" && viewer !== "gnuplot") throw usageError(`it plots for ds9 or gnuplot, not for ${viewer}`);
      const plot = await read(await toolkit.host.readText("stdin"), options.file);
      if (viewer === "ds9") out.addText(forDs9(plot));
      else feed("gnuplot", ["-persist", "-"], forGnuplot(plot));
    },
  });
}
