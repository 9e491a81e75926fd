import type { TextWindow } from "../window.js";
import type { BlockBuilder } from "./block.js";
import type { CellCheck } from "./declared.js";
import type { Reading } from "./lines.js";
import type { Pieces } from "./pieces.js";
import type { ColumnProfile } from "./profile.js";
import type { RowCursor, Step } from "./rows.js";

/** A shorter table does not repay compiling a loop. */
const FEWEST_COMPILED_CELLS = 2 ** 16;
/** Fewer plain rows in a run cost more than they save, so the cursor then takes ever more before the next try. */
const FEWEST_IN_RUN = 32;
const MOST_BETWEEN_TRIES = 2 ** 14;

/** Takes a table's rows into blocks: runs of plain ones in bulk, and all others one by one. */
export class RowGatherer {
  private pieces: Promise<Pieces | undefined> | undefined;
  /** The rows that the cursor takes before plain ones are tried again, and those of its last turn. */
  private single: number;
  private lastTurn = 1;
  private run = 0;

  constructor(
    private readonly window: TextWindow,
    private readonly cursor: RowCursor,
    private readonly reading: Reading,
    private readonly profile?: ColumnProfile,
    private readonly checks: readonly CellCheck[] = [],
  ) {
    this.single = cursor.plain && checks.length === 0 ? Math.ceil(FEWEST_COMPILED_CELLS / cursor.width) : Infinity;
  }

  /** Reads rows until the block is full or has `most`, the window is used up or the table ends. */
  async gather(builder: BlockBuilder | undefined, most = Infinity): Promise<Step> {
    const { window, cursor, reading } = this;
    for (;;) {
      const step = this.oneByOne(builder, most);
      if (step) return step;
      this.pieces ??= import("./pieces.js").then(({ piecesOf }) => piecesOf(window, cursor, reading, this.profile));
      const pieces = await this.pieces;
      const count = await pieces?.add(builder ? Math.min(most - builder.length, builder.room) : most, builder);
      if (count) {
        this.run += count;
        if (builder && (builder.room === 0 || builder.length === most)) return "row";
      } else if (window.at >= window.end && !window.ended) return "more";
      else {
        this.lastTurn = this.run >= FEWEST_IN_RUN ? 1 : Math.min(MOST_BETWEEN_TRIES, 2 * this.lastTurn);
        [this.single, this.run] = [pieces ? this.lastTurn : Infinity, 0];
      }
    }
  }

  async stop(): Promise<void> {
    (await this.pieces)?.stop();
  }

  /** Undefined when the cursor's turn is over. */
  private oneByOne(builder: BlockBuilder | undefined, most: number): Step | undefined {
    const { cursor, profile, checks } = this;
    const [{ cells }, { bytes }] = [cursor, this.window];
    while (this.single > 0) {
      const step = cursor.next();
      if (step !== "row") return step;
      this.single--;
      profile?.add(bytes, cells, cursor.line);
      for (let i = 0; i < checks.length; i++) checks[i](bytes, cells, cursor.line);
      if (builder && (builder.add(bytes, cells) || builder.length === most)) return step;
    }
    return undefined;
  }
}
