import {
  bytesOf,
  FunError,
  type Grid,
  type Handle,
  isFloatType,
  type NumericArray,
  type NumericType,
  newArray,
  sizeOf,
} from "@funtools-ts/core";

const IMAGE_BAND_BYTES = 2 ** 20;

/** What a plist asks of an image. */
export interface ImageRequest {
  readonly type: NumericType;
  readonly onOverflow: "wrap";
  readonly mask: boolean;
  readonly transparent: boolean;
}

/** Serves rows of an image from the band that holds them, so that a table is not binned again for each row. */
export class ImageBands {
  overflow = false;
  /** That of the first band that was read. */
  grid: Grid | undefined;
  readonly width: number;
  readonly height: number;
  private readonly bandRows: number;
  private band: { readonly top: number; readonly data: NumericArray } | undefined;

  constructor(
    private readonly handle: Handle,
    readonly request: ImageRequest,
  ) {
    const { type, mask } = request;
    const grid = handle.grid({ type });
    ({ width: this.width, height: this.height } = grid);
    const binned = handle.kind === "table" && !mask;
    // Sums that are not of the image's type take up to 8 more bytes a pixel.
    const pixelBytes = sizeOf(type) + (binned && type !== "i32" ? 8 : 0);
    // The value for undefined pixels is chosen for a band, so that should be the whole image.
    const pixel = handle.extension.kind === "image" && !mask && !isFloatType(type) ? handle.extension.pixel : undefined;
    const choosesBlank = pixel && (isFloatType(pixel.type) || (pixel.null !== undefined && grid.block > 1));
    const budget = binned || choosesBlank ? handle.context.host.limits.memoryBytes : IMAGE_BAND_BYTES;
    this.bandRows = Math.max(1, Math.min(this.height, Math.floor(budget / (this.width * pixelBytes))));
    if (binned && this.bandRows < this.height) handle.keep();
  }

  /** Copies the rows from `first` to just before `end`, counted from 0. */
  async read(first: number, end: number, into: NumericArray): Promise<void> {
    const { width, bandRows } = this;
    for (let row = first; row < end; ) {
      const top = row - (row % bandRows);
      const bottom = Math.min(this.height, top + bandRows);
      const data = this.band?.top === top ? this.band.data : await this.load(top, bottom);
      const stop = Math.min(end, bottom);
      bytesOf(into.subarray((row - first) * width)).set(
        bytesOf(data.subarray((row - top) * width, (stop - top) * width)),
      );
      row = stop;
    }
  }

  private async load(top: number, bottom: number): Promise<NumericArray> {
    const { handle, request } = this;
    const into = this.band?.data ?? newArray(request.type, this.bandRows * this.width);
    this.band = undefined;
    const { overflow, grid } = await handle.image({ ...request, rows: [top, bottom], into });
    if (!request.mask && grid.blank !== (this.grid ??= grid).blank) {
      const message = `rows from ${top + 1} need another BLANK than those read before: ask for bitpix=-32 or -64`;
      throw new FunError("BAD_ARGUMENT", message, { file: handle.name });
    }
    this.overflow ||= overflow;
    this.band = { top, data: into };
    return into;
  }
}
