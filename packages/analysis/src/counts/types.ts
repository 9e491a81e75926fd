import type { Filter, Handle, RegionInfo, TaskOptions } from "@funtools-ts/core";

export interface CountsOptions extends TaskOptions {
  /** The source regions; the whole field by default. */
  readonly source?: Filter | undefined;
  /** The background regions, or a constant in counts per pixel. By default the shapes that ds9 tags as such. */
  readonly background?: Filter | number | undefined;
  /** The data that the background regions lie on, if not the source's. */
  readonly backgroundData?: Handle | undefined;
  /** Pair each source region with its own background region, if there are as many. Otherwise they are pooled. */
  readonly match?: boolean | undefined;
  /** Give areas and radii in pixels, even if the data have a WCS. */
  readonly inPixels?: boolean | undefined;
  /** The exposure time, or the header keyword that holds it. A filter that cuts time shortens the keyword's value. */
  readonly time?: number | string | undefined;
  /** By default the source's, which for other data must be a keyword. Without times, the exposures must be equal. */
  readonly backgroundTime?: number | string | undefined;
  /** An exposure map. Unless its coordinates say otherwise, it has the edges of the data's whole image. */
  readonly exposure?: Handle | undefined;
  /** By default the source's map. Other data need their own, or null if they are corrected already and exact. */
  readonly backgroundExposure?: Handle | null | undefined;
  /** Find each pixel on the maps through the WCS of both. */
  readonly exposureByWcs?: boolean | undefined;
  /** The column whose values are summed in place of counting rows. By default the name's `vcol=`; null to count rows. */
  readonly valueColumn?: string | null | undefined;
  /** By default the `vcol=` of other data, else the same name as for the source; null to count rows. */
  readonly backgroundValueColumn?: string | null | undefined;
}

/** What a region holds, before any subtraction. */
export interface RawCounts {
  readonly counts: number;
  /** The counts again, or the summed squares of a value column. NaN for an image of fluxes. */
  readonly variance: number;
  /** Those that are defined, and that the name's bracket leaves. */
  readonly pixels: number;
  /** The exposure map summed over the pixels; without a map, their number. */
  readonly exposure: number;
  /** On a map whose pixels differ in area: `pixels` and `exposure` with each pixel weighted by its area over `pixelSize`. */
  readonly onSky?: { readonly pixels: number; readonly exposure: number } | undefined;
}

/** A source region less its background. Radii are in the result's `unit`. All is 0 in a region without pixels. */
export interface NetCounts extends RegionInfo {
  /** From 1. */
  readonly region: number;
  readonly net: number;
  readonly error: number;
  /** Scaled to the source region. */
  readonly background: number;
  readonly backgroundError: number;
  /** In the square of the result's `unit`. */
  readonly area: number;
  /** Net counts per area, and per time and exposure if those were given. */
  readonly brightness: number;
  readonly brightnessError: number;
}

/** The source regions or the background regions, and what they were measured with. */
export interface CountedRegions {
  /** One for each region number, or a single one for a pooled background. */
  readonly regions: readonly RawCounts[];
  /** The sides of a pixel in degrees at the reference point, with any block, if the data have a WCS in angles. */
  readonly pixelSize: readonly [x: number, y: number] | undefined;
  readonly time: number | undefined;
  readonly hasExposure: boolean;
  /** False for an image whose BUNIT is a flux or a rate, which has no Poisson error. */
  readonly hasErrors: boolean;
  readonly valueColumn: string | undefined;
}

export interface Counts {
  /** One for each source region. */
  readonly regions: readonly NetCounts[];
  /** Likewise for the first region, the first two together, and so on. */
  readonly summed: readonly NetCounts[];
  readonly unit: "arcsec" | "pixel";
  /** As in `cnts/arcsec**2/sec`. */
  readonly brightnessUnit: string;
  readonly source: CountedRegions;
  /** Undefined for a constant background. */
  readonly background: CountedRegions | undefined;
  /** Whether each source region had its own background region. */
  readonly matched: boolean;
  /** The filter of `countsByInterval` that the rows passed. */
  readonly interval: string | undefined;
}
