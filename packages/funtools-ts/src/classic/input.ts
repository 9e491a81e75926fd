import {
  bytesOf,
  type DistortionTable,
  FunError,
  type Grid,
  type Handle,
  infoOf,
  isFloatType,
  isFunError,
  isIntegerValued,
  naturalType,
  newArray,
  type NumericArray,
  type NumericType,
  sizeOf,
  typeOfBitpix,
} from "@funtools-ts/core";
import { bitpixOf, type HandleInfo } from "@funtools-ts/core/internal";
import { Cursor } from "./cursor.js";
import { RowMaker } from "./field.js";
import { activeFields, defaultSelection, type Selection } from "./selection.js";
import { State, stateOf } from "./state.js";
import type { Fun } from "./types.js";

const IMAGE_BAND_BYTES = 2 ** 20;

/** What a plist asks of an image. */
export interface ImageRequest {
  readonly type: NumericType;
  readonly onOverflow: "wrap";
  readonly mask: boolean;
  readonly transparent: boolean;
}

/** Serves rows of an image from the band that holds them, so that a table is not binned again for each row. */
class ImageBands {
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

/** The types of C's pixels that hold those which it lacks. */
const WIDER: Partial<Record<NumericType, NumericType>> = { i8: "i16", u32: "i64", u64: "f64" };

export class Input extends State {
  readonly cursor: Cursor;
  /** Whether rows or pixels were read, and whether a pixel of the last image overflowed. */
  used = false;
  overflow = false;
  /** The grid of the last pixels that were read, which has the value of the undefined ones. */
  gridRead: Grid | undefined;
  /** The last `bitpix=`, which holds for later calls as in C. */
  askedType: NumericType | undefined;
  /** For data and for masks, which a program may read in turn. */
  private readonly bands = new Map<boolean, ImageBands>();
  private knownInfo: HandleInfo | undefined;
  private maker: { readonly selection: Selection; readonly rows: RowMaker } | undefined;

  constructor(
    readonly handle: Handle,
    /** They are read at the open, since FUN_WCS cannot wait. */
    readonly tables: readonly DistortionTable[],
  ) {
    super(handle.name, handle.context.host);
    this.cursor = new Cursor(handle);
  }

  get info(): HandleInfo {
    return (this.knownInfo ??= infoOf(this.handle));
  }

  get columns(): Selection {
    return (this.selection ??= defaultSelection(this.handle));
  }

  get rowMaker(): RowMaker {
    const selection = this.columns;
    if (this.maker?.selection !== selection) {
      this.maker = { selection, rows: new RowMaker(activeFields(selection), this.handle.columns) };
    }
    return this.maker.rows;
  }

  /** The section; undefined if the extension gives no image. */
  get grid(): Grid | undefined {
    if (this.handle.kind === "other") return undefined;
    try {
      return this.handle.grid();
    } catch (error) {
      if (isFunError(error) && this.info.planeBytes === 0) return undefined;
      throw error;
    }
  }

  /** As in C it is the file's own type, unless that would drop the fractions of scaled pixels or of averages. */
  get pixelType(): NumericType {
    if (this.askedType) return this.askedType;
    const { extension, spec } = this.handle;
    const { grid } = this;
    let type = grid?.type ?? this.info.pixelType;
    if (extension.kind === "image" && !typeOfBitpix(Number(spec.settings.bitpix))) {
      const { pixel } = extension;
      // Whole values that have no type of their own, and scaled floats, come in the stored type.
      const isStored = isFloatType(pixel.type) || (isIntegerValued(pixel) && !(grid?.average && grid.block > 1));
      if (isStored && naturalType(pixel) === "f64") type = this.info.pixelType;
    }
    return bitpixOf(type) ? type : (WIDER[type] ?? type);
  }

  select(selection: Selection): void {
    this.checkIdle();
    this.selection = selection;
  }

  bandsFor(request: ImageRequest): ImageBands {
    let bands = this.bands.get(request.mask);
    if (bands?.request.type !== request.type || bands.request.transparent !== request.transparent) {
      this.bands.set(request.mask, (bands = new ImageBands(this.handle, request)));
    }
    return bands;
  }

  protected async release(): Promise<void> {
    this.bands.clear();
    try {
      await this.cursor.close();
    } finally {
      await this.handle.close();
    }
  }
}

export function inputOf(fun: Fun): Input {
  const state = stateOf(fun);
  if (state instanceof Input) return state;
  throw state.error("BAD_ARGUMENT", "the handle was opened for writing, where one for reading is needed");
}
