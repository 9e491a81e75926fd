import type { Filter, Header, TaskOptions } from "@funtools-ts/core";

export interface ProductOptions extends TaskOptions {
  /** Regions, as for `counts`. By default all events. */
  readonly source?: Filter | undefined;
  /** By default the source's regions that ds9 tags so. As many as the sources, or one for all. */
  readonly background?: Filter | undefined;
  /** Leave the sources in the backgrounds. */
  readonly keepSources?: boolean | undefined;
  /** The detector, as regions or a mask. By default the convex hulls of each chip's events. */
  readonly fov?: Filter | undefined;
}

/** What a spectrum or a light curve was made of. */
export interface Product {
  /** The number of its region, from 1; undefined for pooled ones. */
  readonly number: number | undefined;
  /** The region in physical coordinates, with the exclusions that touch it. */
  readonly region: string;
  /** What is left of the region on the detector, in the units of the position columns; undefined without those. */
  readonly area: number | undefined;
  /** The chip whose times it has, if chips differ in them. */
  readonly chip: number | undefined;
  /** Live seconds. */
  readonly exposure: number;
  /** Starts and stops in turn, in the values of the time column; undefined if the file does not tell. */
  readonly goodTimes: Float64Array | undefined;
  /** The mission's cards, and those of the product. */
  readonly header: Header;
}
