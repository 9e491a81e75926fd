import { FunError, throwIfAborted } from "../errors.js";
import { type Batch, type ColumnData, stridedOf } from "../model/batch.js";
import { type Card, makeCard } from "../model/card.js";
import { cellBytes, type Column } from "../model/column.js";
import type { Limits } from "../model/limits.js";
import type { ScanRequest, TableExtension } from "../model/plugin.js";
import type { Store } from "../model/source.js";
import { columnsFromHeader, tableHeader } from "../model/structure.js";
import { BlockCache } from "./blocks.js";
import { CellCollector, type CollectedBlock, type DeclaredColumn } from "./collector.js";

const BLOCK_ROWS = 2 ** 14;
const BLOCK_BYTES = 2 ** 21;
/** Padding may make a block far larger than it was as text, and it is then given in parts. */
const BATCH_BYTES = 2 ** 24;

/**
 * A table that is parsed once, into scratch space, as only its last row settles its columns. For each row, fill the
 * `cells` and call `endRow()`; now and then await `drain()`.
 */
export class DeclaredTable {
  readonly cells: readonly CellCollector[];
  rowCount = 0;

  private readonly cache: BlockCache;
  private readonly waiting: { readonly parts: readonly ColumnData[]; readonly rows: number }[] = [];
  private rows = 0;
  private bytes = 0;

  constructor(
    columns: readonly DeclaredColumn[],
    store: Store,
    private readonly limits: Limits,
  ) {
    within(columns.length, limits.columns, "columns");
    this.checkRow(columns);
    this.cells = columns.map((column) => new CellCollector(column));
    this.cache = new BlockCache(store);
  }

  endRow(): void {
    for (const cell of this.cells) this.bytes += 4 + cell.end();
    this.rowCount++;
    if (++this.rows === BLOCK_ROWS || this.bytes > BLOCK_BYTES) this.endBlock();
  }

  /** Stores the blocks that are full. It may be called in the middle of a row. */
  async drain(): Promise<void> {
    for (const { parts, rows } of this.waiting.splice(0)) await this.cache.add(parts, rows);
  }

  /** Without an EXTNAME among the cards, the table is called EVENTS. */
  async finish(cards: readonly Card[]): Promise<TableExtension> {
    this.endBlock();
    await this.drain();
    const { rowCount } = this;
    const own = this.cells.map((cell) => cell.settled());
    this.checkRow(own);
    within(cards.length, this.limits.headerCards, "header cards");
    const named = cards.some(({ key }) => key === "EXTNAME") ? cards : [makeCard("EXTNAME", "EVENTS"), ...cards];
    const header = tableHeader(own, { rowCount, cards: named });
    if (header.cards.some(({ type, text }) => type === "string" && text.length > 80))
      header.set("LONGSTRN", "OGIP 1.0");
    // The cards may give a column its limits or a WCS by its number.
    const columns = columnsFromHeader(header).map(({ min, max, binSize, digits, keywords }, i) => ({
      ...own[i],
      ...{ min, max, binSize, digits, keywords: keywords ?? own[i].keywords },
    }));
    return { kind: "table", header, columns, rowCount, scan: (request) => this.scan(columns, request) };
  }

  private async *scan(
    columns: readonly Column[],
    { columns: chosen, rowRanges, signal }: ScanRequest,
  ): AsyncGenerator<Batch> {
    const wanted = chosen ?? columns.map((_, index) => index);
    const step = Math.ceil(BATCH_BYTES / wanted.reduce((sum, index) => sum + cellBytes(columns[index]), 1));
    throwIfAborted(signal);
    for await (const { firstRow, length, columns: parts } of this.cache.scan(rowRanges)) {
      const readers = wanted.map((index) => {
        const block: CollectedBlock = [parts[3 * index].bytes, parts[3 * index + 1].bytes, parts[3 * index + 2].bytes];
        return this.cells[index].reader(columns[index], block);
      });
      for (let from = 0; from < length; from += step) {
        const to = Math.min(length, from + step);
        const data: ColumnData[] = [];
        wanted.forEach((index, i) => (data[index] = readers[i](from, to)));
        yield { firstRow: firstRow + from, length: to - from, columns: data };
        throwIfAborted(signal);
      }
    }
  }

  private endBlock(): void {
    if (this.rows === 0) return;
    const parts = this.cells.flatMap((cell) => cell.take().map((part) => stridedOf(part)));
    this.waiting.push({ parts, rows: this.rows });
    [this.rows, this.bytes] = [0, 0];
  }

  private checkRow(columns: readonly Column[]): void {
    const bytes = columns.reduce((sum, column) => sum + cellBytes(column), 0);
    within(bytes, this.limits.rowBytes, "bytes in a row");
  }
}

function within(count: number, most: number, what: string): void {
  if (count > most) throw new FunError("LIMIT", `the table has ${count} ${what}, and the limit is ${most}`);
}
