import {
  type Card,
  type Header,
  type Host,
  imageHeader,
  type NumericType,
  type Output,
  tableHeader,
  type TableOutput,
} from "@funtools-ts/core";
import type { ImageOutput } from "@funtools-ts/core/internal";
import { rowsIn } from "./cursor.js";
import type { Input } from "./input.js";
import { RowStage } from "./row-stage.js";
import { type Selection, tableDefinition } from "./selection.js";
import { State, stateOf } from "./state.js";
import type { Fun } from "./types.js";

interface OpenTable {
  readonly output: TableOutput;
  readonly stage: RowStage;
  readonly merges: boolean;
  /** Whether a merge writes `$region` or `$n` of the rows that were read. */
  readonly numbered: boolean;
}

interface ImageSize {
  readonly width: number;
  readonly height: number;
  readonly type: NumericType;
}

const NO_COLUMNS = 'rows need a column that is selected with the mode "w", or a table as the reference';

/** An output, with C's natural order: the first data start an extension, and a flush ends it. */
export class Target extends State {
  reference: Input | undefined;
  /** Rows put into the table under way. */
  rowCount = 0;
  /** The header of the extension that a flush has ended, while its cards can still change. */
  flushedHeader: Header | undefined;
  /** Whether a reference has other extensions that are still to be copied. */
  private copies = false;
  private table: OpenTable | undefined;
  private image: ImageOutput | undefined;
  /** Whether a flush must write the header of a table that got no rows. */
  private owesTable = false;
  /** Whether the handle's own selection has served an extension, so that a reference's now wins over it. */
  private spent = false;
  /** Rows that were accepted and are being written. If that fails the file is incomplete, and so every later call fails. */
  private draining: Promise<void> | undefined;

  constructor(
    readonly output: Output,
    host: Host,
    reference: Input | undefined,
  ) {
    super(output.name, host);
    this.link(reference);
    this.owesTable = true;
  }

  get columns(): Selection | undefined {
    const inherited = this.reference?.handle.kind === "table" ? this.reference.columns : undefined;
    return this.spent ? (inherited ?? this.selection) : (this.selection ?? inherited);
  }

  /** The header with the cards that describe the data, once those have begun. */
  get fullHeader(): Header {
    const { table, image, rowCount } = this;
    const { cards } = this.output.header;
    if (table) return tableHeader(table.output.columns, { rowCount, cards });
    return image ? imageHeader({ name: "", type: image.type, repeat: 1 }, image.shape, { cards }) : this.output.header;
  }

  select(selection: Selection): void {
    this.checkIdle();
    this.selection = selection;
    this.spent = false;
    this.owesTable ||= !this.output.writing;
  }

  setReference(reference: Input | undefined, sameExtension: boolean): void {
    if (sameExtension) this.checkIdle();
    else this.restart();
    this.output.setReference(reference?.handle, { sameExtension });
    this.link(reference);
    if (!sameExtension) this.owesTable = reference !== undefined || this.owesTable;
  }

  /** Ends the extension from a call that cannot wait. */
  restart(): void {
    this.checkIdle();
    this.endExtension();
    this.flushedHeader = undefined;
  }

  async putRows(rows: readonly object[] | Record<string, unknown>, count: number, index: number): Promise<void> {
    if (this.draining) await this.drained();
    if (!this.table && !this.writesColumns()) throw this.error("BAD_STATE", NO_COLUMNS);
    const { stage, merges, numbered } = this.table ?? (await this.startTable());
    if (!merges) {
      await stage.add(rows, 0, count);
    } else {
      if (!this.reference) throw this.error("BAD_STATE", "a merge needs a reference");
      const { pieces, fleeting } = this.reference.cursor.stored();
      if (fleeting && numbered) throw this.error("UNSUPPORTED", "FUN_RAWBUF holds no region or row numbers to merge");
      if (!Number.isInteger(index) || index < 0 || index + count > rowsIn(pieces)) {
        const asked = `${count} rows from index ${index}`;
        throw this.error("BAD_ARGUMENT", `${asked} cannot merge with the ${rowsIn(pieces)} that were read last`);
      }
      let [skip, done] = [index, 0];
      for (const { batch, start, count: held } of pieces) {
        const part = Math.min(held - skip, count - done);
        if (part > 0) await stage.add(rows, done, part, { batch, start: start + skip, count: part });
        done += Math.max(0, part);
        skip = Math.max(0, skip - held);
      }
      if (fleeting) await stage.flush();
    }
    this.rowCount += count;
  }

  /** The image that rows go to. A whole image always starts an extension. */
  async imageFor(size: ImageSize, whole: boolean): Promise<ImageOutput> {
    const { image, reference } = this;
    if (image && !whole) {
      const [width, height = 1] = image.shape;
      if (size.width === width && size.height === height && size.type === image.type) return image;
      throw this.error(
        "BAD_ARGUMENT",
        `the image under way is ${width} by ${height} of type ${image.type}: flush it first`,
      );
    }
    this.endExtension();
    await this.drained();
    const read = reference?.gridRead;
    const grid = read?.type === size.type ? read : reference?.grid && reference.handle.grid({ type: size.type });
    const started = await this.output.image({ ...size, grid });
    this.owesTable = false;
    return (this.image = started);
  }

  /** The size and type that zeros stand for. */
  imageDefaults(whole: boolean): ImageSize | undefined {
    const { image, reference } = this;
    if (image && !whole) return { width: image.shape[0], height: image.shape.at(1) ?? 1, type: image.type };
    const grid = reference?.grid;
    return grid && { width: grid.width, height: grid.height, type: reference.pixelType };
  }

  async flush(copy: "remaining" | "reference" | undefined): Promise<void> {
    const owes = copy !== "reference" && this.owesTable && !this.output.writing;
    if (owes && this.writesColumns()) await this.startTable();
    else if (owes) await this.copyBareHeader();
    this.endExtension();
    await this.drained();
    this.owesTable = false;
    if (copy === "reference") {
      this.flushedHeader = undefined;
      await this.output.copyReference();
    } else if (copy === "remaining" && this.copies) {
      this.copies = false;
      this.flushedHeader = undefined;
      await this.output.copyRemaining();
    }
  }

  protected async release(): Promise<void> {
    try {
      const { cards } = this.output.header;
      // What was put after the last flush has no later extension to go to.
      if (!this.output.writing && !this.owesTable && this.flushedHeader) for (const card of cards) this.putLate(card);
      await this.flush("remaining");
      await this.output.close();
    } finally {
      await this.output.abort();
    }
  }

  /** A reference that is only a header has no data to start its extension. The program's cards join its own. */
  private async copyBareHeader(): Promise<void> {
    const { output, reference } = this;
    const extension = reference?.handle.extension;
    if (extension?.kind !== "other" || extension.reason !== undefined) return;
    await this.drained();
    const cards = [...output.header.cards];
    const header = cards.length > 0 ? extension.header.clone() : undefined;
    for (const card of cards) {
      header?.put(card);
      output.header.delete(card.key);
    }
    this.flushedHeader = undefined;
    await output.copyReference({ header });
  }

  private putLate(card: Card): void {
    const old = card.type === "commentary" ? undefined : this.flushedHeader?.card(card.key);
    if (old && old.text.length >= card.text.length) this.flushedHeader?.replace(old, card);
    else this.warn(`${card.key || "a blank card"} was put after the last extension, and is not written`);
  }

  private link(reference: Input | undefined): void {
    this.reference = reference;
    this.copies ||= reference?.handle.spec.copyOthers ?? false;
  }

  private writesColumns(): boolean {
    const { columns } = this;
    return columns !== undefined && (columns.merge !== undefined || tableDefinition(columns).fields.length > 0);
  }

  private async startTable(): Promise<OpenTable> {
    const { fields, definitions, options } = tableDefinition(this.columns as Selection);
    const wrapping = { ...options, onOverflow: "wrap" } as const;
    this.endExtension();
    const output = await this.output.table(definitions, wrapping);
    const stage = new RowStage(output, fields);
    const numbered = typeof options.columns === "object" && options.columns.some((name) => name.startsWith("$"));
    [this.owesTable, this.rowCount] = [false, 0];
    return (this.table = { output, stage, merges: options.merge !== undefined, numbered });
  }

  private endExtension(): void {
    const { output, table } = this;
    if (!output.writing) return;
    if (table) {
      // The write takes its turn at once, so it comes before whatever follows.
      this.draining = Promise.all([this.draining, table.stage.flush()]).then(() => undefined);
      this.draining.catch(() => undefined);
      this.spent = true;
    }
    this.flushedHeader = output.header;
    this.table = this.image = undefined;
    output.endExtension();
  }

  private async drained(): Promise<void> {
    await this.draining;
    this.draining = undefined;
  }
}

export function targetOf(fun: Fun): Target {
  const state = stateOf(fun);
  if (state instanceof Target) return state;
  throw state.error("BAD_ARGUMENT", "the handle was opened for reading, where one for writing is needed");
}
