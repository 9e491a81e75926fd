import type { Handle } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import type { PictureOptions } from "../picture/picture.js";

export interface FigureOptions extends Omit<PictureOptions, "regions"> {
  /** Regions to draw as ds9 does, with their colours and labels. They hide nothing. */
  readonly regions?: string | Query | undefined;
  /** Ticks and titles along the edges. */
  readonly axes?: boolean | undefined;
  /** The axes, and their lines across the image. */
  readonly grid?: boolean | undefined;
  /** Those of the axes: a frame such as `galactic`, or `pixels`. By default the WCS's own, or pixels if there is none. */
  readonly coordinates?: string | undefined;
  /** `unit` replaces the one that the data have. */
  readonly colorbar?: boolean | { readonly unit?: string | undefined } | undefined;
  /** By default its length is a round one, which is also its label. */
  readonly scaleBar?: boolean | ScaleBarOptions | undefined;
  readonly title?: string | undefined;
  /** Text and lines are this many times their usual size: from 0.25 to 4. */
  readonly textScale?: number | undefined;
}

export interface ScaleBarOptions {
  readonly length?: PictureOptions["smooth"];
  readonly label?: string | undefined;
}

export interface Figure {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** The text of an SVG file, in which all but the image is lines and text. */
  svg(): string;
  /** The bytes of a PNG file. */
  png(): Uint8Array<ArrayBuffer>;
}

/** A picture with what a paper needs around it and on it. Without `fit` or `zoom`, the image is about 1000 pixels a side. */
export async function figure(input: Handle, options: FigureOptions = {}): Promise<Figure> {
  return (await import("./layout.js")).layOut(input, options);
}
