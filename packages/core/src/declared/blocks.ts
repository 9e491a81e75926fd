import { type Batch, type ColumnData, isVariable } from "../model/batch.js";
import { bytesOf } from "../model/numeric.js";
import type { RowRange } from "../model/plugin.js";
import type { Store } from "../model/source.js";

/** Where a column stands in a stored block. A column of strings has its starts and counts before its bytes. */
interface Part {
  readonly at: number;
  readonly size: number;
  readonly stride: number | undefined;
  readonly littleEndian: boolean;
}

interface StoredBlock {
  readonly position: number;
  readonly size: number;
  readonly firstRow: number;
  readonly length: number;
  readonly parts: readonly Part[];
}

/** The parsed rows of a table, so that one pass is the only one that reads its text. */
export class BlockCache {
  private readonly blocks: StoredBlock[] = [];
  private buffer = new Uint8Array(0);
  private rows = 0;

  constructor(private readonly store: Store) {}

  async add(columns: readonly ColumnData[], length: number): Promise<void> {
    let size = 0;
    const parts = columns.map((data): Part => {
      const stride = isVariable(data) ? undefined : data.stride;
      const part = {
        at: size,
        size: data.bytes.length + (stride ? 0 : 8 * length),
        stride,
        littleEndian: data.littleEndian,
      };
      size += 8 * Math.ceil(part.size / 8);
      return part;
    });
    if (this.buffer.length < size) this.buffer = new Uint8Array(size);
    columns.forEach((data, column) => {
      const { at } = parts[column];
      if (!isVariable(data)) return this.buffer.set(data.bytes, at);
      this.buffer.set(bytesOf(data.starts), at);
      this.buffer.set(bytesOf(data.counts), at + 4 * length);
      this.buffer.set(data.bytes, at + 8 * length);
    });
    this.blocks.push({ position: this.store.size, size, firstRow: this.rows, length, parts });
    this.rows += length;
    await this.store.write(this.buffer.subarray(0, size));
  }

  /** The blocks that have a row in the ranges. */
  async *scan(ranges: readonly RowRange[] = [[0, Infinity]]): AsyncGenerator<Batch> {
    const buffer = new Uint8Array(this.blocks.reduce((most, { size }) => Math.max(most, size), 0));
    let range = 0;
    for (const { position, size, firstRow, length, parts } of this.blocks) {
      while (range < ranges.length && ranges[range][1] <= firstRow) range++;
      if (range === ranges.length) return;
      if (ranges[range][0] >= firstRow + length) continue;
      await this.store.read(buffer.subarray(0, size), position);
      yield { firstRow, length, columns: parts.map((part) => columnOf(buffer, part, length)) };
    }
  }
}

function columnOf(buffer: Uint8Array, { at, size, stride, littleEndian }: Part, length: number): ColumnData {
  if (stride) return { bytes: buffer.subarray(at, at + size), offset: 0, stride, littleEndian };
  return {
    bytes: buffer.subarray(at + 8 * length, at + size),
    starts: new Uint32Array(buffer.buffer, at, length),
    counts: new Uint32Array(buffer.buffer, at + 4 * length, length),
    littleEndian,
  };
}
