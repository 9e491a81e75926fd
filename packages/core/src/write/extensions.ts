import { FunError } from "../errors.js";
import type { Column } from "../model/column.js";
import type { Grid } from "../model/grid.js";
import type { Handle, ImageOptions, RowsOptions } from "../model/handle.js";
import { Header } from "../model/header.js";
import type { ExtensionLayout, ExtensionWriter, Writer } from "../model/plugin.js";
import { descriptiveCards } from "../model/structure.js";
import type { AttachedTable, ImageOutput } from "../model/toolkit.js";
import { distortionTables } from "../read/distortion.js";
import { columnSubset, type ColumnSubset } from "./columns.js";
import type { KeptTable } from "./distortion.js";
import { imageOutput, type ImagePlan, keepingScale, lateBlankWriter, planImage } from "./image.js";
import { applyChanges, attachedGoodTimes, hasColumnsOf, hasPixelsOf, type Origin } from "./origin.js";
import { physicalColumn, physicalWriter } from "./physical.js";
import { mendingColumnRanges, mendingPixelRange } from "./ranges.js";

export type Side = "before" | "after";

interface SequenceParts {
  readonly writer: Writer;
  readonly format: string;
  readonly warn: (message: string) => void;
  /** Throws once the output has failed or is discarded, which stops a long copy. */
  readonly check: () => void;
  readonly appending: boolean;
  /** The file whose other extensions are copied, if there is one. */
  readonly copied: () => string | undefined;
}

/** An extension that is about to begin. */
export interface Draft {
  readonly header: Header;
  /** The cards that it has from an input, and whose data it gets. */
  readonly inherited?: Header;
  readonly origin?: Origin;
}

/** The columns that a table takes over, and which of its own get new values. */
interface Computed {
  readonly reference: readonly Column[];
  readonly has: (position: number) => boolean;
}

/** The extensions of an output, one after the other. Calls must not overlap. */
export class ExtensionSequence {
  readonly primaryHeader = new Header();
  /** Each with the file whose extension it may replace, if that is not just the one being copied. */
  readonly attached = new Map<AttachedTable, string | undefined>();
  /** By file, the true primary headers of inputs whose own no longer describe what is written. */
  private readonly truePrimaries = new Map<string, Header>();
  /** The good times that are attached or written, which several extensions may share. */
  private readonly goodTimes = new Set<string>();
  /** Our own handles on files that may be read when an extension ends, or the output. */
  private sources: Handle[] = [];
  /** The distortion tables that the images name, and the headers of the extensions that are copied anyway. */
  private readonly tables = new Map<string, KeptTable>();
  private readonly copies: Header[] = [];
  private firstCopied: Handle | undefined;
  /** The last extension that began. It ends as late as it can, so that its cards may still change. */
  private current: ExtensionWriter | undefined;
  private count = 0;

  constructor(private readonly parts: SequenceParts) {}

  /** Gives the next extension the true exposure of its rows, and their good times where the format holds them. */
  async describe(header: Header, own: ReadonlySet<string>, origin: Origin): Promise<void> {
    const { writer, format, warn } = this.parts;
    const { inputs, options } = origin;
    await this.endCurrent();
    this.sources = origin.checked.map((input) => input.duplicate());
    const coverage = writer.cards === false && !options.always ? undefined : await origin.coverage();
    if (!coverage) return;
    const [first] = inputs;
    const { file } = first.spec;
    const unknown = coverage.unknown.filter((key) => !own.has(key) && (header.has(key) || !first.header.has(key)));
    applyChanges(header, first.header, coverage.header, own);
    if (coverage.primaryHeader && String(coverage.primaryHeader) !== String(first.primaryHeader)) {
      this.truePrimaries.set(file, coverage.primaryHeader);
    }
    if (unknown.length > 0) {
      first.context.host.warn(
        `the true exposure is not known, so the output has no ${unknown.join(", ")}: ${coverage.lack}`,
      );
    } else if (options.always && (coverage.lack !== undefined || !writer.many)) {
      warn(`it gets no good times: ${coverage.lack ?? `the format ${format} holds one table`}`);
    }
    for (const table of writer.many ? coverage.tables : []) {
      const identity = `${file} ${String(table.header)} ${String(table.intervals)}`;
      if (!this.goodTimes.has(identity))
        this.attached.set({ ...attachedGoodTimes(table), replaces: table.index }, file);
      this.goodTimes.add(identity);
    }
  }

  async release(): Promise<void> {
    const tables = [...this.tables.values()].map(({ source }) => source);
    for (const handle of [...this.sources.splice(0), ...tables, this.firstCopied]) await handle?.close();
  }

  startTable(stored: readonly Column[], { header, origin }: Draft, computed?: Computed): Promise<ExtensionWriter> {
    const { writer } = this.parts;
    return this.start(header, async (layout) => {
      const columns = writer.scaling ? [...stored] : stored.map(physicalColumn);
      let table = await writer.table({ ...layout, columns });
      if (computed) table = mendingColumnRanges(table, columns, computed.reference, computed.has);
      if (!writer.scaling) table = physicalWriter(table, stored);
      return origin?.checking(table, header, hasColumnsOf(stored)) ?? table;
    });
  }

  async startImage(plan: ImagePlan, { header, inherited, origin }: Draft): Promise<ExtensionWriter> {
    const { writer, format } = this.parts;
    const { shape, grid } = plan;
    const input = origin?.inputs.find((one) => one.header === grid?.plane.header);
    if (input) await this.keepTables(input, header, grid);
    return this.start(header, async (common) => {
      const open = writer.image?.bind(writer);
      if (!open) throw new FunError("UNSUPPORTED", `the format ${format} cannot hold an image`);
      const image = await lateBlankWriter(plan, header, async (pixel) => {
        const layout = { ...common, shape, pixel: writer.scaling ? pixel : physicalColumn(pixel) };
        const opened = await open(layout);
        const mending = inherited ? mendingPixelRange(opened, layout, inherited) : opened;
        return writer.scaling ? mending : physicalWriter(mending, [{ ...pixel, repeat: shape[0] }]);
      });
      return origin?.checking(image, header, hasPixelsOf(shape)) ?? image;
    });
  }

  async copyRows(subset: ColumnSubset, draft: Draft, options: RowsOptions): Promise<void> {
    const writer = await this.startTable(subset.columns, draft);
    for await (const batch of subset.scan(options)) {
      this.parts.check();
      await writer.write(batch);
    }
  }

  async copyPixels(input: Handle, draft: Draft, options: ImageOptions): Promise<void> {
    let image: ImageOutput | undefined;
    for await (const { data, firstRow, grid } of input.imageRows(options)) {
      this.parts.check();
      // The type and the BLANK are known only with the first band.
      if (!image) {
        const plan = planImage({ grid }, input);
        const writer = await this.startImage(plan, draft);
        image = imageOutput(plan, (batch) => writer.write(batch));
      }
      await image.writeRows(data, firstRow);
    }
  }

  /** Copies an extension without its filter and section. */
  async copyWhole(input: Handle, edited?: Header): Promise<void> {
    const substitute = edited ? undefined : this.substituteFor(input, input.spec.file);
    if (substitute) return this.writeAttached(substitute);
    await this.keepTables(input, edited);
    if (await this.copyStored(input, edited)) return;
    for await (const whole of input.extensions())
      if (whole.index === input.index) return await this.copy(whole, edited);
  }

  /** Copies the extensions that stand before an input's own, or after it. */
  async copyOthers(input: Handle, side: Side): Promise<void> {
    const { file } = input.spec;
    for await (const other of input.extensions()) {
      if (side === "before" && other.index >= input.index) return;
      if (side === "after" && other.index <= input.index) continue;
      const substitute = this.substituteFor(other, file) ?? this.substituteFor(other, undefined);
      if (substitute) await this.writeAttached(substitute);
      else await this.copy(other, other.index === 0 ? this.truePrimaries.get(file) : undefined);
    }
  }

  /** With no extension to hold them, the `pending` cards go to the primary header. */
  async close(pending: Header): Promise<void> {
    for (const table of this.attached.keys())
      if (this.parts.writer.many || !table.optional) await this.writeAttached(table);
    if (this.tables.size > 0) await this.writeTables();
    await this.endCurrent();
    if (this.count === 0) for (const card of pending.cards) this.primaryHeader.put(card);
    await this.parts.writer.close(this.primaryHeader);
  }

  private async keepTables(input: Handle, cards: Header | undefined, grid?: Grid): Promise<void> {
    const { writer, appending, copied } = this.parts;
    const named = writer.many && input.kind === "image" ? await distortionTables(input, grid) : [];
    const tables = named.filter(({ key }) => !cards || cards.has(key) || cards.has("AXISCORR"));
    if (tables.length === 0) return;
    const moved = grid !== undefined && (grid.x0 !== 1 || grid.y0 !== 1 || grid.block > 1);
    const isTaken = appending || (copied() !== undefined && (moved || copied() !== input.spec.file));
    await (await import("./distortion.js")).keepTables(this.tables, input, tables, { cards, moved, isTaken });
  }

  private async writeTables(): Promise<void> {
    const copies = this.copies.map((await import("./distortion.js")).extensionName);
    for (const [name, { source, anew }] of this.tables) {
      if (anew) {
        const plan = planImage({ shape: anew.table.shape, type: "f32" }, undefined);
        const writer = await this.startImage(plan, anew);
        await imageOutput(plan, (batch) => writer.write(batch)).writeRows(anew.table.shifts, 0);
      } else if (!copies.includes(name)) await this.copy(source);
    }
  }

  private substituteFor({ index }: Handle, file: string | undefined): AttachedTable | undefined {
    return [...this.attached].find(([{ replaces }, of]) => replaces === index && of === file)?.[0];
  }

  private async writeAttached(table: AttachedTable): Promise<void> {
    this.attached.delete(table);
    await (await this.startTable(table.columns, { header: table.header.clone() })).write(table.batch);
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
    await this.endCurrent();
  }

  private async endCurrent(): Promise<void> {
    if (!this.current) return;
    await this.current.end();
    this.current = undefined;
    for (const handle of this.sources.splice(0)) await handle.close();
  }

  private async copyStored(input: Handle, edited: Header | undefined): Promise<boolean> {
    const { writer } = this.parts;
    const { extension, format } = input;
    if (!extension.stored || !writer.copy || format !== this.parts.format) return false;
    // The writer may want what follows that file's last extension.
    if (this.count === 0) this.firstCopied = input.duplicate();
    this.copies.push(input.header);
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
      await this.copyRows(columnSubset(input), { header }, {});
    } else if (extension.kind === "image") {
      await this.copyPixels(input, { header }, keepingScale(input, { plane: "all" }));
    } else if (extension.reason === undefined && this.count === 0) {
      this.primaryHeader.inherit(header);
    } else {
      const message = `extension ${input.index} of ${input.spec.file} cannot be copied to ${this.parts.format}`;
      throw new FunError("UNSUPPORTED", message);
    }
  }
}
