// The rows of BINARY and BINARY2, from the base64 text of a STREAM.

import { decodeString, encodeLatin1, FunError, layoutOf, type NumericType, sizeOf, viewOf } from "@funtools-ts/core";
import type { CellCollector, DeclaredTable } from "@funtools-ts/core/declared";
import { ByteBuffer } from "@funtools-ts/core/printf";
import { addCharacters } from "./cells.js";
import type { Field } from "./field.js";

const GETTERS: Partial<Record<NumericType, (view: DataView, at: number) => number | bigint>> = {
  u8: (view, at) => view.getUint8(at),
  i16: (view, at) => view.getInt16(at),
  i32: (view, at) => view.getInt32(at),
  i64: (view, at) => view.getBigInt64(at),
  f32: (view, at) => view.getFloat32(at),
  f64: (view, at) => view.getFloat64(at),
};

type Decode = (bytes: Uint8Array, view: DataView, start: number, count: number) => void;

interface BinaryForm {
  /** In BINARY2 each row starts with a bit for each cell that is null. */
  readonly flags: boolean;
  /** The length of a variable array such as 2x* counts its pairs, as astropy has it, and not its numbers. */
  readonly countsSlices: boolean;
  readonly longestRow: number;
}

export class BinaryRows {
  private readonly waiting = new ByteBuffer();
  /** Letters that do not yet make a group of four. */
  private letters = "";
  /** The bytes of an element, which for a bit is an eighth. */
  private readonly sizes: readonly number[];
  private readonly decoders: readonly Decode[];
  /** Where each cell of the row starts, and its elements. */
  private readonly starts: number[] = [];
  private readonly counts: number[] = [];

  constructor(
    private readonly fields: readonly Field[],
    private readonly table: DeclaredTable,
    private readonly form: BinaryForm,
  ) {
    this.sizes = fields.map(({ column, datatype }) => {
      const { type, count } = layoutOf(column, 1);
      return column.type === "bits" ? 1 / 8 : datatype === "unicodeChar" ? 2 : count * sizeOf(type);
    });
    this.decoders = fields.map((field, i) => decoderOf(field, table.cells[i]));
  }

  add(text: string): void {
    const letters = this.letters + text.replace(/\s+/g, "");
    const whole = letters.length - (letters.length % 4);
    this.letters = letters.slice(whole);
    this.decode(letters.slice(0, whole));
  }

  end(): void {
    this.decode(this.letters);
    if (this.waiting.length > 0) throw new FunError("TRUNCATED", "the STREAM ends inside a row");
  }

  private decode(letters: string): void {
    const { waiting } = this;
    try {
      // A writer may pad each part that it sends.
      for (const part of letters.includes("=") ? letters.split(/(?<==)(?!=)/) : [letters])
        waiting.addBytes(encodeLatin1(atob(part)));
    } catch {
      throw new FunError("BAD_DATA", "the STREAM is not base64");
    }
    const bytes = waiting.view();
    const view = viewOf(bytes);
    let at = 0;
    for (let next; at < bytes.length && (next = this.measure(view, at)) <= bytes.length; at = next) {
      for (let i = 0; i < this.decoders.length; i++) {
        const isNull = this.form.flags && (bytes[at + (i >> 3)] & (0x80 >> (i & 7))) !== 0;
        if (!isNull) this.decoders[i](bytes, view, this.starts[i], this.counts[i]);
      }
      this.table.endRow();
    }
    if (at > 0) bytes.copyWithin(0, at);
    waiting.length -= at;
  }

  /** Finds the cells of the row at `start`, and gives its end: past that of the bytes if it is not whole. */
  private measure(view: DataView, start: number): number {
    const { fields } = this;
    let at = start + (this.form.flags ? Math.ceil(fields.length / 8) : 0);
    for (let i = 0; i < fields.length; i++) {
      let { count } = fields[i];
      if (count === undefined) {
        if (at + 4 > view.byteLength) return Infinity;
        const { slice, column } = fields[i];
        count = view.getUint32(at) * (this.form.countsSlices ? slice : 1);
        if (count % slice !== 0 && column.type !== "string")
          throw new FunError(
            "BAD_DATA",
            `a cell of column ${column.name} has ${count} values, which fill no rows of ${slice}`,
          );
        at += 4;
      }
      this.starts[i] = at;
      this.counts[i] = count;
      at += Math.ceil(count * this.sizes[i]);
      if (at - start > this.form.longestRow)
        throw new FunError(
          "LIMIT",
          `column ${fields[i].column.name} claims ${count} values, and the limit of a row is ${this.form.longestRow} bytes`,
        );
    }
    if (at === start) throw new FunError("BAD_DATA", "the STREAM has bytes, but its table has no FIELD to take them");
    return at;
  }
}

function decoderOf(field: Field, into: CellCollector): Decode {
  const { column, datatype, nullText } = field;
  if (datatype === "unicodeChar") {
    const decoder = new TextDecoder("utf-16be");
    return (bytes, _, start, count) =>
      addCharacters(into, field, decoder.decode(bytes.subarray(start, start + 2 * count)));
  }
  if (column.type === "string") {
    const width = column.strings ? Number(column.shape?.[0]) : Infinity;
    return (bytes, _, start, count) => {
      for (let at = start; at < start + count; at += width) {
        const end = Math.min(at + width, start + count);
        if (nullText === undefined) into.addBytes(bytes, at, end);
        else addCharacters(into, field, decodeString(bytes.subarray(at, end)));
      }
    };
  }
  if (datatype === "bit") {
    return (bytes, _, start, count) => {
      // astropy sets another bit than the first for a lone one.
      if (field.count === 1) return into.add(Number(bytes[start] !== 0));
      for (let bit = 0; bit < count; bit++) into.add((bytes[start + (bit >> 3)] >> (7 - (bit & 7))) & 1);
    };
  }
  if (column.type === "bool") {
    return (bytes, _, start, count) => {
      for (let at = start; at < start + count; at++)
        into.addText(bytes[at] <= 0x20 ? "" : String.fromCharCode(bytes[at]));
    };
  }
  const { type, count: parts } = layoutOf(column, 1);
  const [get, size] = [GETTERS[type], sizeOf(type)];
  return (_, view, start, count) => {
    for (let i = 0; get && i < count * parts; i++) into.add(get(view, start + i * size));
  };
}
