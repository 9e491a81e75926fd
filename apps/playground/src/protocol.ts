// What the page asks of the worker.

import type { Counts, Picture, PictureOptions, FunError } from "funtools-ts";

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
}

/** The parts of a name such as `obs.fits[EVENTS,bincols=(a,b)][filter]`. */
export interface Query {
  readonly extension: ExtensionInfo;
  readonly bincols?: string | undefined;
  readonly plane?: number | undefined;
  readonly section?: string | undefined;
  readonly filter?: string | undefined;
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
  readonly first: readonly (readonly string[])[];
}

export type Look = Required<Pick<PictureOptions, "scale" | "colormap">>;

export interface PlotSize {
  readonly width: number;
  readonly height: number;
}

export interface Calls {
  sample(count: number): File;
  open(file: File): FileInfo;
  frame(request: { extension: ExtensionInfo; columns: readonly string[] | undefined }): Frame;
  /** Fails if the filter does not compile. */
  check(query: Query): null;
  /** The sky position of a pixel of the frame, as text. */
  locate(request: { query: Query; pixel: Pair }): string;
  picture(request: { query: Query; look: Look }): Picture;
  /** The colours from the least value to the greatest. */
  legend(look: Look): Picture;
  header(extension: ExtensionInfo): string;
  rows(query: Query): Rows;
  /** Gives the plot, and the bins that it chose where they were left open. */
  histogram(request: { query: Query; column: string; log: boolean; size: PlotSize } & Bins): { svg: string } & Bins;
  /** With a size for it, also plots a radial profile. */
  counts(request: { query: Query; source: string; background: string; profile: PlotSize | undefined }): {
    counts: Counts;
    svg: string | undefined;
  };
  save(request: { query: Query; name: string }): Blob;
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
