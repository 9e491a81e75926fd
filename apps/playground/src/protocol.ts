// What the page asks of the worker.

import type { Counts, FunError, ListedRegion, Picture, PictureOptions, RegionListOptions } from "funtools-ts";

export type Pair = readonly [x: number, y: number];

export interface ExtensionInfo {
  readonly index: number;
  /** What names it in a bracket: its EXTNAME if that is plain and unique, else its number; nothing if it is alone. */
  readonly key: string;
  readonly label: string;
  readonly kind: "table" | "image";
  /** Its rows, if their number is known, or its pixels. */
  readonly size: number | undefined;
  readonly planes: number;
  /** The columns that hold one number in each row. */
  readonly numbers: readonly string[];
  /** How long the observation took, if the header says. */
  readonly seconds: number | undefined;
}

export interface FileInfo {
  readonly name: string;
  readonly size: number;
  readonly format: string;
  readonly extensions: readonly ExtensionInfo[];
  /** The index of the extension to show first. */
  readonly preferred: number;
}

/** The whole image of an extension. Its pixels count from 1. */
export interface Frame {
  /** The columns that a table is binned on. */
  readonly columns: readonly string[];
  /** The setting that bins it so, unless that is the default. */
  readonly bincols: string | undefined;
  readonly size: Pair;
  /** Regions are written in `origin + step * pixel`: the values of the columns, or an image's own pixels. */
  readonly origin: Pair;
  readonly step: Pair;
  /** The corners of the part that holds data, with a margin. */
  readonly filled: readonly [Pair, Pair];
  /** The system of the WCS that ties its pixels to the sky, such as `icrs`. */
  readonly sky: string | undefined;
}

export const DIALECTS = { cfitsio: "CFITSIO", ciao: "CIAO", sas: "SAS" } as const;
export type Dialect = keyof typeof DIALECTS;

/** The parts of a name such as `obs.fits[EVENTS,bincols=(a,b)][filter]`. */
export interface Query {
  readonly extension: ExtensionInfo;
  readonly bincols?: string | undefined;
  readonly plane?: number | undefined;
  readonly section?: string | undefined;
  readonly filter?: string | undefined;
  /** The filter's language, if it is not ours. */
  readonly dialect?: Dialect | undefined;
  readonly regions?: string | undefined;
  readonly copyOthers?: boolean | undefined;
}

export interface Bins {
  readonly min: number | undefined;
  readonly max: number | undefined;
  readonly bins: number | undefined;
}

export interface Rows {
  readonly passed: number;
  readonly total: number | undefined;
  readonly columns: readonly { readonly name: string; readonly unit: string | undefined }[];
  readonly first: readonly (readonly (string | null)[])[];
}

export type Look = Required<Pick<PictureOptions, "scale" | "colormap">>;

export interface PlotSize {
  readonly width: number;
  readonly height: number;
}

/** A region of a file. One that stays on the sky comes with its outlines, in the coordinates of the others. */
export type ReadRegion = ListedRegion & { readonly outlines: readonly (readonly Pair[])[] | undefined };

export interface CountsRequest {
  readonly query: Query;
  readonly source: string;
  readonly background: string;
  /** If there are rings: those alone, the other sources, and for each region whether it is a ring. */
  readonly profile:
    | { readonly rings: string; readonly others: string; readonly isRing: readonly boolean[]; readonly size: PlotSize }
    | undefined;
}

export interface ProductRequest {
  readonly query: Query;
  readonly source: string;
  readonly background: string;
  readonly name: string;
}

export interface Calls {
  sample(count: number): File;
  /** Tells region files from data. It keeps those, for `readRegions` and for a filter that names them. */
  sort(files: readonly File[]): { data: File[]; regions: File[] };
  open(file: File): FileInfo;
  frame(request: { extension: ExtensionInfo; columns: readonly string[] | undefined }): Frame;
  /** Fails if the filter does not compile. Tells whether it has shapes on the binned columns. */
  check(query: Query): boolean;
  /** The other languages in which it does, with "" for ours. */
  languages(query: Query): (Dialect | "")[];
  /** Filters that select a part of these data. */
  examples(request: { query: Query; frame: Frame | undefined }): string[];
  /** The sky position of a pixel of the frame, which is at `point`: as sexagesimal text, and in degrees. */
  locate(request: { query: Query; pixel: Pair; point: Pair }): string[];
  /** The value at a place of the query's image, counted from 0. */
  value(request: { query: Query; at: Pair }): number | null;
  picture(request: { query: Query; look: Look }): Picture;
  /** The colours from the least value to the greatest. */
  legend(look: Look): Picture;
  header(extension: ExtensionInfo): string;
  rows(query: Query): Rows;
  /** Gives the plot, the bins that it used, and what its axis leaves out of their limits. */
  histogram(request: { query: Query; column: string; log: boolean; size: PlotSize } & Bins): Bins & {
    svg: string;
    offset: number;
  };
  /** Rings are counted `apart` where they share pixels with other sources. */
  counts(request: CountsRequest): { counts: Counts; svg: string | undefined; apart: boolean };
  readRegions(request: { query: Query; names: readonly string[] }): ReadRegion[];
  saveRegions(request: { query: Query; regions: string; system: RegionListOptions["system"]; name: string }): File[];
  save(request: { query: Query; name: string }): File[];
  /** The source's file, and then the background's. */
  spectrum(request: ProductRequest & { channels: Pair | undefined }): File[];
  lightCurve(request: ProductRequest & { bin: number }): File[];
}

export type Method = keyof Calls;
export type ArgumentOf<M extends Method> = Parameters<Calls[M]>[0];
export type ResultOf<M extends Method> = ReturnType<Calls[M]>;

export interface Failure {
  readonly message: string;
  readonly place?: FunError["place"];
}

export type Request = { id: number; method: Method; argument: unknown } | { cancel: number };
export type Reply = { id: number; result: unknown } | { id: number; failure: Failure } | { warning: string };
