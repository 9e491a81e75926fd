import { FunError } from "../errors.js";
import type { Filter, PixelSelector } from "../model/filter-plugin.js";
import { doesNotFit, type Grid, type Plane } from "../model/grid.js";
import type { GridOptions, Handle, Image, ImageOptions } from "../model/handle.js";
import {
  bytesOf,
  isNumericType,
  newArray,
  type NumericArray,
  type NumericType,
  typeOfArray,
} from "../model/numeric.js";
import { imageGrid, type PlannedGrid, requireBinnable, requirePlane, tableGrid } from "../read/grid.js";
import { binAxis, planeOf, tablePlane } from "../read/plane.js";
import type { Room } from "../read/settle.js";
import { notReadable, type OpenFile } from "./file.js";
import { allOf } from "../model/spec.js";

const MOST_GRIDS = 16;

/** A handle's extension seen as an image. It remembers grids and their regions, since programs read row by row. */
export class HandleImages {
  private defaultPlane: Plane | undefined;
  private readonly grids = new Map<string, PlannedGrid>();
  private readonly selectors = new WeakMap<
    Grid,
    { readonly filter: Filter | undefined; readonly selector: PixelSelector }
  >();

  constructor(
    private readonly handle: Handle,
    private readonly file: OpenFile,
  ) {}

  plane(names?: readonly string[]): Plane {
    const { header, columns, kind, spec } = this.handle;
    if (kind !== "table") return (this.defaultPlane ??= { axes: [], header });
    if (names) {
      const axes = names.map((name) => binAxis(columns, name));
      return planeOf(header, columns, axes);
    }
    const fallback = this.variable("BINCOLS") ?? this.variable("BINKEY");
    return (this.defaultPlane ??= tablePlane(header, columns, { bincols: spec.settings.bincols, fallback }));
  }

  plan({ section, block, bincols, plane, type, onOverflow, unscaled, mask }: ImageOptions): PlannedGrid {
    const options = { section, block, bincols, plane, type: mask ? (type ?? "i32") : type, onOverflow, unscaled };
    const key = JSON.stringify(options);
    const planned = this.grids.get(key) ?? this.newPlan(options);
    if (this.grids.size >= MOST_GRIDS) this.grids.clear();
    this.grids.set(key, planned);
    return planned;
  }

  async whole(given: ImageOptions & { readonly into?: NumericArray }): Promise<Image> {
    const { into } = given;
    const options = into && !given.type ? { ...given, type: typeOfArray(into) } : given;
    let { grid } = this.plan(options);
    const [top, bottom] = (await import("../read/image.js")).rowsOf({ grid, options });
    const length = (bottom - top) * grid.width;
    let [data, overflow] = [this.space(grid.type, length, into), false];
    const room: Room = (type) => (type === typeOfArray(data) ? data : (data = this.space(type, length, into)));
    for await (const band of this.bands(options, room)) [grid, overflow] = [band.grid, overflow || band.overflow];
    const height = options.rows ? bottom - top : grid.height;
    return { data: into ?? data, width: grid.width, height, firstRow: top, grid, overflow };
  }

  async *bands(options: ImageOptions, room?: Room): AsyncGenerator<Image> {
    const { handle } = this;
    const { grid, warnings } = this.plan(options);
    // A table's header can claim any limits, though the file holds no pixel.
    const [top, bottom] = options.rows ?? [0, grid.height];
    if (handle.kind === "table") requireBinnable(grid.width, bottom - top, handle.context.host.limits);
    if (!options.mask) requirePlane(grid);
    for (const warning of warnings) this.warn(warning);
    const filter = allOf(handle.spec.filter, options.filter);
    let selector: PixelSelector | undefined;
    if (filter && (options.mask || handle.kind === "image")) {
      const known = this.selectors.get(grid);
      selector = known && known.filter === options.filter ? known.selector : await handle.pixelSelector(filter, grid);
      this.selectors.set(grid, { filter: options.filter, selector });
    }
    const readsAll = handle.kind === "image" && !options.mask && !options.rows && options.plane === undefined;
    if (readsAll) this.file.beginScan(handle.index);
    const { settledBands } = await import("../read/settle.js");
    for await (const band of settledBands({ handle, grid, options, selector }, room)) {
      if (band.overflow && grid.onOverflow !== "wrap") throw doesNotFit(band.grid.type);
      yield band;
    }
  }

  private newPlan(options: GridOptions): PlannedGrid {
    const { extension, spec, header, columns, context } = this.handle;
    if (extension.kind === "other") throw notReadable(this.handle, "an image");
    if (options.type !== undefined && !isNumericType(options.type)) {
      throw new FunError("BAD_ARGUMENT", `${String(options.type)} is no pixel type, as i16 and f32 are`);
    }
    if (!/^(widen|refuse|wrap)$/.test(options.onOverflow ?? "widen")) {
      throw new FunError("BAD_ARGUMENT", `onOverflow is widen, refuse or wrap, not ${options.onOverflow}`);
    }
    const defaults = {
      section: spec.section,
      bitpix: spec.settings.bitpix ?? this.variable("BITPIX"),
      vcol: spec.settings.vcol ?? this.variable("VCOL"),
      plane: spec.settings.plane,
      limits: context.host.limits,
    };
    if (extension.kind === "image") return imageGrid(extension, this.plane(), defaults, options);
    const { bincols } = options;
    return tableGrid(
      extension,
      bincols === undefined ? this.plane() : tablePlane(header, columns, { bincols }),
      defaults,
      options,
    );
  }

  /** A default for binning, from the environment. */
  private variable(key: string): string | undefined {
    const { kind, context } = this.handle;
    return (kind === "table" && context.host.env(`${this.file.dataset.envPrefix ?? "FITS"}_${key}`)) || undefined;
  }

  /** Zeroed room for `length` pixels: in the caller's array, or in a new one. */
  private space(type: NumericType, length: number, into: NumericArray | undefined): NumericArray {
    if (into) {
      if (typeOfArray(into) !== type || into.length < length) {
        const given = `${into.length} of type ${typeOfArray(into)}`;
        throw new FunError(
          "BAD_ARGUMENT",
          `the image needs a buffer of ${length} pixels of type ${type}, not ${given}`,
        );
      }
      const part = into.subarray(0, length);
      bytesOf(part).fill(0);
      return part;
    }
    try {
      if (length <= this.handle.context.host.limits.imagePixels) return newArray(type, length);
    } catch {
      // No memory: the same advice applies.
    }
    throw new FunError(
      "LIMIT",
      `an image of ${length} pixels is too large to hold: read it by rows, or a section of it`,
    );
  }

  private warn(message: string): void {
    this.handle.context.host.warn(`${this.file.name}: ${message}`);
  }
}
