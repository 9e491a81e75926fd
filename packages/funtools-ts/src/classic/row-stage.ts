import { type Batch, castInto, FunError, isBigType, type NumericArray, type TableOutput } from "@funtools-ts/core";
import type { WritableValues } from "@funtools-ts/core/internal";
import type { Piece } from "./cursor.js";
import { type Cells, type Member, stepOf, zeroCells } from "./field.js";

type Row = Record<string, unknown>;
const MOST_ROWS = 2 ** 13;
const MOST_NUMBERS = 2 ** 18;

/** Gathers the program's rows in their declared types, so that putting one at a time costs no more than many at once. */
export class RowStage {
  private readonly capacity: number;
  private readonly cells: Cells[];
  private length = 0;
  private failure: Error | undefined;
  /** For a merge: the batch that the rows pair with, and their positions in it. */
  private stored: Batch | undefined;
  private readonly positions: Uint32Array;

  constructor(
    private readonly table: TableOutput,
    private readonly fields: readonly Member[],
  ) {
    const numbers = fields.reduce((sum, field) => sum + stepOf(field), 1);
    this.capacity = Math.min(MOST_ROWS, Math.ceil(MOST_NUMBERS / numbers));
    this.cells = fields.map((field) => zeroCells(field, this.capacity));
    this.positions = new Uint32Array(this.capacity);
  }

  /** Adds `count` rows from the one at `first`. In a merge they pair with those of `piece`. */
  async add(rows: readonly object[] | Row, first: number, count: number, piece?: Piece): Promise<void> {
    for (let done = 0; done < count; ) {
      if (this.length === this.capacity || this.stored !== piece?.batch) await this.flush();
      const part = Math.min(count - done, this.capacity - this.length);
      for (let k = 0; k < this.fields.length; k++) {
        if (Array.isArray(rows)) this.fromObjects(this.fields[k], this.cells[k], rows as Row[], first + done, part);
        else this.fromArrays(this.fields[k], this.cells[k], rows as Row, first + done, part);
      }
      for (let i = 0; piece && i < part; i++) this.positions[this.length + i] = piece.start + done + i;
      this.stored = piece?.batch;
      this.length += part;
      done += part;
    }
  }

  async flush(): Promise<void> {
    const { length, stored, positions } = this;
    // Rows that were accepted are lost, so the table must never be completed.
    if (this.failure) throw this.failure;
    if (length === 0) return;
    this.length = 0;
    const values = this.fields.map((field, k) => {
      const cells = this.cells[k];
      return [
        field.column.name,
        Array.isArray(cells) ? cells.slice(0, length) : cells.subarray(0, length * field.count),
      ];
    });
    const paired = stored && { ...stored, selection: { count: length, rows: positions } };
    await this.table
      .write(Object.fromEntries(values) as Record<string, WritableValues>, paired)
      .catch((error: unknown) => {
        throw (this.failure = error as Error);
      });
  }

  private fromObjects(field: Member, cells: Cells, rows: readonly Row[], first: number, count: number): void {
    const key = keyIn(rows[first], field);
    const plain = field.shape === "number" && !isBigType(field.type);
    for (let i = 0; i < count; i++) {
      const value = rows[first + i][key];
      if (plain && typeof value === "number") cells[this.length + i] = value;
      else this.setCell(field, cells, this.length + i, value);
    }
  }

  private fromArrays(field: Member, cells: Cells, arrays: Row, first: number, count: number): void {
    const values = arrays[keyIn(arrays, field)] as ArrayLike<unknown> | undefined;
    const step = stepOf(field);
    if (!values || typeof values !== "object" || !(values.length >= (first + count) * step)) {
      throw refuse(field, `needs an array of ${(first + count) * step} values`);
    }
    if (Array.isArray(cells)) {
      for (let i = 0; i < count; i++) this.setCell(field, cells, this.length + i, values[first + i]);
    } else if (ArrayBuffer.isView(values)) {
      castInto(
        cells,
        (values as unknown as NumericArray).subarray(first * step, (first + count) * step),
        this.length * step,
      );
    } else {
      for (let i = 0; i < count * step; i++) setNumber(field, cells, this.length * step + i, values[first * step + i]);
    }
  }

  private setCell(field: Member, cells: Cells, row: number, value: unknown): void {
    const { shape, count, column } = field;
    if (shape === "number" || shape === "boolean") return setNumber(field, cells, row, value);
    if (shape === "string") {
      if (typeof value !== "string") throw refuse(field, `needs a string, not ${String(value)}`);
      if (!column.variable && value.trimEnd().length > column.repeat) {
        throw refuse(field, `holds ${column.repeat} characters, too few for ${JSON.stringify(value)}`);
      }
      cells[row] = column.variable ? value : value.slice(0, column.repeat);
      return;
    }
    const elements = (typeof value === "object" && value ? value : [value]) as unknown[];
    if (shape === "list") cells[row] = elements.slice();
    else if (elements.length < count) throw refuse(field, `needs an array of ${count} values in each row`);
    else for (let k = 0; k < count; k++) setNumber(field, cells, row * count + k, elements[k]);
  }
}

function refuse({ key }: Member, problem: string): FunError {
  return new FunError("BAD_ARGUMENT", `column ${key} ${problem}`);
}

/** A field's key in a row, which may have been read under another spelling. */
function keyIn(row: Row, { key }: Member): string {
  if (key in row) return key;
  return Object.keys(row).find((own) => own.toUpperCase() === key.toUpperCase()) ?? key;
}

function setNumber(field: Member, cells: Cells, at: number, value: unknown): void {
  if (typeof value !== "number" && typeof value !== "bigint" && typeof value !== "boolean") {
    throw refuse(field, `needs a number, not ${typeof value === "string" ? JSON.stringify(value) : String(value)}`);
  }
  if ((typeof value === "bigint") === isBigType(field.type) && typeof value !== "boolean") cells[at] = value;
  else
    castInto(
      cells as NumericArray,
      typeof value === "bigint" ? BigInt64Array.of(value) : Float64Array.of(Number(value)),
      at,
    );
}
