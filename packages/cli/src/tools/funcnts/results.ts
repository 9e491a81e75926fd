// --json and --csv.

import type { CountedRegions, Counts, NetCounts } from "@funtools-ts/analysis";
import type { Results } from "../../framework/results.js";

interface NetField {
  readonly name: string;
  readonly of: (region: NetCounts) => number | undefined;
}

export const NET_FIELDS: readonly NetField[] = [
  { name: "net_counts", of: ({ net }) => net },
  { name: "error", of: ({ error }) => error },
  { name: "background", of: ({ background }) => background },
  { name: "berror", of: ({ backgroundError }) => backgroundError },
  { name: "area", of: ({ area }) => area },
  { name: "surf_bri", of: ({ brightness }) => brightness },
  { name: "surf_err", of: ({ brightnessError }) => brightnessError },
];

export const SHAPE_FIELDS: readonly NetField[] = [
  { name: "radius1", of: ({ radii }) => radii?.[0] },
  { name: "radius2", of: ({ radii }) => radii?.[1] },
  { name: "angle1", of: ({ angles }) => angles?.[0] },
  { name: "angle2", of: ({ angles }) => angles?.[1] },
];

/** The files and the constant as they were given. */
export interface Inputs {
  readonly file: string;
  readonly backgroundFile: string | undefined;
  readonly maps: readonly [source: string | undefined, background: string | undefined];
  readonly constant: number;
}

/** The switches that choose rows and columns. */
export interface Contents {
  readonly radii: boolean;
  readonly sum: boolean;
  readonly zeroArea: boolean;
}

export function shownRegions(regions: readonly NetCounts[], { zeroArea }: Contents): readonly NetCounts[] {
  return zeroArea ? regions : regions.filter(({ area }) => area > 0);
}

/** CSV is one table, with the running sums beside each region. JSON is a report, or with intervals a list of them. */
export function printResults(
  results: Results,
  all: readonly Counts[],
  inputs: Inputs,
  contents: Contents,
): Promise<void> {
  const hasIntervals = all[0].interval !== undefined;
  const fields = [...NET_FIELDS, ...(contents.radii ? SHAPE_FIELDS : [])];
  const cells = (region: NetCounts, chosen = fields, prefix = ""): object =>
    Object.fromEntries(chosen.map(({ name, of }) => [prefix + name, of(region) ?? null]));

  if (results.format === "json") {
    const table = (regions: readonly NetCounts[]): object[] =>
      shownRegions(regions, contents).map((region) => ({ reg: region.region, ...cells(region) }));
    const reports = all.map(({ interval, unit, brightnessUnit, regions, summed, source, background, matched }) => ({
      interval,
      units: { area: `${unit}**2`, surf_bri: brightnessUnit, radii: unit, angles: "degrees" },
      results: table(regions),
      summed: contents.sum ? table(summed) : undefined,
      source: sideOf(source, inputs.file, true),
      background: background
        ? sideOf(background, inputs.backgroundFile ?? inputs.file, matched)
        : { constant: inputs.constant },
    }));
    return results.print([], [], hasIntervals ? reports : reports[0]);
  }

  const sumFields = contents.sum ? NET_FIELDS : [];
  const rows = all.flatMap(({ interval, regions, summed, source }) =>
    shownRegions(regions, contents).map((region) => {
      const { counts, pixels } = source.regions[region.region - 1];
      const sums = cells(summed[region.region - 1], [...sumFields], "sum_");
      return { interval, reg: region.region, ...cells(region), counts, pixels, ...sums };
    }),
  );
  const names = [
    "reg",
    ...fields.map(({ name }) => name),
    "counts",
    "pixels",
    ...sumFields.map(({ name }) => `sum_${name}`),
  ];
  return results.print(hasIntervals ? ["interval", ...names] : names, rows);
}

function sideOf(side: CountedRegions, file: string, numbered: boolean): object {
  return {
    file,
    value_column: side.valueColumn,
    arcsec_per_pixel: side.pixelSize?.map((degrees) => degrees * 3600),
    time: side.time,
    regions: side.regions.map(({ counts, pixels, exposure }, i) => ({
      reg: numbered ? i + 1 : "all",
      counts,
      pixels,
      avg_exp: side.hasExposure ? exposure / (pixels || 1) : undefined,
    })),
  };
}
