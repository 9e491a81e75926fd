// Runs a task of funtools.ds9, and prints the result as ds9 reads it. Messages go to stdout too, as ds9 drops stderr.
// The tools are those of this package, whichever are on PATH.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

function run(tool, switches, operands) {
  const program = fileURLToPath(new URL(`../dist/${tool}.cjs`, import.meta.url));
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [program, ...switches, "--", ...operands], {
    stdio: ["inherit", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw error ?? new Error(stderr.trim());
  return { output: stdout, warnings: stderr };
}

function funcnts(switches, file, source, background) {
  return run("funcnts", switches, background ? [file, source, background] : [file, source]);
}

/** Warnings for a window of their own, a line of labels, and then x, y and the error of y for each point. */
function plot(warnings, labels, points) {
  const known = points.filter((point) => point.every(Number.isFinite));
  if (known.length === 0) throw new Error("there is nothing to plot");
  const head = labels.map((label) => `{${label.replace(/[{}\\]/g, "")}}`).join(" ");
  const text = warnings && `$BEGINTEXT\n${warnings}$ENDTEXT\n`;
  return `${text}${head} xyey\n${known.map((point) => `${point.join(" ")}\n`).join("")}`;
}

function plotBins(switches, quantity, file, regions, column, bins) {
  // In brackets of their own, all the regions are subject to ds9's filter. After a comma, only the first would be.
  const input = regions ? `${file}[${regions}]` : file;
  const { output, warnings } = run("funhist", ["--json", ...switches], [input, column, ...(bins ? [bins] : [])]);
  const result = JSON.parse(output);
  const points = result.bins.map((bin) => [(bin.lo_edge + bin.hi_edge) / 2, bin.value, bin.error]);
  return plot(
    warnings,
    [regions || "whole field", result.unit ? `${column} (${result.unit})` : column, quantity],
    points,
  );
}

const TASKS = {
  counts(...operands) {
    const { output, warnings } = funcnts([], ...operands);
    return warnings + output;
  },
  profile(...operands) {
    const { output, warnings } = funcnts(["--json", "-r"], ...operands);
    const { units, results } = JSON.parse(output);
    const rings = results.filter((ring) => ring.radius1 !== null && ring.radius2 !== null);
    if (rings.length === 0) throw new Error("a radial profile needs an annulus as its source region");
    const points = rings.map((ring) => [(ring.radius1 + ring.radius2) / 2, ring.surf_bri, ring.surf_err]);
    return plot(warnings, ["Radial profile", `radius (${units.radii})`, units.surf_bri], points);
  },
  rate: (...operands) => plotBins(["--rate"], "counts per good time", ...operands),
  histogram: (...operands) => plotBins([], "counts", ...operands),
};

const [task, ...operands] = process.argv.slice(2);
try {
  process.stdout.write(TASKS[task](...operands));
} catch (error) {
  console.log(`ERROR: ${error.message}`);
  process.exitCode = 1;
}
