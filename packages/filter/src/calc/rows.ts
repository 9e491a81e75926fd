import {
  type Batch,
  type Column,
  type ColumnData,
  cellBytes,
  copyBatch,
  FunError,
  selectedCount,
  sizeOf,
} from "@funtools-ts/core";
import { ByteBuffer } from "@funtools-ts/core/printf";
import { compare } from "../expression/logic.js";
import { errorAt, type Position } from "../expression/syntax.js";
import { application, type Expression } from "../expression/tree.js";
import type { Cells } from "./cells.js";
import { resolveColumns } from "./columns.js";
import { MEMORY_BYTES, type Memory } from "./memory.js";
import type { Mention, Row } from "./nodes.js";
import { int, load, minus, type Place, plus, store, times } from "./places.js";
import { block, jump, run, type Step, type Target } from "./steps.js";
import type { Variables } from "./variables.js";

const MOST_ROWS = 2 ** 16;
const ROW_BYTES = 2 ** 23;
/** Slots 0 and 1 hold the last two rows of the piece before. */
const FIRST_SLOT = 2;
const SHIFTS: Readonly<Record<Row, number>> = { prev: -1, cur: 0, next: 1 };
/** Rows that run between two looks at how many copies wait to be written. */
const STRETCH = 16;
const MOST_COPIES = 2 ** 22;

/** The rows that a program works on: a slot in memory for each, for the columns that it names. */
export class Rows {
  /** In the order of their first mention. */
  readonly cells: readonly Cells[];
  /** NROW. */
  readonly number: Place;
  /** Whether `break` has ended the rows. */
  isStopped = false;
  private readonly byMention: ReadonlyMap<Mention, Cells>;
  private readonly capacity: number;
  private readonly uses: Readonly<Record<"prev" | "next", boolean>>;
  /** The slot of `cur`, the slot to stop at, that of the source's first row, and how many rows `kept` lists. */
  private readonly registers: Readonly<Record<"slot" | "end" | "base" | "count", Place>>;
  private readonly kept: Place;
  /** Defined if a row may change after it is written, so that each is copied at that moment. */
  private copies: { rows: number[]; cells: ByteBuffer[] } | undefined;
  private seen = 0;
  /** The row that waits for its `next`. */
  private held: Batch | undefined;

  constructor(
    mentions: readonly Mention[],
    private readonly columns: readonly Column[],
    private readonly isWriting: boolean,
    private readonly memory: Memory,
    variables: Variables,
    at: Position,
  ) {
    this.byMention = resolveColumns(mentions, columns);
    this.cells = [...new Set(this.byMention.values())];
    const width = this.cells.reduce((sum, { size }) => sum + size, 1);
    this.capacity = Math.max(1, Math.min(MOST_ROWS, Math.floor(ROW_BYTES / width)));
    for (const cells of this.cells)
      cells.address = memory.allocate(cells.size * (this.capacity + FIRST_SLOT), cells.at);
    memory.nameAt = (address) =>
      this.cells.find(
        (one) => address >= one.address && address < one.address + one.size * (this.capacity + FIRST_SLOT),
      )?.column.name;
    const uses = (row: Row): boolean => mentions.some((mention) => mention.row === row);
    this.uses = { prev: uses("prev"), next: uses("next") };
    const register = (name = ""): Place => variables.fixed(name, "i32", [], at);
    this.number = register("NROW");
    this.registers = { slot: register(), end: register(), base: register(), count: register() };
    this.kept = variables.fixed("", "i32", [this.capacity], at);
  }

  place(mention: Mention): Place {
    const cells = this.byMention.get(mention) as Cells;
    const { type, count, column, address } = cells;
    const first = int(address / sizeOf(type) + SHIFTS[mention.row] * count);
    return {
      name: `${mention.row}->${mention.name}`,
      type,
      sizes: count === 1 && !column.variable ? [] : [count],
      index: plus(times(load(this.memory, this.registers.slot), count), first),
      cell: cells,
      onStore: () => {
        if (column.variable && this.isWriting) {
          const advice = `give it a fixed length, as in ${mention.row}->${mention.name}[0]:${count}D`;
          throw errorAt(mention.at, `${column.name} varies in length and cannot be changed: ${advice}`, "UNSUPPORTED");
        }
        cells.isComputed = true;
        if (mention.row === "prev") this.copyEachRow();
      },
    };
  }

  /** WRITE_ROW. */
  writeRow(): Expression {
    const copies = this.copyEachRow();
    const write = (slot: number, base: number): number => {
      this.cells.forEach((cells, i) => {
        if (cells.isComputed) copies.cells[i].addBytes(cells.stored(this.memory, slot, 1));
      });
      if (copies.rows.push(slot - base) > MOST_COPIES || copies.cells.some(({ length }) => length > MEMORY_BYTES)) {
        throw new FunError("LIMIT", "WRITE_ROW writes one row too many times");
      }
      return 1;
    };
    const operands = [this.registers.slot, this.registers.base].map((place) => load(this.memory, place));
    return this.isWriting ? application("i32", { nature: "effects", run: write }, operands) : int(0);
  }

  /** The loop over the rows that are in memory. `next` and `stop` are the targets of `continue` and `break`. */
  loop(body: Step, next: Target, stop: Target, at: Position): Step {
    const { memory } = this;
    const { slot, end, base, count } = this.registers;
    const value = (place: Place): Expression => load(memory, place);
    const increase = (place: Place): Step => run(store(memory, place, plus(value(place), int(1))));
    const keep = store(
      memory,
      { ...this.kept, index: plus(this.kept.index, value(count)) },
      minus(value(slot), value(base)),
    );
    const write = this.copies ? [run(this.writeRow())] : [run(keep), increase(count)];
    const pass = block([
      { kind: "if", test: compare(">=", value(slot), value(end), at), ifTrue: jump(stop) },
      increase(this.number),
      block([body, ...(this.isWriting ? write : [])], next),
      increase(slot),
    ]);
    return block([{ kind: "forever", body: pass }], stop);
  }

  /**
   * Runs a batch through the loop, which gives false if the program has exited. In the batches to write, the data of
   * `cells[i]` follow the input's columns, at `columns.length + i`.
   */
  *process(batch: Batch, loop: () => boolean): Generator<Batch, void, void> {
    const { uses, memory } = this;
    for (const piece of this.pieces(batch)) {
      const length = selectedCount(piece);
      for (const cells of this.cells) cells.fill(memory, piece, FIRST_SLOT);
      const source = this.isWriting && piece.selection ? copyBatch(this.columns, piece) : piece;
      if (this.held && this.seen > Number(uses.prev)) yield* this.runSlots(loop, this.held, 1, 1, FIRST_SLOT);
      const from = FIRST_SLOT + Number(uses.prev && this.seen === 0);
      yield* this.runSlots(loop, source, FIRST_SLOT, from, FIRST_SLOT + length - Number(uses.next));
      if (this.isStopped) return;
      this.seen += length;
      for (const { address, size } of this.cells) {
        memory.copyWithin(address, address + length * size, address + (length + FIRST_SLOT) * size);
      }
      if (uses.next) this.held = this.isWriting ? this.gather(source, Uint32Array.of(length - 1)) : source;
    }
  }

  /** Whether the columns that can hold nulls have one in this batch, or had one in an earlier. */
  holdNull(batch: Batch): boolean {
    for (const piece of this.pieces(batch)) {
      for (const cells of this.cells) if (cells.mayReadNull) cells.fill(this.memory, piece, FIRST_SLOT);
    }
    return this.memory.followsNulls;
  }

  /** The numbers that the nulls of the columns read as. */
  nullValues(): number[] {
    return this.cells.flatMap(({ source }) => {
      const { null: blank, scale = 1, zero = 0 } = source?.column ?? {};
      return blank === undefined ? [] : [Number(blank) * scale + zero];
    });
  }

  get(place: Place): number {
    return this.memory.arrays.i32[indexOf(place)] as number;
  }

  private *pieces(batch: Batch): Generator<Batch, void, void> {
    const count = selectedCount(batch);
    if (count > 0 && count <= this.capacity) return yield batch;
    for (let first = 0; first < count; first += this.capacity) {
      const length = Math.min(this.capacity, count - first);
      const rows =
        batch.selection?.rows.subarray(first, first + length) ?? new Uint32Array(length).map((_, i) => first + i);
      yield { ...batch, selection: { count: length, rows } };
    }
  }

  /** Runs some slots, whose rows are those of `source` from the slot `base` on. */
  private *runSlots(
    loop: () => boolean,
    source: Batch,
    base: number,
    from: number,
    to: number,
  ): Generator<Batch, void, void> {
    const { registers, copies } = this;
    const { i32 } = this.memory.arrays;
    i32[indexOf(registers.base)] = base;
    i32[indexOf(registers.count)] = 0;
    i32[indexOf(registers.slot)] = from;
    for (let end = from; end < to && !this.isStopped; ) {
      end = copies ? Math.min(to, end + STRETCH) : to;
      i32[indexOf(registers.end)] = end;
      this.isStopped = !loop() || this.get(registers.slot) < end;
      if (copies && copies.rows.length >= this.capacity) yield* this.copied(source);
    }
    if (copies) return yield* this.copied(source);
    const count = this.get(registers.count);
    if (count === 0) return;
    const rows = new Uint32Array(this.memory.bytes.buffer, 4 * indexOf(this.kept), count);
    const data = this.cells.map((cells) => cells.data(cells.stored(this.memory, base, source.length, rows)));
    yield { ...this.joined(source, data), selection: count < source.length ? { count, rows } : undefined };
  }

  private *copied(source: Batch): Generator<Batch, void, void> {
    const { rows, cells } = this.copyEachRow();
    for (let first = 0; first < rows.length; first += this.capacity) {
      const data = this.cells.map((one, i) => one.data(cells[i].view().subarray(first * cellBytes(one.column))));
      yield this.joined(this.gather(source, Uint32Array.from(rows.slice(first, first + this.capacity))), data);
    }
    rows.length = 0;
    for (const buffer of cells) buffer.length = 0;
  }

  private gather(source: Batch, rows: Uint32Array): Batch {
    return copyBatch(this.columns, { ...source, selection: { count: rows.length, rows } });
  }

  private joined(source: Batch, data: readonly ColumnData[]): Batch {
    return { ...source, columns: [...this.columns.map((_, i) => source.columns[i]), ...data] };
  }

  private copyEachRow(): { rows: number[]; cells: ByteBuffer[] } {
    return (this.copies ??= { rows: [], cells: this.cells.map(() => new ByteBuffer()) });
  }
}

function indexOf({ index }: Place): number {
  return index.kind === "constant" ? Number(index.value) : 0;
}
