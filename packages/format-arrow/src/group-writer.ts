import {
  type Batch,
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
import { fieldOf, restorable, toVector, uniqueNames } from "./stored.js";
import { type SchemaColumn, isStringList, joinVectors, listedStrings, type Vector } from "./vector.js";

/** Writes one of the two formats. `header` gives the text of the FITS header as it is now. */
export interface GroupEncoder {
  group(vectors: readonly Vector[], header: () => string): Promise<void>;
  end(header: string): Promise<void>;
}

/** A group ends at either size: large enough to compress and to scan well, small enough to skip and to hold. */
const GROUP_ROWS = 2 ** 17;
const GROUP_BYTES = 2 ** 23;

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
  private parts: Vector[][];
  private rows = 0;
  private bytes = 0;
  /** Each column's longest cell, or the longest string of its lists, which a reader then need not search for. */
  private readonly repeats: number[];

  constructor(
    private readonly layout: TableLayout,
    private readonly fields: readonly SchemaColumn[],
    private readonly encoder: GroupEncoder,
  ) {
    this.parts = fields.map(() => []);
    this.repeats = layout.columns.map(({ repeat, shape }, i) =>
      isStringList(fields[i]) ? Number(shape?.[0]) : repeat,
    );
  }

  async write(batch: Batch): Promise<void> {
    const count = selectedCount(batch);
    const selected = batch.selection?.rows ?? new Uint32Array(count).map((_, row) => row);
    for (let first = 0; first < count; ) {
      const rows = selected.subarray(first, Math.min(count, first + GROUP_ROWS - this.rows));
      this.add(batch, rows);
      first += rows.length;
      if (this.rows === GROUP_ROWS || this.bytes >= GROUP_BYTES) await this.flush();
    }
  }

  async end(): Promise<void> {
    if (this.rows > 0) await this.flush();
    await this.encoder.end(this.headerText());
  }

  private add(batch: Batch, rows: Uint32Array): void {
    this.layout.columns.forEach((column, index) => {
      const data = batch.columns[index];
      const vector = toVector(column, data, rows);
      if (vector.missing && !this.fields[index].nullable) {
        throw new FunError("BAD_DATA", `column ${column.name} has nulls, but no integer that stands for them`);
      }
      const { offsets } = vector;
      for (let i = 0; offsets && i < rows.length; i++) {
        const length = isStringList(this.fields[index])
          ? listedStrings(vector, i).reduce((most, text) => Math.max(most, text.length), 0)
          : column.type === "string"
            ? offsets[i + 1] - offsets[i]
            : isVariable(data)
              ? data.counts[rows[i]]
              : 0;
        this.repeats[index] = Math.max(this.repeats[index], length);
      }
      this.parts[index].push(vector);
      this.bytes += vector.values.byteLength;
    });
    this.rows += rows.length;
  }

  private async flush(): Promise<void> {
    const vectors = this.parts.map(joinVectors);
    [this.parts, this.rows, this.bytes] = [this.fields.map(() => []), 0, 0];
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
