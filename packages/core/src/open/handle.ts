import type { Batch } from "../batch/batch.js";
import type { Column } from "../columns/column.js";
import { FunError, inFile } from "../errors.js";
import type { FilterContext, FilterPlugin, PixelSelector, RowSelector } from "../filter-plugin.js";
import type {
  BatchesOptions,
  GridOptions,
  Handle,
  Image,
  ImageOptions,
  RowsOptions,
  ScanOptions,
} from "../handle-types.js";
import type { Header } from "../header/header.js";
import type { Grid, Plane } from "../image/geometry.js";
import { imageGrid, type PlannedGrid, tableGrid } from "../image/grid.js";
import { binAxis, planeOf, tablePlane } from "../image/plane.js";
import { readBands, rowsOf } from "../image/read.js";
import { bytesOf, type NumericArray, newArray, typeOfArray } from "../numeric.js";
import type { Extension, Host, TableExtension } from "../plugin.js";
import { readBatches, readRows } from "../rows/read.js";
import type { ColumnRequests } from "../rows/requests.js";
import { selectRows } from "../rows/select.js";
import type { Spec } from "../spec/spec.js";
import { scanOnThreads } from "../threads/start.js";
import type { OpenFile } from "./file.js";
import type { Setup } from "./opener.js";

export interface HandleParts {
  readonly name: string;
  readonly spec: Spec;
  readonly file: OpenFile;
  readonly index: number;
  readonly extension: Extension;
  readonly primaryHeader: Header | undefined;
  readonly host: Host;
  readonly setup: Setup;
  /** The files that were read for this name, if they are known. */
  readonly stamps: readonly string[] | undefined;
}

export class ExtensionHandle implements Handle {
  readonly name: string;
  readonly spec: Spec;
  readonly format: string;
  readonly index: number;
  readonly kind: Extension["kind"];
  readonly header: Header;
  readonly primaryHeader: Header | undefined;
  readonly columns: readonly Column[];
  readonly rowCount: number | undefined;
  readonly extension: Extension;
  readonly context: FilterContext;

  private closed = false;
  private defaultPlane: Plane | undefined;
  /** The compiled filter while no scan is using it. A selector has buffers, so overlapping scans need one each. */
  private idleSelector: RowSelector | undefined;
  private readonly grids = new Map<string, PlannedGrid>();
  private readonly gridSelectors = new WeakMap<Grid, PixelSelector>();
  private readonly warned = new Set<string>();

  constructor(private readonly parts: HandleParts) {
    const { file, extension, host, primaryHeader } = parts;
    file.retain();
    ({ name: this.name, spec: this.spec, index: this.index } = parts);
    ({ kind: this.kind, header: this.header } = extension);
    [this.format, this.extension, this.primaryHeader] = [file.format, extension, primaryHeader];
    this.columns = extension.kind === "table" ? extension.columns : [];
    this.rowCount = extension.kind === "table" ? extension.rowCount : undefined;
    this.context = {
      host,
      file: this.spec.file,
      modified: file.source?.modified,
      extension,
      header: this.header,
      primaryHeader,
      columns: this.columns,
      rowCount: this.rowCount,
      plane: (names) => this.naming(() => this.plane(names)),
      extensions: () => this.extensions(),
    };
  }

  /** Compiles a table's filter, so that a mistake in it shows before any output. */
  async prepare(): Promise<void> {
    if (this.kind === "table" && this.spec.filter) this.idleSelector = await this.compileRows(this.spec.filter);
  }

  scan(options: ScanOptions = {}): AsyncIterable<Batch> {
    return this.guarded(this.selected(options));
  }

  batches(columns?: ColumnRequests, options: BatchesOptions = {}): AsyncIterable<never> {
    return this.guarded(this.ofTable(() => readBatches(this, columns, options))) as AsyncIterable<never>;
  }

  rows(columns?: ColumnRequests, options: RowsOptions = {}): AsyncIterable<never> {
    return this.guarded(this.ofTable(() => readRows(this, columns, options))) as AsyncIterable<never>;
  }

  grid(options: GridOptions = {}): Grid {
    return this.plannedGrid(options).grid;
  }

  async image(options: ImageOptions & { readonly into?: NumericArray } = {}): Promise<Image<never>> {
    const { into } = options;
    const asked = into && !options.type ? { ...options, type: typeOfArray(into) } : options;
    const grid = this.gridToRead(asked).grid;
    const [top, bottom] = this.naming(() => rowsOf({ grid, options }));
    const data = this.naming(() => pixelSpace(grid, (bottom - top) * grid.width, into, this.parts.host));
    let overflow = false;
    for await (const band of this.guarded(this.bands(asked, data))) overflow ||= band.overflow;
    const height = options.rows ? bottom - top : grid.height;
    return { data: (into ?? data) as never, width: grid.width, height, firstRow: top, grid, overflow };
  }

  imageRows(options: ImageOptions = {}): AsyncIterable<Image<never>> {
    return this.guarded(this.bands(options)) as AsyncIterable<Image<never>>;
  }

  async pixelSelector(regions: string, grid = this.grid()): Promise<PixelSelector> {
    return this.filters().compilePixels(regions, this.context, grid);
  }

  async *extensions(): AsyncGenerator<Handle> {
    const { file } = this.parts;
    this.checkOpen();
    this.keep();
    for (let index = file.first, extension; (extension = await file.extension(index)); index++) {
      const spec = { file: this.spec.file, extension: index, format: this.spec.format, settings: {} };
      const primaryHeader = index > 0 ? (await file.extension(0))?.header : undefined;
      const name = `${this.spec.file}[${index}]`;
      const sibling = new ExtensionHandle({ ...this.parts, name, spec, index, extension, primaryHeader });
      try {
        yield sibling;
      } finally {
        await sibling.close();
      }
      this.checkOpen();
    }
  }

  keep(): void {
    this.parts.file.keep();
  }

  duplicate(): Handle {
    this.checkOpen();
    return new ExtensionHandle(this.parts);
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    await this.parts.file.release();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  private checkOpen(): void {
    if (this.closed) throw new FunError("BAD_STATE", "the handle is closed", { file: this.parts.file.name });
  }

  private naming<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw inFile(error, this.parts.file.name);
    }
  }

  /** Names the file in errors, and stops once the handle is closed. */
  private async *guarded<T>(items: AsyncIterable<T>): AsyncGenerator<T> {
    try {
      this.checkOpen();
      for await (const item of items) {
        yield item;
        this.checkOpen();
      }
    } catch (error) {
      throw inFile(error, this.parts.file.name);
    }
  }

  private table(): TableExtension {
    if (this.extension.kind === "table") return this.extension;
    throw this.notReadable("a table");
  }

  private async *ofTable<T>(read: () => AsyncIterable<T>): AsyncGenerator<T> {
    this.table();
    yield* read();
  }

  private notReadable(as: string): FunError {
    const { extension, index } = this;
    const reason = extension.kind === "other" ? extension.reason : undefined;
    if (reason) return new FunError("UNSUPPORTED", `extension ${index}: ${reason}`);
    const held = extension.kind === "image" ? "is an image" : "holds no data";
    return new FunError("BAD_ARGUMENT", `extension ${index} ${held}, so it cannot be read as ${as}`);
  }

  private filters(): FilterPlugin {
    if (this.parts.setup.filters) return this.parts.setup.filters;
    throw new FunError("UNSUPPORTED", "this toolkit has no filter plugin, so it cannot apply a filter or a region");
  }

  private async compileRows(filter: string): Promise<RowSelector> {
    return this.filters().compileRows(filter, this.context);
  }

  private async *selected(options: ScanOptions): AsyncGenerator<Batch> {
    const table = this.table();
    const idle = this.idleSelector;
    this.idleSelector = undefined;
    const own = idle ?? (this.spec.filter ? await this.compileRows(this.spec.filter) : undefined);
    try {
      const further = options.filter?.trim() ? [await this.compileRows(options.filter)] : [];
      if (!options.range) this.parts.file.beginScan(this.index);
      const selectors = own ? [own, ...further] : further;
      yield* (await scanOnThreads(this.parts, table, selectors, options)) ?? selectRows(table, selectors, options);
      await this.verify();
    } finally {
      this.idleSelector = own;
    }
  }

  /** A copy reads the file to its end anyway. */
  private async verify(): Promise<void> {
    if (!this.spec.copyOthers) await this.parts.file.source?.verify?.();
  }

  private setting(key: string): string | undefined {
    const prefix = this.parts.file.dataset.envPrefix ?? "FITS";
    return this.kind === "table" ? this.parts.host.env(`${prefix}_${key}`) || undefined : undefined;
  }

  private plane(names?: readonly string[]): Plane {
    const { header, columns } = this;
    if (this.kind !== "table") return (this.defaultPlane ??= { axes: [], header });
    if (names) {
      const axes = names.map((name) => binAxis(columns, name));
      return planeOf(header, columns, axes);
    }
    const fallback = this.setting("BINCOLS") ?? this.setting("BINKEY");
    return (this.defaultPlane ??= tablePlane(header, columns, { bincols: this.spec.settings.bincols, fallback }));
  }

  private plannedGrid({ section, block, bincols, plane, type, unscaled }: GridOptions): PlannedGrid {
    const options = { section, block, bincols, plane, type, unscaled };
    const key = JSON.stringify(options);
    const { extension, spec } = this;
    const defaults = {
      section: spec.section,
      bitpix: spec.settings.bitpix ?? this.setting("BITPIX"),
      vcol: spec.settings.vcol ?? this.setting("VCOL"),
      plane: spec.settings.plane,
      limits: this.parts.host.limits,
    };
    const planned =
      this.grids.get(key) ??
      this.naming(() => {
        if (extension.kind === "other") throw this.notReadable("an image");
        if (extension.kind === "image") return imageGrid(extension, this.plane(), defaults, options);
        const axes = bincols === undefined ? this.plane() : tablePlane(this.header, this.columns, { bincols });
        return tableGrid(extension, axes, defaults, options);
      });
    if (this.grids.size >= 16) this.grids.clear();
    this.grids.set(key, planned);
    return planned;
  }

  private gridToRead(options: ImageOptions): PlannedGrid {
    return this.plannedGrid(options.mask ? { ...options, type: options.type ?? "i32" } : options);
  }

  private async *bands(options: ImageOptions, whole?: NumericArray): AsyncGenerator<Image> {
    const { grid, warnings } = this.gridToRead(options);
    for (const warning of warnings) this.warnOnce(warning);
    const { filter } = this.spec;
    let selector: PixelSelector | undefined;
    if (filter && (options.mask || this.kind === "image")) {
      selector = this.gridSelectors.get(grid) ?? (await this.pixelSelector(filter, grid));
      this.gridSelectors.set(grid, selector);
    }
    const readsPixels = this.kind === "image" && !options.mask;
    if (readsPixels && !options.rows && options.plane === undefined) this.parts.file.beginScan(this.index);
    for await (const band of readBands({ handle: this, grid, options, selector }, whole)) {
      if (band.overflow)
        this.warnOnce(`some pixels do not fit the type ${grid.type} and wrap around: ask for a wider one`);
      yield band;
    }
    if (readsPixels) await this.verify();
  }

  private warnOnce(message: string): void {
    if (!this.warned.has(message)) this.parts.host.warn(`${this.parts.file.name}: ${message}`);
    this.warned.add(message);
  }
}

/** Zeroed room for `length` pixels: in the caller's array, or in a new one. */
function pixelSpace(grid: Grid, length: number, into: NumericArray | undefined, { limits }: Host): NumericArray {
  if (into) {
    if (typeOfArray(into) !== grid.type || into.length < length) {
      const given = `${into.length} of type ${typeOfArray(into)}`;
      throw new FunError(
        "BAD_ARGUMENT",
        `the image needs a buffer of ${length} pixels of type ${grid.type}, not ${given}`,
      );
    }
    const part = into.subarray(0, length);
    bytesOf(part).fill(0);
    return part;
  }
  try {
    if (length <= limits.imagePixels) return newArray(grid.type, length);
  } catch {
    // No memory: the same advice applies.
  }
  throw new FunError("LIMIT", `an image of ${length} pixels is too large to hold: read it by rows, or a section of it`);
}
