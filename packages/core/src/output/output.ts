import type { Batch } from "../batch/batch.js";
import type { Column } from "../columns/column.js";
import { FunError, inFile } from "../errors.js";
import type { Handle, ImageOptions } from "../handle-types.js";
import { Header } from "../header/header.js";
import { descriptiveCards } from "../header/structure.js";
import type { Sink } from "../io/types.js";
import { type NumericArray, typeOfArray } from "../numeric.js";
import type { ExtensionLayout, ExtensionWriter, Writer } from "../plugin.js";
import { type ImagePlan, imageOutput, keepingScale, planImage } from "./image.js";
import { cardsForImage, cardsForTable } from "./inherit.js";
import { type Projection, planColumns, projectColumns, tableOutput } from "./table.js";
import type {
  ColumnDefinitions,
  ImageDefinition,
  ImageOutput,
  Output,
  TableOptions,
  TableOutput,
  WriteTableOptions,
} from "./types.js";

/** An input whose other extensions go around what is written. */
interface Copying {
  readonly input: Handle;
  before: boolean;
  after: boolean;
}

export class FileOutput implements Output {
  readonly name: string;
  readonly primaryHeader = new Header();
  header = new Header();
  reference: Handle | undefined;
  writing = false;

  /** Our own handle on the reference, which outlives the caller's. */
  private held: Handle | undefined;
  private copying: Copying | undefined;
  /** The last extension that began. It ends as late as it can, so that its cards may still change. */
  private current: ExtensionWriter | undefined;
  private extensions = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private failure: Error | undefined;
  private finished: Promise<void> | undefined;

  constructor(
    private readonly sink: Sink,
    private readonly writer: Writer,
    private readonly format: string,
  ) {
    this.name = sink.name;
  }

  async writeTable(input: Handle, options: WriteTableOptions = {}): Promise<void> {
    const projection = projectColumns(input, options.columns ?? input.spec.columns);
    const header = this.begin(cardsForTable(this.held ?? input));
    await this.inTurn(() => this.copyBefore().then(() => this.copyRows(projection, header, options)));
  }

  async table(definitions?: ColumnDefinitions, options: TableOptions = {}): Promise<TableOutput> {
    const plans = planColumns(definitions, options, this.held);
    const columns = plans.map(({ column }) => column);
    const referenceColumns = this.held?.columns ?? [];
    const header = this.begin(cardsForTable(this.held));
    const writer = await this.inTurn(() => this.copyBefore().then(() => this.startTable(columns, header)));
    return tableOutput(plans, referenceColumns, (batch) => this.writeTo(writer, header, batch));
  }

  async writeImage(
    input: Handle | (ImageDefinition & { data: NumericArray }),
    options: ImageOptions = {},
  ): Promise<void> {
    if ("data" in input) {
      const { data, grid } = input;
      const plan = planImage({ ...input, type: input.type ?? typeOfArray(data) }, this.held);
      const pixels = plan.shape.reduce((product, length) => product * length, 1);
      if (data.length !== pixels) {
        throw new FunError(
          "BAD_ARGUMENT",
          `an image of ${plan.shape.join(" by ")} has ${pixels} pixels, not ${data.length}`,
        );
      }
      return (await this.image({ shape: plan.shape, type: plan.pixel.type, grid })).writeRows(data, 0);
    }
    const asked = keepingScale(input, options);
    const grid = input.grid(asked.mask ? { ...asked, type: asked.type ?? "i32" } : asked);
    if (asked.rows) throw new FunError("BAD_ARGUMENT", "an image is written whole: give a section in place of rows");
    const header = this.begin(grid.header);
    await this.inTurn(() =>
      this.copyBefore().then(() => this.copyPixels(input, planImage({ grid }, input), header, asked)),
    );
  }

  async image(definition: ImageDefinition = {}): Promise<ImageOutput> {
    const plan = planImage(definition, this.held);
    const header = this.begin(cardsForImage(this.held, plan.grid));
    const writer = await this.inTurn(() => this.copyBefore().then(() => this.startImage(plan, header)));
    return imageOutput(plan, (batch) => this.writeTo(writer, header, batch));
  }

  endExtension(): void {
    if (this.writing) this.header = new Header();
    this.writing = false;
  }

  setReference(reference: Handle | undefined, { sameExtension = false } = {}): void {
    this.checkOpen();
    const old = this.held;
    this.held = reference?.duplicate();
    this.reference = reference;
    if (reference?.spec.copyOthers && !this.copying) {
      this.copying = { input: reference.duplicate(), before: false, after: false };
    }
    if (!sameExtension) this.endExtension();
    // Calls that wait their turn may still need the old reference.
    if (old) this.queue = this.queue.then(() => old.close()).catch(() => undefined);
  }

  async copyReference({ header }: { readonly header?: Header } = {}): Promise<void> {
    const { held } = this;
    if (!held) throw new FunError("BAD_STATE", "there is no reference to copy", { file: this.name });
    this.endExtension();
    await this.inTurn(async () => {
      await this.copyBefore();
      for await (const whole of held.extensions())
        if (whole.index === held.index) return this.copyExtension(whole, header);
    });
  }

  async copyRemaining(): Promise<void> {
    this.endExtension();
    await this.inTurn(() => this.copyAfter());
  }

  close(): Promise<void> {
    return (this.finished ??= this.inTurn(async () => {
      await this.copyAfter();
      await this.current?.end();
      // With no extension to hold them, the cards go to the primary header.
      if (this.extensions === 0) for (const card of this.header.cards) this.primaryHeader.put(card);
      await this.writer.close(this.primaryHeader);
      await this.releaseInputs();
      await this.sink.close();
    }).catch(async (error: unknown) => {
      await this.discard();
      throw error;
    }));
  }

  abort(): Promise<void> {
    if (this.finished) return this.finished.catch(() => undefined);
    this.failure ??= new FunError("ABORTED", "the output was discarded", { file: this.name });
    return (this.finished = this.queue.then(() => this.discard()));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.abort();
  }

  private checkOpen(): void {
    if (this.finished) throw new FunError("BAD_STATE", "the output is closed", { file: this.name });
  }

  /** Runs calls one at a time. After a failure the file is incomplete, so every later call fails too, `close` included. */
  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    this.checkOpen();
    const result = this.queue.then(async () => {
      if (this.failure) throw this.failure;
      try {
        return await task();
      } catch (error) {
        throw (this.failure ??= inFile(error, this.name) as Error);
      }
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async releaseInputs(): Promise<void> {
    await this.held?.close();
    await this.copying?.input.close();
  }

  private async discard(): Promise<void> {
    await this.releaseInputs();
    await this.writer.abort?.();
    await this.sink.abort();
  }

  /** Completes the header of the extension that is about to begin. */
  private begin(inherited: Header): Header {
    this.checkOpen();
    this.endExtension();
    this.header.inherit(inherited);
    this.writing = true;
    return this.header;
  }

  private async start(
    header: Header,
    open: (layout: ExtensionLayout) => Promise<ExtensionWriter>,
  ): Promise<ExtensionWriter> {
    await this.makeRoom();
    header.fixSize();
    this.current = await open({ header, primary: this.primaryHeader });
    this.primaryHeader.fixSize();
    return this.current;
  }

  private async makeRoom(): Promise<void> {
    if (this.extensions++ > 0 && !this.writer.many) {
      throw new FunError(
        "UNSUPPORTED",
        `the format ${this.format} holds one table or image, so it cannot take other extensions`,
      );
    }
    await this.current?.end();
    this.current = undefined;
  }

  private startTable(columns: readonly Column[], header: Header): Promise<ExtensionWriter> {
    return this.start(header, (layout) => this.writer.table({ ...layout, columns }));
  }

  private startImage({ shape, pixel }: ImagePlan, header: Header): Promise<ExtensionWriter> {
    return this.start(header, (layout) => {
      if (this.writer.image) return this.writer.image({ ...layout, shape, pixel });
      throw new FunError("UNSUPPORTED", `the format ${this.format} cannot hold an image`);
    });
  }

  private async writeTo(writer: ExtensionWriter, header: Header, batch: Batch): Promise<void> {
    if (header !== this.header) throw new FunError("BAD_STATE", "this extension has ended", { file: this.name });
    await this.inTurn(() => writer.write(batch));
  }

  private async copyRows(projection: Projection, header: Header, options: WriteTableOptions): Promise<void> {
    const writer = await this.startTable(projection.columns, header);
    for await (const batch of projection.scan(options)) {
      if (this.failure) throw this.failure;
      await writer.write(batch);
    }
  }

  private async copyPixels(input: Handle, plan: ImagePlan, header: Header, options: ImageOptions): Promise<void> {
    const writer = await this.startImage(plan, header);
    const image = imageOutput(plan, (batch) => writer.write(batch));
    for await (const { data, firstRow } of input.imageRows(options)) {
      if (this.failure) throw this.failure;
      await image.writeRows(data, firstRow);
    }
  }

  private async copyBefore(): Promise<void> {
    const { copying } = this;
    if (!copying || copying.before) return;
    copying.before = true;
    for await (const other of copying.input.extensions()) {
      if (other.index >= copying.input.index) break;
      await this.copyExtension(other);
    }
  }

  private async copyAfter(): Promise<void> {
    const { copying } = this;
    if (!copying || copying.after) return;
    await this.copyBefore();
    copying.after = true;
    for await (const other of copying.input.extensions()) {
      if (other.index > copying.input.index) await this.copyExtension(other);
    }
  }

  /** Byte for byte within one format, and else by reading and writing its values. */
  private async copyExtension(input: Handle, edited?: Header): Promise<void> {
    const { extension } = input;
    const header = descriptiveCards(edited ?? input.header);
    if (extension.stored && this.writer.copy && input.format === this.format) {
      await this.makeRoom();
      await this.writer.copy(extension.stored, this.primaryHeader, edited);
      this.primaryHeader.fixSize();
    } else if (extension.kind === "table") {
      await this.copyRows(projectColumns(input), header, {});
    } else if (extension.kind === "image") {
      const options = keepingScale(input, { plane: "all" });
      await this.copyPixels(input, planImage({ grid: input.grid(options) }, input), header, options);
    } else if (extension.reason === undefined && this.extensions === 0) {
      this.primaryHeader.inherit(header);
    } else {
      throw new FunError(
        "UNSUPPORTED",
        `extension ${input.index} of ${input.spec.file} cannot be copied to ${this.format}`,
      );
    }
  }
}
