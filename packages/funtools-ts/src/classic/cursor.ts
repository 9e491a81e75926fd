import {
  type Batch,
  cellBytes,
  encodeRecords,
  FunError,
  type Handle,
  infoOf,
  keepRows,
  packedLayout,
  type RecordLayout,
} from "@funtools-ts/core";
import { pseudoValues, recordColumns } from "@funtools-ts/core/internal";

/** Rows that follow each other in a kept batch. */
export interface Piece {
  readonly batch: Batch;
  readonly start: number;
  readonly count: number;
}

export function rowsIn(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { count }) => sum + count, 0);
}

/** The position in a table, and the stored form of the rows that were read last. */
export class Cursor {
  private scan: AsyncIterator<Batch> | undefined;
  private batch: Batch | undefined;
  private position = 0;
  /** The row of the file, from 0, after the last one that was read or passed over. */
  private row = 0;
  private transparent: boolean | undefined;
  private failure: Error | undefined;
  private last: readonly Piece[] = [];
  /** FUN_RAWBUF, once the program has it or has set it. It may change at any time. */
  private records: Uint8Array | null | undefined;
  private knownLayout: RecordLayout | undefined;
  private readonly ownRecords = new WeakMap<Uint8Array, readonly Piece[]>();

  constructor(private readonly handle: Handle) {}

  /** The next rows, at most `limit`. Only the first call settles `transparent`. */
  async next(limit: number, transparent: boolean): Promise<readonly Piece[]> {
    // A scan that has failed would go on as one that has ended.
    if (this.failure) throw this.failure;
    const pieces: Piece[] = [];
    for (let wanted = limit; wanted > 0; ) {
      if (!this.batch || this.position === this.batch.length) await this.advance(transparent);
      if (!this.batch) break;
      const count = Math.min(wanted, this.batch.length - this.position);
      pieces.push({ batch: this.batch, start: this.position, count });
      this.position += count;
      this.row = pseudoValues("$n", this.batch)[this.position - 1];
      wanted -= count;
    }
    if (pieces.length > 0) [this.last, this.records] = [pieces, undefined];
    return pieces;
  }

  /** Goes to a row of the file, counted from 0, and gives the one that it was at. */
  async seek(row: number): Promise<number> {
    const from = this.row;
    await this.close();
    [this.row, this.scan, this.batch, this.failure] = [row, undefined, undefined, undefined];
    return from;
  }

  /** The rows that a merge pairs with. Those that are `fleeting` must be written before the program goes on. */
  stored(): { readonly pieces: readonly Piece[]; readonly fleeting: boolean } {
    const { records, handle } = this;
    if (!records) return { pieces: records === null ? [] : this.last, fleeting: false };
    if (handle.columns.some(({ variable }) => variable)) {
      const pieces = this.ownRecords.get(records);
      if (pieces) return { pieces, fleeting: false };
      throw new FunError("UNSUPPORTED", "a copy of FUN_RAWBUF lacks the cells of variable columns", {
        file: handle.name,
      });
    }
    const layout = this.layout();
    const count = Math.floor(records.length / layout.stride);
    const batch = { firstRow: 0, length: count, columns: recordColumns(records, layout) };
    return { pieces: [{ batch, start: 0, count }], fleeting: true };
  }

  get rawBuffer(): Uint8Array | null {
    if (this.records === undefined && this.last.length > 0) this.records = this.encodeLast();
    return this.records ?? null;
  }

  set rawBuffer(records: Uint8Array | null) {
    if (records !== null && !(records instanceof Uint8Array)) {
      throw new FunError("BAD_ARGUMENT", "FUN_RAWBUF is a Uint8Array or null");
    }
    this.records = records;
  }

  async close(): Promise<void> {
    await this.scan?.return?.();
  }

  private async advance(transparent: boolean): Promise<void> {
    try {
      const { handle, row } = this;
      const range = row > 0 ? ([row, Number.MAX_SAFE_INTEGER] as const) : undefined;
      this.scan ??= handle
        .scan({ regions: true, transparent: (this.transparent ??= transparent), range })
        [Symbol.asyncIterator]();
      const next = await this.scan.next();
      this.batch = next.done ? undefined : keepRows(this.handle.columns, next.value);
      this.position = 0;
    } catch (error) {
      throw (this.failure = error as Error);
    }
  }

  private layout(): RecordLayout {
    if (this.knownLayout) return this.knownLayout;
    const { columns } = this.handle;
    const { littleEndian, rowBytes } = infoOf(this.handle);
    const fixed = columns.filter(({ variable }) => !variable);
    const descriptor = (rowBytes - packedLayout(fixed, false).stride) / (columns.length - fixed.length);
    return (this.knownLayout = packedLayout(columns, littleEndian, (column) =>
      column.variable ? descriptor : cellBytes(column),
    ));
  }

  private encodeLast(): Uint8Array {
    const layout = this.layout();
    const records = new Uint8Array(rowsIn(this.last) * layout.stride);
    let at = 0;
    for (const { batch, start, count } of this.last) {
      const selection = { count, rows: Uint32Array.from({ length: count }, (_, i) => start + i) };
      encodeRecords(this.handle.columns, layout, { ...batch, selection }, records.subarray(at));
      at += count * layout.stride;
    }
    this.ownRecords.set(records, this.last);
    return records;
  }
}
