import { type Pass, PASS, type Threads } from "../engine/job.js";
import type { Axis } from "../engine/plan.js";
import { FunError, inFile, redactName, untilAborted } from "../errors.js";
import type { Batch } from "../model/batch.js";
import { type Column, indexOfColumn } from "../model/column.js";
import type {
  Filter,
  FilterContext,
  FilterPlugin,
  PixelSelector,
  RowSelector,
  TimeCondition,
} from "../model/filter-plugin.js";
import type { Grid } from "../model/grid.js";
import type {
  BatchesOptions,
  ColumnRequests,
  GridOptions,
  Handle,
  Image,
  ImageOptions,
  RowsOptions,
  ScanOptions,
  TaskOptions,
  WarningOptions,
} from "../model/handle.js";
import type { Header } from "../model/header.js";
import type { NumericArray } from "../model/numeric.js";
import type { Extension, Host, PixelWindow, TableExtension } from "../model/plugin.js";
import type { Source } from "../model/source.js";
import { allOf, limitsRows, partsOfFilter, type Spec } from "../model/spec.js";
import type * as Read from "../read/rows.js";
import type { TableSection } from "../read/section.js";
import { ALLOWED_PIXELS, OWN_SELECTOR, selectRows } from "../read/select.js";
import { notReadable, type OpenFile } from "./file.js";
import { HandleImages } from "./handle-images.js";
import { MEMBERS, READS_FILE, SOURCE } from "./input-files.js";
import type { Setup } from "./setup.js";
import type * as Threading from "./threads.js";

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
  readonly fileVersions: readonly string[] | undefined;
  /** What a resolver opened to make the dataset. */
  readonly members: readonly Spec[];
  /** What the name's own filter sees, if that is more than the handle shows. */
  readonly widen?: ((context: FilterContext) => FilterContext) | undefined;
  /** Throws an error in the name, with what advice there is. */
  readonly explain?: ((error: unknown) => Promise<never>) | undefined;
}

async function* abortable<T>(items: AsyncIterable<T>, signal: AbortSignal): AsyncGenerator<T> {
  const iterator = items[Symbol.asyncIterator]();
  try {
    for (let step; !(step = await untilAborted(iterator.next(), signal)).done; ) yield step.value;
  } finally {
    await untilAborted(Promise.resolve(iterator.return?.()), signal).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
  }
}

function withThreads(parts: HandleParts): Extension {
  const { extension: image, setup } = parts;
  if (image.kind !== "image" || !image.stripRows || !image.stored || !setup.options.threads) return image;
  return {
    ...image,
    async *scan(window: PixelWindow) {
      yield* (await import("./threads.js")).scanStrips(parts, image, window);
    },
  };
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
  /** The compiled filter while no scan is using it. A selector has buffers, so overlapping scans need one each. */
  private idleSelector: RowSelector | undefined;
  private section: TableSection | undefined;
  private readonly images: HandleImages;

  /** `described` is a compiled filter that is only asked about itself, so duplicates can share it. */
  constructor(
    private readonly parts: HandleParts,
    private described?: RowSelector,
  ) {
    const { file, host, primaryHeader } = parts;
    const extension = withThreads(parts);
    file.retain();
    ({ name: this.name, spec: this.spec, index: this.index } = parts);
    ({ kind: this.kind, header: this.header } = extension);
    [this.format, this.extension, this.primaryHeader] = [file.format, extension, primaryHeader];
    this.columns = extension.kind === "table" ? extension.columns : [];
    this.rowCount = extension.kind === "table" ? extension.rowCount : undefined;
    this.images = new HandleImages(this.forBinning(), file);
    this.context = {
      host,
      file: this.spec.file,
      modified: file.source?.modified,
      extension,
      header: this.header,
      primaryHeader,
      columns: this.columns,
      rowCount: this.rowCount,
      plane: (names) => this.naming(() => this.images.plane(names)),
      extensions: () => {
        // A filter looks at good times before the rows are read.
        if (this.kind === "table") this.keep();
        return this.extensions();
      },
    };
  }

  /** Compiles a table's filter, so that a mistake in it shows before any output. */
  async prepare(): Promise<void> {
    if (this.kind === "table") this.described = this.idleSelector = await this.ownSelector();
  }

  private get ownContext(): FilterContext {
    return this.parts.widen?.(this.context) ?? this.context;
  }

  private async ownSelector(): Promise<RowSelector | undefined> {
    return this.spec.filter ? this.rowSelector(this.spec.filter, this.ownContext) : undefined;
  }

  scan(options: ScanOptions = {}): AsyncIterable<Batch> {
    return this.guarded(this.selected(options, true), options);
  }

  batches(columns?: ColumnRequests, options: BatchesOptions = {}): AsyncIterable<never> {
    return this.guarded(
      this.ofTable(({ readBatches }) => readBatches(this, columns, options)),
      options,
    ) as AsyncIterable<never>;
  }

  rows(columns?: ColumnRequests, options: RowsOptions = {}): AsyncIterable<never> {
    return this.guarded(
      this.ofTable(({ readRows }) => readRows(this, columns, options)),
      options,
    ) as AsyncIterable<never>;
  }

  async [PASS](axes: readonly Axis[]): Promise<Pass> {
    // Testing the section would change nothing where the axes lie within it.
    return this.pass((await this.tableSection())?.holds(axes) === false);
  }

  private pass(inSection: boolean): Pass {
    const table = this.naming(() => this.table());
    const mayRepeat = this.parts.file.source?.access === "random";
    return {
      handle: inSection ? this : this.forBinning(),
      mayRepeat,
      threads: () => this.threadsForPass(table, inSection),
    };
  }

  /** This handle without the section's choice of rows: binning cuts its own, which may be another. */
  private forBinning(): Handle {
    if (this.kind !== "table" || !limitsRows(this.spec.section)) return this;
    return Object.assign(Object.create(this) as Handle, {
      scan: (options: ScanOptions = {}) => this.guarded(this.selected(options, false), options),
      [PASS]: () => Promise.resolve(this.pass(false)),
    });
  }

  /** Undefined unless the name's section leaves rows of a table out. */
  private async tableSection(): Promise<TableSection | undefined> {
    const { extension, spec, context } = this;
    const { section } = spec;
    if (extension.kind !== "table" || !limitsRows(section)) return undefined;
    const { TableSection } = await import("../read/section.js");
    return (this.section ??= this.naming(() => new TableSection(extension, context, section)));
  }

  /** What a worker is to open. */
  private partsFor(inSection: boolean): HandleParts {
    return inSection ? this.parts : { ...this.parts, spec: { ...this.spec, section: undefined } };
  }

  async timeCondition(filter?: Filter): Promise<TimeCondition | undefined> {
    const time = indexOfColumn(this.ownContext.columns, "TIME");
    if (time < 0) return undefined;
    const further = await this.further(filter);
    const selectors = [this.described ?? [], further, (await this.tableSection())?.selector() ?? []].flat();
    const isTimed = selectors.some(({ columns }) => columns.includes(time));
    return isTimed ? (await import("../read/times/intervals.js")).jointCondition(selectors, time) : undefined;
  }

  grid(options: GridOptions = {}): Grid {
    return this.naming(() => this.images.plan(options).grid);
  }

  async image(options: ImageOptions & { readonly into?: NumericArray } = {}): Promise<Image<never>> {
    this.checkOpen();
    return untilAborted(this.images.whole(options), options.signal).catch((error: unknown) => {
      throw inFile(error, this.parts.file.name);
    }) as Promise<Image<never>>;
  }

  imageRows(options: ImageOptions = {}): AsyncIterable<Image<never>> {
    return this.guarded(this.images.bands(options), options) as AsyncIterable<Image<never>>;
  }

  async rowSelector(filter: Filter, seen = this.context): Promise<RowSelector> {
    const selectors = await this.compiled(filter, seen, (plugin, part, context) => plugin.compileRows(part, context));
    return selectors.length === 1
      ? selectors[0]
      : (await import("../read/join.js")).joinRows(selectors, indexOfColumn(seen.columns, "TIME"));
  }

  private async further(given: Filter | undefined): Promise<RowSelector[]> {
    const filter = allOf(given);
    return filter ? [await this.rowSelector(filter)] : [];
  }

  async pixelSelector(regions: Filter, given?: Grid): Promise<PixelSelector> {
    const grid = given ?? this.grid();
    // A count on that grid is likely to follow, and workers can start up while the regions are prepared.
    if (given && this.extension.kind === "table") await (await this.threadsForPass(this.extension))?.prepare();
    const selectors = await this.compiled(regions, this.context, (plugin, part, context) =>
      plugin.compilePixels(part, context, grid).catch(part === this.spec.filter ? this.parts.explain : undefined),
    );
    return selectors.length === 1 ? selectors[0] : (await import("../read/join.js")).joinPixels(selectors);
  }

  get [OWN_SELECTOR](): RowSelector | undefined {
    return this.described;
  }

  get [SOURCE](): Source | undefined {
    return this.parts.file.source;
  }

  get [MEMBERS](): readonly Spec[] {
    return this.parts.members;
  }

  [READS_FILE](name: string): boolean {
    const { access } = this.parts.setup;
    const target = access.expand(name);
    return access.exists(target) && [this.spec, ...this[MEMBERS]].some(({ file }) => access.isSameFile(target, file));
  }

  async [ALLOWED_PIXELS](grid: Grid): Promise<PixelSelector[]> {
    const { extension, spec } = this;
    if (extension.kind !== "table") return spec.filter ? [await this.pixelSelector(spec.filter, grid)] : [];
    const selector = this.described;
    if (selector?.regionCount && !selector.allowedPixels)
      throw new FunError("UNSUPPORTED", "the filter plugin cannot tell the area of the regions in a table's filter");
    try {
      return [(await selector?.allowedPixels?.(grid)) ?? [], (await extension.allowedPixels?.(grid)) ?? []].flat();
    } catch (error) {
      throw inFile(error, this.parts.file.name);
    }
  }

  async *extensions(): AsyncGenerator<Handle> {
    const { file } = this.parts;
    this.checkOpen();
    file.keep();
    for (let index = file.first, extension; (extension = await file.extension(index)); index++) {
      const spec = { file: this.spec.file, extension: index, format: this.spec.format, settings: {} };
      const primaryHeader = index > 0 ? (await file.extension(0))?.header : undefined;
      const name = `${redactName(this.spec.file)}[${index}]`;
      const sibling = new ExtensionHandle({
        ...this.parts,
        name,
        spec,
        index,
        extension,
        primaryHeader,
        widen: undefined,
      });
      try {
        yield sibling;
      } finally {
        await sibling.close();
      }
      this.checkOpen();
    }
  }

  keep(): void {
    this.parts.file.keep(true);
  }

  duplicate({ onWarning }: WarningOptions = {}): Handle {
    this.checkOpen();
    const { parts } = this;
    const host = onWarning ? { ...parts.host, warn: parts.setup.warnOnce(onWarning) } : parts.host;
    return new ExtensionHandle({ ...parts, host }, this.described);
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

  /** Names the file in errors, and stops once the handle is closed or the signal fires. */
  private async *guarded<T>(items: AsyncIterable<T>, { signal }: TaskOptions): AsyncGenerator<T> {
    try {
      this.checkOpen();
      for await (const item of signal ? abortable(items, signal) : items) {
        yield item;
        this.checkOpen();
      }
    } catch (error) {
      throw inFile(error, this.parts.file.name);
    }
  }

  private table(): TableExtension {
    if (this.extension.kind === "table") return this.extension;
    throw notReadable(this, "a table");
  }

  private async *ofTable<T>(read: (module: typeof Read) => AsyncIterable<T>): AsyncGenerator<T> {
    this.table();
    yield* read(await import("../read/rows.js"));
  }

  private async threads(): Promise<typeof Threading | undefined> {
    return this.parts.setup.options.threads && import("./threads.js");
  }

  private async threadsForPass(table: TableExtension, inSection = true): Promise<Threads | undefined> {
    // While a scan has the compiled filter, we cannot tell whether it reads the whole table.
    const selectors = this.spec.filter ? this.idleSelector && [this.idleSelector] : [];
    return selectors && (await this.threads())?.threadsFor(this.partsFor(inSection), table, selectors);
  }

  /** Compiles each part of a filter by its plugin. A blank one is the plugin's to judge. */
  private async compiled<S>(
    filter: Filter,
    seen: FilterContext,
    compile: (plugin: FilterPlugin<unknown>, part: unknown, context: FilterContext) => Promise<S>,
  ): Promise<S[]> {
    const parts = partsOfFilter(filter);
    const context = parts.length > 1 ? { ...seen, narrows: true } : seen;
    const selectors: S[] = [];
    for (const part of parts.length > 0 ? parts : [""]) {
      const plugin = this.parts.setup.filters.find(({ takesQueries }) => takesQueries || typeof part === "string");
      if (!plugin)
        throw new FunError("UNSUPPORTED", "this toolkit has no filter plugin, so it cannot apply a filter or a region");
      selectors.push(await compile(plugin, part, context));
    }
    return selectors;
  }

  private async *selected(options: ScanOptions, inSection: boolean): AsyncGenerator<Batch> {
    const table = this.table();
    const idle = this.idleSelector;
    this.idleSelector = undefined;
    const own = idle ?? (await this.ownSelector());
    try {
      const further = await this.further(options.filter);
      if (!options.range) this.parts.file.beginScan(this.index);
      const section = inSection ? await this.tableSection() : undefined;
      const selectors = [own ?? [], further, section?.selector() ?? []].flat();
      yield* (await (await this.threads())?.scanOnThreads(this.partsFor(inSection), table, selectors, options)) ??
        selectRows(table, selectors, options);
    } finally {
      this.idleSelector = own;
    }
  }
}
