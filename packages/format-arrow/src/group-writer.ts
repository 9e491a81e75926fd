import {
  type Batch,
  cellBytes,
  type ExtensionWriter,
  FunError,
  isVariable,
  makeCard,
  type Sink,
  selectedCount,
  stringCount,
  type TableLayout,
  tableHeader,
  type Writer,
} from "@funtools-ts/core";
import { fieldOf, restorable, uniqueNames } from "./stored.js";
import { type SchemaColumn, isStringList, listedStrings, type Vector } from "./vector.js";
import { VectorBuilder } from "./vector-builder.js";

/** Writes one of the two formats. `header` gives the text of the FITS header as it is now. It may change the vectors. */
export interface GroupEncoder {
  group(vectors: readonly Vector[], header: () => string): Promise<void>;
  end(header: string): Promise<void>;
}

/** A group ends at either size: large enough to compress and to scan well, small enough to skip and to hold. */
const GROUP_ROWS = 2 ** 17;
const GROUP_BYTES = 2 ** 23;
const STEP_BYTES = 2 ** 19;

/** A writer of one table that gathers its rows into groups. */
export function groupWriter(
  sink: Sink,
  format: string,
  start: (fields: readonly SchemaColumn[]) => GroupEncoder,
): Writer {
  return {
    scaling: true,
    async table(layout) {
      if (layout.columns.length === 0)
        throw new FunError("UNSUPPORTED", `${format} needs a column`, { file: sink.name });
      const fields = uniqueNames(layout.columns).map((name, i) => fieldOf(layout.columns[i], name));
      return new TableWriter(layout, fields, start(fields));
    },
    async close() {},
  };
}

class TableWriter implements ExtensionWriter {
  private readonly builders: VectorBuilder[];
  private counting = new Uint32Array(0);
  /** Each column's longest cell, or the longest string of its lists, which a reader then need not search for. */
  private readonly repeats: number[];

  constructor(
    private readonly layout: TableLayout,
    private readonly fields: readonly SchemaColumn[],
    private readonly encoder: GroupEncoder,
  ) {
    this.builders = layout.columns.map((column) => new VectorBuilder(column));
    this.repeats = layout.columns.map(({ repeat, shape }, i) =>
      isStringList(fields[i]) ? Number(shape?.[0]) : repeat,
    );
  }

  async write(batch: Batch): Promise<void> {
    const { builders } = this;
    const count = selectedCount(batch);
    const selected = batch.selection?.rows ?? this.allRows(count);
    for (let first = 0; first < count; ) {
      const held = builders[0].rows;
      const offered = selected.subarray(first, Math.min(count, first + GROUP_ROWS - held));
      const rows = offered.subarray(0, this.rowsAtOnce(batch, offered));
      builders.forEach((builder, index) => builder.add(batch.columns[index], rows, !batch.selection));
      const [length, isFull] = this.groupLength(held);
      this.noteCounts(batch, rows.subarray(0, length - held));
      first += length - held;
      if (isFull) await this.flush(length);
    }
  }

  async end(): Promise<void> {
    const { rows } = this.builders[0];
    if (rows > 0) await this.flush(rows);
    await this.encoder.end(this.headerText());
  }

  private allRows(count: number): Uint32Array {
    if (this.counting.length < count) this.counting = new Uint32Array(count).map((_, row) => row);
    return this.counting;
  }

  /** How many of the rows to take in one step, so that a huge batch is not copied whole. */
  private rowsAtOnce({ columns: data }: Batch, rows: Uint32Array): number {
    let most = rows.length;
    this.layout.columns.forEach((column, index) => {
      const cells = data[index];
      if (!isVariable(cells)) return void (most = Math.min(most, Math.ceil(STEP_BYTES / cellBytes(column))));
      const room = STEP_BYTES / cellBytes(column, 1);
      for (let i = 0, sum = 0; i < most; i++) if ((sum += cells.counts[rows[i]]) >= room) most = i + 1;
    });
    return most;
  }

  /** A group ends with the row that fills it, however the rows were batched. The first `held` did not. */
  private groupLength(held: number): [rows: number, isFull: boolean] {
    const fills = (rows: number): boolean =>
      rows === GROUP_ROWS || this.builders.reduce((sum, builder) => sum + builder.bytesIn(rows), 0) >= GROUP_BYTES;
    let [low, high] = [held, this.builders[0].rows];
    if (!fills(high)) return [high, false];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (fills(middle)) high = middle;
      else low = middle;
    }
    return [high, true];
  }

  private noteCounts(batch: Batch, rows: Uint32Array): void {
    const { repeats } = this;
    this.layout.columns.forEach(({ type }, index) => {
      const data = batch.columns[index];
      if (type === "string" || !isVariable(data)) return;
      for (let i = 0; i < rows.length; i++) repeats[index] = Math.max(repeats[index], data.counts[rows[i]]);
    });
  }

  private async flush(rows: number): Promise<void> {
    const { fields, repeats } = this;
    const vectors = this.builders.map((builder) => builder.take(rows));
    vectors.forEach((vector, index) => {
      const [field, { offsets, missing }] = [fields[index], vector];
      if (missing && !field.nullable) {
        const { name } = this.layout.columns[index];
        throw new FunError("BAD_DATA", `column ${name} has nulls, but no integer that stands for them`);
      }
      for (let row = 0; offsets && field.type === "string" && row < rows; row++) {
        const length = field.list
          ? listedStrings(vector, row).reduce((most, text) => Math.max(most, text.length), 0)
          : offsets[row + 1] - offsets[row];
        repeats[index] = Math.max(repeats[index], length);
      }
    });
    await this.encoder.group(vectors, () => this.headerText());
  }

  private headerText(): string {
    const columns = this.layout.columns.map((column, i) => {
      const [longest, count] = [this.repeats[i], stringCount(column)];
      if (count === 1) return restorable({ ...column, repeat: longest });
      const shape = [longest, ...(column.shape?.slice(1) ?? [])];
      return { ...column, shape, repeat: Math.max(column.repeat, longest * count) };
    });
    // A blank checksum is one that is not known, which a FITS output then works out again.
    const cards = this.layout.header.cards.map((card) =>
      /^(CHECKSUM|DATASUM)$/.test(card.key) ? makeCard(card.key, "", card.comment) : card,
    );
    const header = tableHeader(columns, { cards }).filter(
      ({ key }) => !/^(XTENSION|BITPIX|NAXIS\d*|PCOUNT|GCOUNT)$/.test(key),
    );
    return `${header.toString()}END`;
  }
}
