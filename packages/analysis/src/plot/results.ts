import { FunError } from "@funtools-ts/core";
import type { Counts, NetCounts } from "../counts/types.js";
import type { Histogram } from "../histogram/bins.js";
import { type Chart, drawChart, type Label, type Series } from "./chart.js";
import { numberText } from "./numbers.js";

export interface PlotOptions {
  readonly title?: string | undefined;
  /** Make the vertical axis logarithmic. A bin at or below 0 then lies on its floor, and a point shows only its error. */
  readonly log?: boolean | undefined;
  /** In pixels, from 200: by default 800 by 500. */
  readonly width?: number | undefined;
  readonly height?: number | undefined;
}

function sizeOf({ width = 800, height = 500 }: PlotOptions): { width: number; height: number } {
  if ([width, height].every((side) => side >= 200 && side <= 1e5)) return { width, height };
  throw new FunError("BAD_ARGUMENT", `a plot's sides are from 200 to 100000 pixels, not ${width} by ${height}`);
}

/** Any values with error bars, each over a range of x, as the text of an SVG file. */
export function plotSeries(
  series: readonly Series[],
  axes: Pick<Chart, "x" | "style"> & { readonly y: Label },
  options: PlotOptions = {},
): string {
  const { title = "", log = false } = options;
  return drawChart({ ...axes, title, ...sizeOf(options), y: { ...axes.y, log }, series });
}

/** A histogram with its error bars, as the text of an SVG file. */
export function plotHistogram(
  histogram: Histogram,
  options: PlotOptions & {
    /** What the labels of the horizontal axis leave out. By default that depends on the range. */
    readonly offset?: number | undefined;
  } = {},
): string {
  const { title = "Histogram", log = false } = options;
  const { column = "pixel value", unit, discrete, low, high, values, errors } = histogram;
  const [from, to] = discrete ? [low.map((first) => first - 0.5), high.map((last) => last + 0.5)] : [low, high];
  return drawChart({
    title,
    ...sizeOf(options),
    x: { text: column, unit, whole: discrete, log: histogram.logarithmic, offset: options.offset },
    y: { ...valueLabel(histogram), log },
    style: "steps",
    series: [{ name: column, from, to, values, errors }],
  });
}

function valueLabel({ kind, per, unit, column, weight }: Histogram): Label {
  const [counted, step] =
    kind === "pixels" ? ["pixels", unit ?? "unit"] : [weight ?? "counts", unit ?? `unit of ${column}`];
  if (kind === "projection") return { text: per ? "sum of the pixel values per pixel" : "sum of the pixel values" };
  if (per === "good-time") return { text: "rate", unit: `${counted}/${unit ?? "s"}` };
  if (per === "width") return { text: "density", unit: `${counted}/${step}` };
  return weight === undefined ? { text: "number", unit: `${counted}/bin`, whole: true } : { text: `sum of ${weight}` };
}

type Range = readonly [from: number, to: number];

/**
 * Surface brightness with its error bars, as the text of an SVG file: against radius if all regions are rings, against
 * angle if all are wedges of one ring, and otherwise against the region's number. Each interval, sector and set of rings has a colour.
 */
export function plotCounts(results: Counts | readonly Counts[], options: PlotOptions = {}): string {
  const { title = "Counts in regions", log = false } = options;
  const all = "regions" in results ? [results] : results;
  const [first] = all as readonly (Counts | undefined)[];
  const shown = (counts: Counts | undefined): NetCounts[] => counts?.regions.filter(({ area }) => area > 0) ?? [];
  const { label, rangeOf, sectorOf } = layoutOf(shown(first), first?.unit);
  const series = all.flatMap((counts) => {
    const sectors = new Map<string | undefined, NetCounts[]>();
    for (const region of shown(counts)) {
      const sector = sectorOf?.(region);
      if (!sectors.get(sector)?.push(region)) sectors.set(sector, [region]);
    }
    return [...sectors].flatMap(([sector, regions]) =>
      risingRuns(regions, rangeOf).map((run, _, runs) => {
        const numbers = runs.length > 1 && `regions ${run[0].region} to ${run[run.length - 1].region}`;
        return seriesOf([counts.interval, sector, numbers].filter(Boolean).join(", "), run, rangeOf);
      }),
    );
  });
  const y = { text: "surface brightness", unit: first?.brightnessUnit, log };
  return drawChart({ title, ...sizeOf(options), x: label, y, style: "points", series });
}

interface Layout {
  readonly label: Label;
  readonly rangeOf: (region: NetCounts) => Range;
  readonly sectorOf?: (region: NetCounts) => string | undefined;
}

function layoutOf(regions: readonly NetCounts[], unit: string | undefined): Layout {
  // A plain circle has a single radius, and is the ring that starts at 0.
  const isRing = ({ radii }: NetCounts): boolean => radii !== undefined && (radii[1] ?? 0) > radii[0];
  const isCore = ({ radii }: NetCounts, i: number): boolean => i === 0 && radii !== undefined;
  const areWedges = regions.length > 0 && regions.every(({ angles }) => angles);
  const isOneRing = regions.length > 1 && new Set(regions.map(({ radii }) => String(radii))).size === 1;
  const areRings = regions.some(isRing) && regions.every((region, i) => isRing(region) || isCore(region, i));
  if (areRings && !(areWedges && isOneRing)) {
    return {
      label: { text: "radius", unit },
      rangeOf: ({ radii: [inner, outer = 0] = [0, 0] }) => (outer > inner ? [inner, outer] : [0, inner]),
      sectorOf: ({ angles }) => angles?.map((angle) => `${numberText(Number(angle.toFixed(2)))}\u00b0`).join(" to "),
    };
  }
  if (areWedges) {
    return {
      label: { text: "angle", unit: "degrees" },
      rangeOf: ({ angles: [from, to] = [0, 0] }) => [from, to < from ? to + 360 : to],
    };
  }
  return { label: { text: "region", whole: true }, rangeOf: ({ region }) => [region - 0.5, region + 0.5] };
}

/** A set of rings or wedges ends where the next starts again from within it, as around another source. */
function risingRuns(regions: readonly NetCounts[], rangeOf: Layout["rangeOf"]): NetCounts[][] {
  const runs: NetCounts[][] = [];
  let previous = Infinity;
  for (const region of regions) {
    const [from] = rangeOf(region);
    if (from > previous) runs[runs.length - 1].push(region);
    else runs.push([region]);
    previous = from;
  }
  return runs;
}

function seriesOf(name: string, regions: readonly NetCounts[], rangeOf: Layout["rangeOf"]): Series {
  return {
    name,
    from: regions.map((region) => rangeOf(region)[0]),
    to: regions.map((region) => rangeOf(region)[1]),
    values: regions.map(({ brightness }) => brightness),
    errors: regions.map(({ brightnessError }) => brightnessError),
  };
}
