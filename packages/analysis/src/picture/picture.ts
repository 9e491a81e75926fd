import type { Filter, Handle, ImageOptions } from "@funtools-ts/core";

/** How values become brightness. `zscale` is linear between limits that it finds about the median. */
export const PICTURE_SCALES = ["linear", "log", "sqrt", "asinh", "zscale"] as const;
export const COLORMAPS = ["grey", "heat", "viridis", "magma", "inferno", "plasma", "cividis", "turbo"] as const;

export interface PictureOptions extends Omit<ImageOptions, "plane" | "unscaled" | "filter" | "rows"> {
  /** The plane of a cube, from 1. */
  readonly plane?: number | undefined;
  /** By default linear for an image, and log for a table. */
  readonly scale?: (typeof PICTURE_SCALES)[number] | undefined;
  /** By default grey. */
  readonly colormap?: (typeof COLORMAPS)[number] | undefined;
  /** Reverse the colour map. */
  readonly invert?: boolean | undefined;
  /** The values at the ends of the colour map: by default the least and the greatest. */
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  /** The sigma of a Gaussian to smooth with: in the pixels of the image after its blocks, or as an angle. */
  readonly smooth?: number | { readonly degrees: number } | undefined;
  /** Filters that choose the rows for each colour, such as `energy=500:1200`. Each has its own limits, unless you give them. */
  readonly bands?: { readonly red: Filter; readonly green: Filter; readonly blue: Filter } | undefined;
  /** Regions to outline. They hide nothing, unlike those of the input's filter. */
  readonly regions?: string | undefined;
  /** Picture pixels along the side of an image pixel: a whole number, by default 1. */
  readonly zoom?: number | undefined;
  /** Choose the block factor or the zoom so that a side has at most this many pixels. A table is cropped to its rows. */
  readonly fit?: number | undefined;
}

export interface Picture {
  /** Red, green, blue and alpha from the top row down, as `ImageData` takes them. Undefined pixels are transparent. */
  readonly data: Uint8ClampedArray<ArrayBuffer>;
  readonly width: number;
  readonly height: number;
  /** The values at the ends of the colour map. */
  readonly min: number;
  readonly max: number;
  /** What it shows, as in a name: `x0:x1,y0:y1,block`. */
  readonly section: string;
}

/** Draws an image, or a table binned to one, with its first row at the bottom. */
export async function picture(input: Handle, options: PictureOptions = {}): Promise<Picture> {
  return (await (await import("./render.js")).draw(input, options)).picture;
}

/** The bytes of a PNG file. */
export async function encodePng(picture: Pick<Picture, "data" | "width" | "height">): Promise<Uint8Array<ArrayBuffer>> {
  return (await import("./png.js")).png(picture);
}
