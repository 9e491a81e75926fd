import type { Column } from "../columns/column.js";
import { FunError } from "../errors.js";
import type { Handle, ImageOptions, RowsOptions } from "../handle-types.js";
import { Header } from "../header/header.js";
import { descriptiveCards } from "../header/structure.js";
import type { ExtensionLayout, ExtensionWriter, Writer } from "../plugin.js";
import { type ImagePlan, imageOutput, keepingScale, planImage } from "./image.js";
import { type Projection, projectColumns } from "./project.js";
import type { AttachedTable } from "./types.js";

export type Side = "before" | "after";

export interface SequenceParts {
  readonly writer: Writer;
  readonly format: string;
  readonly warn: (message: string) => void;
  /** Throws once the output has failed or is discarded, which stops a long copy. */
  readonly check: () => void;
}

/** The extensions of an output, one after the other. Calls must not overlap. */
export class ExtensionSequence {
  readonly primaryHeader = new Header();
  readonly attached = new Set<AttachedTable>();
  /** The last extension that began. It ends as late as it can, so that its cards may still change. */
  private current: ExtensionWriter | undefined;
  private count = 0;

  constructor(private readonly parts: SequenceParts) {}

  startTable(columns: readonly Column[], header: Header): Promise<ExtensionWriter> {
    return this.start(header, (layout) => this.parts.writer.table({ ...layout, columns }));
  }

  startImage({ shape, pixel }: ImagePlan, header: Header): Promise<ExtensionWriter> {
    const { writer, format } = this.parts;
    return this.start(header, (layout) => {
      if (writer.image) return writer.image({ ...layout, shape, pixel });
      throw new FunError("UNSUPPORTED", `the format ${format} cannot hold an image`);
    });
  }

  async copyRows(projection: Projection, header: Header, options: RowsOptions): Promise<void> {
    const writer = await this.startTable(projection.columns, header);
    for await (const batch of projection.scan(options)) {
      this.parts.check();
      await writer.write(batch);
    }
  }

  async copyPixels(input: Handle, plan: ImagePlan, header: Header, options: ImageOptions): Promise<void> {
    const writer = await this.startImage(plan, header);
    const image = imageOutput(plan, this.parts.warn, (batch) => writer.write(batch));
    for await (const { data, firstRow } of input.imageRows(options)) {
      this.parts.check();
      await image.writeRows(data, firstRow);
    }
  }

  /** Copies an extension without its filter and section. */
  async copyWhole(input: Handle, edited?: Header): Promise<void> {
    if (await this.copyStored(input, edited)) return;
    for await (const whole of input.extensions())
      if (whole.index === input.index) return await this.copy(whole, edited);
  }

  /** Copies the extensions that stand before an input's own, or after it. */
  async copyOthers(input: Handle, side: Side): Promise<void> {
    for await (const other of input.extensions()) {
      if (side === "before" && other.index >= input.index) return;
      if (side === "after" && other.index <= input.index) continue;
      const substitute = [...this.attached].find(({ replaces }) => replaces === other.index);
      await (substitute ? this.writeAttached(substitute) : this.copy(other));
    }
  }

  /** With no extension to hold them, the `pending` cards go to the primary header. */
  async close(pending: Header): Promise<void> {
    for (const table of this.attached) await this.writeAttached(table);
    await this.current?.end();
    if (this.count === 0) for (const card of pending.cards) this.primaryHeader.put(card);
    await this.parts.writer.close(this.primaryHeader);
  }

  private async writeAttached(table: AttachedTable): Promise<void> {
    this.attached.delete(table);
    await (await this.startTable(table.columns, table.header.clone())).write(table.batch);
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
    const { writer, format, check } = this.parts;
    check();
    if (this.count++ > 0 && !writer.many) {
      throw new FunError(
        "UNSUPPORTED",
        `the format ${format} holds one table or image, so it cannot take other extensions`,
      );
    }
    await this.current?.end();
    this.current = undefined;
  }

  private async copyStored({ extension, format }: Handle, edited: Header | undefined): Promise<boolean> {
    const { writer } = this.parts;
    if (!extension.stored || !writer.copy || format !== this.parts.format) return false;
    await this.makeRoom();
    await writer.copy(extension.stored, this.primaryHeader, edited);
    this.primaryHeader.fixSize();
    return true;
  }

  /** Byte for byte within one format, and else by reading and writing its values. */
  private async copy(input: Handle, edited?: Header): Promise<void> {
    if (await this.copyStored(input, edited)) return;
    const { extension } = input;
    const header = descriptiveCards(edited ?? input.header);
    if (extension.kind === "table") {
      await this.copyRows(projectColumns(input), header, {});
    } else if (extension.kind === "image") {
      const options = keepingScale(input, { plane: "all" });
      await this.copyPixels(input, planImage({ grid: input.grid(options) }, input), header, options);
    } else if (extension.reason === undefined && this.count === 0) {
      this.primaryHeader.inherit(header);
    } else {
      const message = `extension ${input.index} of ${input.spec.file} cannot be copied to ${this.parts.format}`;
      throw new FunError("UNSUPPORTED", message);
    }
  }
}
