// The plain rows of a long table, read in pieces by a compiled loop on any thread.

import { type Crew, loadAssembler, loadCrew } from "@funtools-ts/core/internal";
import { TEXT } from "../cells/kinds.js";
import { fillTables, plainRows, TABLE_BYTES } from "../cells/row-kernel.js";
import type { PlainDialect } from "../cells/splitter.js";
import { LF, STEADY_BYTES, type TextWindow } from "../window.js";
import type { BlockBuilder } from "./block.js";
import type { Reading } from "./lines.js";
import type { ColumnProfile } from "./profile.js";
import type { RowCursor } from "./rows.js";

const PIECES = 8;
const PIECE_CELLS = 2 ** 16;
const MOST_COLUMNS = 1024;
/** The window's text lies here, and is followed by room for what is read of each piece. */
const [WINDOW, WINDOW_END] = [TABLE_BYTES, TABLE_BYTES + STEADY_BYTES + 64];
/** A byte of text takes as long as this many of a binary table. */
const SLOWNESS = 8;

/** Whole lines of the window, up to `end`, and what the loop has made of them. */
interface Piece {
  readonly kinds: Int32Array;
  readonly edges: Int32Array;
  readonly values: Float64Array;
  end: number;
  /** Until its result is taken. */
  call: number | undefined;
  rows: number;
  used: number;
}

/** Undefined where the table has no plain rows, or the loop cannot be compiled. The caller stops it. */
export async function piecesOf(
  window: TextWindow,
  cursor: RowCursor,
  { host }: Reading,
  profile: ColumnProfile | undefined,
): Promise<Pieces | undefined> {
  const { plain, width, sorter } = cursor;
  if (!plain || width > MOST_COLUMNS) return undefined;
  const capacity = 2 * Math.ceil(PIECE_CELLS / width / 2) + 8;
  const sizes = [8 * width, 4 * capacity * (width + 1), 8 * capacity * width];
  const pieceBytes = 64 * Math.ceil((sizes[0] + sizes[1] + sizes[2]) / 64);
  const crew = await (await loadCrew()).newCrew({
    host,
    routine: plainRows(await loadAssembler(), width, capacity),
    memoryBytes: WINDOW_END + PIECES * pieceBytes,
    workBytes: SLOWNESS * window.bytesLeft,
    most: 2,
  });
  if (!crew) return undefined;
  const { buffer } = crew.memory;
  fillTables(buffer, plain, sorter.suspects);
  const pieces = Array.from({ length: PIECES }, (_, i): Piece => {
    const start = WINDOW_END + i * pieceBytes;
    const kinds = new Int32Array(buffer, start, 2 * width);
    const edges = new Int32Array(buffer, start + sizes[0], sizes[1] / 4);
    const values = new Float64Array(buffer, start + sizes[0] + sizes[1], sizes[2] / 8);
    return { kinds, edges, values, end: 0, call: undefined, rows: 0, used: 0 };
  });
  return new Pieces(window, cursor, plain, crew, pieces, capacity, profile);
}

export class Pieces {
  /** Where in the file the text that was cut into pieces starts and ends. */
  private cut = "";

  constructor(
    private readonly window: TextWindow,
    private readonly cursor: RowCursor,
    private readonly plain: PlainDialect,
    private readonly crew: Crew,
    private readonly pieces: readonly Piece[],
    private readonly capacity: number,
    private readonly profile: ColumnProfile | undefined,
  ) {}

  /** Consumes up to `most` rows, and gives their number. With none, the next is the cursor's. */
  async add(most: number, builder: BlockBuilder | undefined): Promise<number> {
    const { window, cursor, profile } = this;
    const piece = await this.pieceAtCursor();
    const count = piece ? Math.min(most, piece.rows - piece.used) : 0;
    if (!piece || count === 0) return 0;
    // With `cols=`, a table may have fewer columns than its rows have cells.
    for (let column = 0; column < (profile?.kinds.length ?? cursor.width); column++) {
      if (!profile && !builder?.wants(column)) continue;
      const first = column * this.capacity + piece.used;
      const values = piece.values.subarray(first, first + count);
      // The profile quotes the first cell of each kind.
      const isKnown = !profile || (piece.kinds[column] & ~profile.kinds[column] & ~TEXT) === 0;
      const isTaken = isKnown && (builder?.putNumbers(column, values) ?? true);
      if (isTaken && (piece.kinds[column] & TEXT) === 0) continue;
      this.addCells(column, piece.edges.subarray(first, first + count), isTaken ? values : undefined, builder);
    }
    builder?.grow(count);
    if (profile) profile.rows += count;
    piece.used += count;
    window.at = window.nextLine(piece.edges[cursor.width * this.capacity + piece.used - 1] - 1 - WINDOW);
    window.line += count;
    return count;
  }

  stop(): void {
    this.crew.stop();
  }

  /** Has the splitter read a column's cells, or those that have no number among `values`. */
  private addCells(
    column: number,
    starts: Int32Array,
    values: Float64Array | undefined,
    builder: BlockBuilder | undefined,
  ): void {
    const { window, plain, profile } = this;
    const [{ bytes, line }, { cells }] = [window, this.cursor];
    for (let row = 0; row < starts.length; row++) {
      if (values && !Number.isNaN(values[row])) continue;
      plain.readCell(window, starts[row] - WINDOW, column);
      profile?.addCell(bytes, cells, column, line + row);
      builder?.putCell(bytes, cells, column, row);
    }
  }

  /** Its first unused row, if it has one, is the cursor's next. */
  private async pieceAtCursor(): Promise<Piece | undefined> {
    const { window, crew } = this;
    const { at, end, mark } = window;
    if (at >= end || end > STEADY_BYTES || !this.cursor.isAtRest) return undefined;
    const cut = `${mark.position - at} ${end}`;
    if (cut !== this.cut) await this.cutWindow();
    this.cut = cut;
    const piece = this.pieces.find((one) => at < one.end) as Piece;
    await this.settle(piece);
    while (piece.used < piece.rows && piece.edges[piece.used] < WINDOW + at) piece.used++;
    // A piece may have started within a quoted value, or ended at a row that was not plain.
    if (piece.used === piece.rows || piece.edges[piece.used] !== WINDOW + at)
      piece.rows = crew.kernel(...this.restart(piece, at));
    return piece;
  }

  private async cutWindow(): Promise<void> {
    const { bytes, at, end } = this.window;
    for (const piece of this.pieces) await this.settle(piece);
    new Uint8Array(this.crew.memory.buffer).set(bytes.subarray(0, end + 1), WINDOW);
    let start = at;
    for (const [i, piece] of this.pieces.entries()) {
      const lineEnd = bytes.subarray(0, end).indexOf(LF, Math.max(start, at + ((i + 1) * (end - at)) / PIECES));
      piece.end = lineEnd < 0 ? end : lineEnd + 1;
      piece.call = this.crew.post(...this.restart(piece, start));
      start = piece.end;
    }
  }

  /** Gives the loop's parameters. */
  private restart(piece: Piece, start: number): number[] {
    const { kinds, edges, values, end } = piece;
    const { width } = this.cursor;
    // The profile must see a cell that is longer than all before it.
    kinds
      .fill(0, 0, width)
      .fill(STEADY_BYTES, width)
      .set(this.profile?.longest ?? [], width);
    piece.used = 0;
    return [WINDOW + start, WINDOW + end, kinds.byteOffset, edges.byteOffset, values.byteOffset];
  }

  private async settle(piece: Piece): Promise<void> {
    if (piece.call !== undefined) piece.rows = await this.crew.result(piece.call);
    piece.call = undefined;
  }
}
