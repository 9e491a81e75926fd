import {
  bitpixOf,
  type DistortionTable,
  type Grid,
  type Handle,
  type HandleInfo,
  infoOf,
  isFloatType,
  isFunError,
  isIntegerValued,
  type NumericType,
  naturalType,
  typeOfBitpix,
} from "@funtools-ts/core";
import { Cursor } from "./cursor.js";
import { ImageBands, type ImageRequest } from "./image-bands.js";
import { RowMaker } from "./row-maker.js";
import { activeFields, defaultSelection, type Selection } from "./selection.js";
import { State, stateOf } from "./state.js";
import type { Fun } from "./types.js";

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
