import type { Counts, NetCounts } from "../counts/types.js";
import type { Histogram } from "../histogram/types.js";
import { numberText } from "./axis.js";
import { drawChart, type Label, type Series } from "./chart.js";

export interface PlotOptions {
  readonly title?: string | undefined;
  /** Make the vertical axis logarithmic. Values at or below 0 then lie on its floor. */
  readonly log?: boolean | undefined;
}

/** A histogram with its error bars, as the text of an SVG file. */
export function plotHistogram(histogram: Histogram, { title = "Histogram", log = false }: PlotOptions = {}): string {
  const { column = "pixel value", unit, discrete, low, high, values, errors } = histogram;
  const [from, to] = discrete ? [low.map((first) => first - 0.5), high.map((last) => last + 0.5)] : [low, high];
  return drawChart({
    title,
    x: { text: column, unit, whole: discrete },
    y: { ...valueLabel(histogram), log },
    style: "steps",
    series: [{ name: column, from, to, values, errors }],
  });
}

function valueLabel({ kind, per, unit, column }: Histogram): Label {
  if (kind === "pixels") return { text: "number", unit: "pixels/bin" };
  if (kind === "projection") return { text: "sum of the pixels", unit: "counts/bin" };
  if (per === "good-time") return { text: "rate", unit: `counts/${unit ?? "s"}` };
  return per === "width"
    ? { text: "density", unit: `counts/${unit ?? `unit of ${column}`}` }
    : { text: "number", unit: "counts/bin" };
}

type Range = readonly [from: number, to: number];

/**
 * Surface brightness with its error bars, as the text of an SVG file: against radius if all regions are rings, against
 * angle if all are wedges, and otherwise against the region's number. Each interval and each sector has its own colour.
 */
export function plotCounts(
  results: Counts | readonly Counts[],
  { title = "Counts in regions", log = false }: PlotOptions = {},
): string {
  const all = "regions" in results ? [results] : results;
  const [first] = all as readonly (Counts | undefined)[];
  const shown = (counts: Counts | undefined): NetCounts[] => counts?.regions.filter(({ area }) => area > 0) ?? [];
  const { label, rangeOf, sectorOf } = layoutOf(shown(first), first?.unit);
  const series = all.flatMap((counts) => {
    const sectors = new Map<string, NetCounts[]>();
    for (const region of shown(counts)) {
      const name = [counts.interval, sectorOf?.(region)].filter(Boolean).join(", ");
      if (!sectors.get(name)?.push(region)) sectors.set(name, [region]);
    }
    return Array.from(sectors, ([name, regions]) => seriesOf(name, regions, rangeOf));
  });
  const y = { text: "surface brightness", unit: first?.brightnessUnit, log };
  return drawChart({ title, x: label, y, style: "points", series });
}

interface Layout {
  readonly label: Label & { readonly whole?: boolean };
  readonly rangeOf: (region: NetCounts) => Range;
  readonly sectorOf?: (region: NetCounts) => string | undefined;
}

function layoutOf(regions: readonly NetCounts[], unit: string | undefined): Layout {
  // A plain circle has a single radius, and is the ring that starts at 0.
  const isRing = ({ radii }: NetCounts): boolean => radii !== undefined && (radii[1] ?? 0) > radii[0];
  const isCore = ({ radii }: NetCounts, i: number): boolean => i === 0 && radii !== undefined;
  if (regions.some(isRing) && regions.every((region, i) => isRing(region) || isCore(region, i))) {
    return {
      label: { text: "radius", unit },
      rangeOf: ({ radii: [inner, outer = 0] = [0, 0] }) => (outer > inner ? [inner, outer] : [0, inner]),
      sectorOf: ({ angles }) => angles?.map((angle) => `${numberText(Number(angle.toFixed(2)))}\u00b0`).join(" to "),
    };
  }
  if (regions.length > 0 && regions.every(({ angles }) => angles)) {
    return {
      label: { text: "angle", unit: "degrees" },
      rangeOf: ({ angles: [from, to] = [0, 0] }) => [from, to < from ? to + 360 : to],
    };
  }
  return { label: { text: "region", whole: true }, rangeOf: ({ region }) => [region - 0.5, region + 0.5] };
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
