// The columns of the results, which the report, JSON and CSV share.

import type { NetCounts } from "@funtools-ts/analysis";

export interface NetField {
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
