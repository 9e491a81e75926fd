import pLimit from "p-limit";
import { FunError, inFile, redactName, throwIfAborted, untilAborted } from "../errors.js";
import type { Batch } from "../model/batch.js";
import { indexOfColumn } from "../model/column.js";
import type { Coverage, CoverageOptions } from "../model/filter-plugin.js";
import type { Handle, ImageOptions, TaskOptions } from "../model/handle.js";
import { Header } from "../model/header.js";
import type { NumericArray } from "../model/numeric.js";
import type { ExtensionWriter, Host, Writer } from "../model/plugin.js";
import type { Finished, Sink } from "../model/source.js";
import type {
  AttachedTable,
  ColumnDefinitions,
  ImageDefinition,
  ImageOutput,
  Output,
  TableOptions,
  TableOutput,
  WriteTableOptions,
} from "../model/toolkit.js";
import { columnSubset, planColumns } from "./columns.js";
import { type Draft, ExtensionSequence, type Side } from "./extensions.js";
import { awaitingBlank, imageOutput, type ImagePlan, keepingScale, planImage, planPixels } from "./image.js";
import { cardsForImage, cardsForTable, Origin } from "./origin.js";
import type { Outlet } from "./outlet.js";
import { tableOutput } from "./table.js";

interface OutputParts {
  readonly sink: Sink;
  readonly writer: Writer;
  readonly format: string;
  readonly host: Host;
  /** Whether the output will replace the file of this name, or any. */
  readonly isTarget: (file: string | undefined) => boolean;
  readonly task: TaskOptions;
  /** The stream that the sink leads to, if it is the caller's. */
  readonly outlet: Outlet | undefined;
}

/** An input whose other extensions go around what is written, and which of them are still to come. */
interface Copying {
  readonly input: Handle;
  readonly due: Set<Side>;
}

const SENT: Finished = { async close() {}, async abort() {} };

function hasPixels(input: object): input is { data: NumericArray } {
  return "data" in Object(input);
}

function checkHandle(input: Handle): void {
  if ("extension" in Object(input)) return;
  throw new FunError("BAD_ARGUMENT", "the input must be a handle from open(); was that call awaited?");
}

export class FileOutput implements Output {
  readonly name: string;
  readonly primaryHeader: Header;
  header = new Header();
  reference: Handle | undefined;
  writing = false;

  private readonly extensions: ExtensionSequence;
  /** Our own handle on the reference, which outlives the caller's. */
  private held: Handle | undefined;
  private copying: Copying | undefined;
  /** What `setInputs` said of the next extension. */
  private origin: Origin | undefined;
  private readonly queue = pLimit(1);
  private failure: Error | undefined;
  private finished: Promise<Finished> | undefined;
  private closed: Promise<void> | undefined;

  constructor(private readonly parts: OutputParts) {
    const { sink, writer, format } = parts;
    this.name = redactName(sink.name);
    this.extensions = new ExtensionSequence({
      writer,
      format,
      warn: this.warn,
      check: () => this.checkSound(),
      appending: sink.appending,
      copied: () => this.copying?.input.spec.file,
    });
    this.primaryHeader = this.extensions.primaryHeader;
  }

  async writeTable(input: Handle, given: WriteTableOptions = {}): Promise<void> {
    checkHandle(input);
    const options = this.withTask(given);
    const subset = columnSubset(input, options.columns ?? input.spec.columns);
    const origin = this.originOf([input], options);
    this.keepOthers("table");
    await this.begin(
      cardsForTable(this.held ?? input),
      origin,
      (draft) => this.extensions.copyRows(subset, draft, options),
      options.signal,
    );
  }

  async table(definitions?: ColumnDefinitions, options: TableOptions = {}): Promise<TableOutput> {
    this.checkOpen();
    const plans = planColumns(definitions, options, this.held);
    const columns = plans.map(({ column }) => column);
    const referenceColumns = this.held?.columns ?? [];
    const given = new Set<number>();
    const has = (position: number): boolean => given.has(position) || !referenceColumns.includes(columns[position]);
    this.keepOthers("table");
    const starting = this.begin(cardsForTable(this.held), this.usualOrigin(), (draft) =>
      this.extensions.startTable(columns, draft, { reference: referenceColumns, has }),
    );
    const { header } = this;
    const writer = await starting;
    const writeBatch = (batch: Batch): Promise<void> => this.writeTo(writer, header, batch);
    const table = tableOutput({
      plans,
      referenceColumns,
      defined: definitions !== undefined,
      warn: this.warn,
      writeBatch,
    });
    const note = (values: object | undefined): void => {
      for (const name of Object.keys({ ...values })) given.add(indexOfColumn(columns, name));
    };
    return {
      ...table,
      write: (values, stored) => (note(values), table.write(values, stored)),
      writeRows: (rows, stored) => (note(rows[0]), table.writeRows(rows, stored)),
    };
  }

  async writeImage(
    input: Handle | (ImageDefinition & { data: NumericArray }),
    options: ImageOptions = {},
  ): Promise<void> {
    if (hasPixels(input)) return (await this.startImage(planPixels(input, this.held))).writeRows(input.data, 0);
    checkHandle(input);
    const { allPlanes, settings } = input.spec;
    const asked = keepingScale(
      input,
      this.withTask<ImageOptions>(allPlanes && !settings.plane ? { plane: "all", ...options } : options),
    );
    const grid = input.grid(asked.mask ? { ...asked, type: asked.type ?? "i32" } : asked);
    if (asked.rows) throw new FunError("BAD_ARGUMENT", "an image is written whole: give a section in place of rows");
    this.keepOthers("image");
    await this.begin(
      grid.header,
      this.originOf([input], asked),
      (draft) => this.extensions.copyPixels(input, draft, asked),
      asked.signal,
    );
  }

  async image(definition: ImageDefinition = {}): Promise<ImageOutput> {
    return this.startImage(awaitingBlank(planImage(definition, this.held), this.parts.host));
  }

  async setInputs(inputs: readonly Handle[], options: CoverageOptions = {}): Promise<Coverage | undefined> {
    this.checkOpen();
    inputs.forEach(checkHandle);
    const origin = (this.origin = this.originOf(inputs, options));
    return this.parts.writer.cards === false && !options.always ? undefined : origin.coverage();
  }

  replaces(input?: Handle): boolean {
    return this.parts.isTarget(input?.spec.file);
  }

  isTarget(file: string): boolean {
    return this.parts.isTarget(file);
  }

  /** Has the other extensions of the input's file copied around what is written, unless some are due already. */
  copyAround(input: Handle): void {
    if (this.copying?.due.size) return;
    this.closeInTurn(this.copying?.input);
    this.copying = { input: input.duplicate(), due: new Set(["before", "after"]) };
  }

  /** A name in a dialect brings the other extensions along, where the output takes the place of its own. */
  private keepOthers(kind: Handle["kind"]): void {
    const { held, parts } = this;
    if (held?.spec.keepsOthers && held.kind === kind && parts.writer.many && !parts.sink.appending && !this.copying)
      this.copyAround(held);
  }

  endExtension(): void {
    if (this.writing) this.header = new Header();
    this.writing = false;
  }

  setReference(reference: Handle | undefined, { sameExtension = false } = {}): void {
    this.checkOpen();
    if (reference) checkHandle(reference);
    this.closeInTurn(this.held);
    this.held = reference?.duplicate();
    this.reference = reference;
    if (reference?.spec.copyOthers) this.copyAround(reference);
    if (!sameExtension) this.endExtension();
  }

  async copyReference({ header }: { readonly header?: Header } = {}): Promise<void> {
    const { held } = this;
    if (!held) throw new FunError("BAD_STATE", "there is no reference to copy", { file: this.name });
    this.endExtension();
    await this.inPlace(() => this.extensions.copyWhole(held, header));
  }

  async copyRemaining(): Promise<void> {
    this.endExtension();
    await this.inTurn(this.copier("before", "after"));
  }

  attach(table: AttachedTable): void {
    this.checkOpen();
    const { replaces } = table;
    const side = this.copying && replaces !== undefined && (replaces < this.copying.input.index ? "before" : "after");
    if (side && !this.copying?.due.has(side)) {
      throw new FunError("BAD_STATE", `extension ${replaces} is copied already, and cannot be replaced`, {
        file: this.name,
      });
    }
    this.extensions.attached.set(table, undefined);
  }

  close(): Promise<void> {
    return (this.closed ??= this.finish().then((finished) => finished.close()));
  }

  finish(): Promise<Finished> {
    if (this.finished) return this.finished;
    const { sink } = this.parts;
    const copy = this.copier("before", "after");
    return (this.finished = this.inTurn(async () => {
      await copy();
      await this.extensions.close(this.header);
      await this.releaseInputs();
      // A stream replaces nothing, so it need not wait.
      return sink.finish?.() ?? sink.close().then(() => SENT);
    }).catch(async (error: unknown) => {
      await this.discard();
      throw error;
    }));
  }

  abort(): Promise<void> {
    // A write may be waiting for a reader that has stalled.
    void this.parts.outlet?.abort();
    if (!this.finished) {
      const failure = (this.failure ??= new FunError("ABORTED", "the output was discarded", { file: this.name }));
      const discarded = this.queue(() => this.discard());
      // A later `close()` must not report that the file is in place.
      this.finished = discarded.then(() => Promise.reject(failure));
    }
    // After `finish()` the choice lies with its result.
    return (this.closed ?? this.finished).then(
      () => undefined,
      () => undefined,
    );
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.abort();
  }

  private readonly warn = (message: string): void => this.parts.host.warn(`${this.name}: ${message}`);

  private checkOpen(): void {
    if (this.finished) throw new FunError("BAD_STATE", "the output is closed", { file: this.name });
  }

  private checkSound(): void {
    if (this.failure) throw this.failure;
    throwIfAborted(this.parts.task.signal);
  }

  /** A call's options, with the output's signal beside its own. */
  private withTask<T extends TaskOptions>(options: T): T {
    const { signal: ours, onProgress } = this.parts.task;
    const { signal: own = ours } = options;
    const signal = ours && own && own !== ours ? AbortSignal.any([own, ours]) : own;
    return { ...options, signal, onProgress: options.onProgress ?? onProgress };
  }

  /** Runs calls one at a time. After a failure the file is incomplete, so every later call fails too, `close` included. */
  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    this.checkOpen();
    return this.queue(async () => {
      try {
        this.checkSound();
        return await task();
      } catch (error) {
        throw (this.failure ??= this.parts.outlet?.failure ?? (inFile(error, this.name) as Error));
      }
    });
  }

  /** Runs a task in turn, behind the extensions that stand before the reference's. */
  private inPlace<T>(task: () => Promise<T>): Promise<T> {
    const copy = this.copier("before");
    return this.inTurn(() => copy().then(task));
  }

  /** A task that copies those of the sides that are still due. */
  private copier(...sides: Side[]): () => Promise<void> {
    const { copying } = this;
    const due = sides.filter((side) => copying?.due.delete(side));
    return async () => {
      if (copying) for (const side of due) await this.extensions.copyOthers(copying.input, side);
    };
  }

  private async releaseInputs(): Promise<void> {
    this.origin?.release();
    try {
      await this.extensions.release();
      await this.held?.close();
    } finally {
      await this.copying?.input.close();
    }
  }

  /** Each step is tried, so that no failure leaves a temporary file or a descriptor behind. */
  private async discard(): Promise<void> {
    const { writer, sink } = this.parts;
    for (const step of [() => this.releaseInputs(), async () => writer.abort?.(), () => sink.abort()]) {
      await step().catch(() => undefined);
    }
  }

  /** Calls that wait their turn may still need the handle. */
  private closeInTurn(handle: Handle | undefined): void {
    this.queue(() => handle?.close()).catch(() => undefined);
  }

  private originOf(inputs: readonly Handle[], options: CoverageOptions): Origin {
    return this.origin?.of(inputs, options) ?? new Origin(inputs, options);
  }

  private usualOrigin(): Origin {
    return this.origin ?? new Origin(this.held ? [this.held] : [], {});
  }

  /** Completes the header of the next extension, and starts that in its place. */
  private begin<T>(
    inherited: Header,
    origin: Origin,
    start: (draft: Draft) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    this.checkOpen();
    this.endExtension();
    const { header } = this;
    const own = new Set(header.cards.map(({ key }) => key));
    header.inherit(inherited);
    [this.writing, this.origin] = [true, undefined];
    const copy = this.copier("before");
    return this.inTurn(async () => {
      await untilAborted(this.extensions.describe(header, own, origin), signal);
      await copy();
      return start({ header, inherited, origin });
    });
  }

  private async startImage(plan: ImagePlan): Promise<ImageOutput> {
    const inherited = cardsForImage(this.held, plan.grid);
    const starting = this.begin(inherited, this.usualOrigin(), (draft) => this.extensions.startImage(plan, draft));
    const { header } = this;
    const writer = await starting;
    return imageOutput(plan, (batch) => this.writeTo(writer, header, batch));
  }

  private async writeTo(writer: ExtensionWriter, header: Header, batch: Batch): Promise<void> {
    if (header !== this.header) throw new FunError("BAD_STATE", "this extension has ended", { file: this.name });
    await this.inTurn(() => writer.write(batch));
  }
}
