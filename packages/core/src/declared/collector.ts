// The cells of one column, as a format's parser finds them.

import { FunError } from "../errors.js";
import { type ColumnData, stridedOf, type Variable } from "../model/batch.js";
import { parseNumber } from "../model/card.js";
import { type Column, FALSE_BYTE, layoutOf, TRUE_BYTE } from "../model/column.js";
import {
  bytesOf,
  castInto,
  elementOf,
  extremesOf,
  HOST_IS_LITTLE_ENDIAN,
  isBigType,
  isFloatType,
  newArray,
  type NumericArray,
  type NumericType,
  rangeOf,
  sizeOf,
  WIDER,
} from "../model/numeric.js";

/** A column as its file declares it. Strings widen it, and `null` may be a real, which is then read as NaN. */
export interface DeclaredColumn extends Column {
  /** Each cell is a list of strings. */
  readonly strings?: boolean | undefined;
}

/** The elements of a block end to end, their number in each cell, and the positions of the null integers. */
export type CollectedBlock = readonly [values: Uint8Array, counts: Uint8Array, nulls: Uint8Array];

const NO_VALUE = /^(?:|[+-]?nan|null|\?)$/i;
/** How far from the end of a 64-bit type the search for a free value goes. */
const MOST_TRIES = 2n ** 16n;
const encoder = new TextEncoder();

/** Takes each cell's elements and then its `end()`. A cell without elements is null. Bad values throw a FunError. */
export class CellCollector {
  private values: NumericArray;
  private length = 0;
  private cellStart = 0;
  private counts: number[] = [];
  private nulls: number[] = [];

  private hasNulls = false;
  /** The integers that cells hold, of those that could stand for null. */
  private readonly taken = new Set<number | bigint>();
  private longest = 0;
  private widest = 0;
  private strings = 0;

  /** A bit is gathered as a byte. */
  private readonly type: NumericType;
  private readonly kind: "integer" | "long" | "real" | "bool" | "bits" | "string";
  /** The numbers in an element, and in a cell that is not variable. */
  private readonly parts: number;
  private readonly expected: number | undefined;
  private readonly least: number | bigint;
  private readonly most: number | bigint;
  /** The integer farthest from 0. */
  private readonly farEnd: number | bigint;
  private readonly stated: number | bigint | undefined;

  constructor(readonly column: DeclaredColumn) {
    const { type: declared, variable, repeat, null: stated } = column;
    const { type, count } = layoutOf(column, 1);
    const number = isFloatType(type) ? "real" : isBigType(type) ? "long" : "integer";
    this.kind = declared === "bool" || declared === "bits" || declared === "string" ? declared : number;
    this.type = type;
    this.parts = count;
    this.expected = variable || declared === "string" ? undefined : count * repeat;
    this.values = newArray(type, 16);
    [this.least, this.most] = isBigType(type) ? extremesOf(type) : rangeOf(type);
    this.farEnd = this.least < 0 ? this.least : this.most;
    const fits = stated !== undefined && this.kind === number && stated >= this.least && stated <= this.most;
    this.stated = !fits ? undefined : type === "f32" ? Math.fround(Number(stated)) : elementOf(type, stated);
  }

  /** A number, or one part of a complex one. For a logical or a bit, 0 or 1. */
  add(value: number | bigint): void {
    const { kind } = this;
    if (kind === "real") {
      const real = this.type === "f32" ? Math.fround(Number(value)) : Number(value);
      if (!Number.isFinite(real) && Number.isFinite(value)) throw this.bad(String(value), "does not fit its type");
      return this.push(real === this.stated ? NaN : real);
    }
    if (kind === "bool") return this.push(value ? TRUE_BYTE : FALSE_BYTE);
    if (typeof value === "number" && !Number.isInteger(value)) throw this.bad(String(value), "is no integer");
    if (value < this.least || value > this.most) throw this.bad(String(value), "does not fit its type");
    const whole = kind === "long" ? BigInt(value) : Number(value);
    if (whole === this.farEnd) this.taken.add(whole);
    else if (kind === "long" && (value < -9.223372e18 || value > 1.8446744e19)) {
      const distance = BigInt(whole) - BigInt(this.farEnd);
      if (distance < MOST_TRIES && distance > -MOST_TRIES) this.taken.add(whole);
    }
    this.push(whole);
  }

  addNull(): void {
    const { kind } = this;
    if (kind === "string") return this.addString("");
    if ((kind === "integer" || kind === "long") && this.stated === undefined) this.nulls.push(this.length);
    this.hasNulls = true;
    this.push(kind === "real" ? NaN : (this.stated ?? (kind === "long" ? 0n : 0)));
  }

  /** A number or a logical as it is spelled, without blanks around it. */
  addText(text: string): void {
    const { kind } = this;
    if (kind === "bool" || kind === "bits") {
      if (/^(?:t|true|1)$/i.test(text)) return this.add(1);
      if (/^(?:f|false|0)$/i.test(text)) return this.add(0);
    } else if (kind === "real") {
      const value = text === "" ? NaN : Number(text);
      if (!Number.isNaN(value)) return this.add(value);
      const other = /^[+-]?inf(?:inity)?$/i.test(text)
        ? text.startsWith("-")
          ? -Infinity
          : Infinity
        : parseNumber(text);
      if (other !== undefined) return this.add(other);
    } else if (text !== "") {
      const bits = 8 * sizeOf(this.type);
      // Hexadecimal digits give the bits, also those of a negative number.
      if (text[1] === "x" && /^0x[\da-f]+$/i.test(text) && this.least < 0 && BigInt(text) >> BigInt(bits) === 0n)
        return this.add(BigInt.asIntN(bits, BigInt(text)));
      const value = Number(text);
      if (Math.abs(value) < 2 ** 53) return this.add(value);
      if (/^[+-]?\d{1,40}(?:\.0*)?$/.test(text)) return this.add(BigInt(text.split(".")[0]));
    }
    if (NO_VALUE.test(text)) return this.addNull();
    throw this.bad(
      text,
      kind === "real"
        ? "is not a number"
        : kind === "bool" || kind === "bits"
          ? "is neither true nor false"
          : "is no integer",
    );
  }

  addString(text: string): void {
    const start = this.length;
    const into = this.room(3 * text.length + 1) as Uint8Array;
    let at = 0;
    for (let code; at < text.length && (code = text.charCodeAt(at)) < 0x80; at++) into[start + at] = code;
    if (at < text.length) at = encoder.encodeInto(text, into.subarray(start)).written;
    this.endString(at);
  }

  /** A string as its bytes, which end at a zero. */
  addBytes(bytes: Uint8Array, start: number, end: number): void {
    const into = this.room(end - start + 1) as Uint8Array;
    let count = 0;
    for (; start + count < end && bytes[start + count] !== 0; count++) into[this.length + count] = bytes[start + count];
    this.endString(count);
  }

  /** Ends the cell, and gives its bytes. */
  end(): number {
    const { expected, parts } = this;
    if (expected === 1 && this.length === this.cellStart) this.addNull();
    const count = this.length - this.cellStart;
    if (count !== (expected ?? count - (count % parts)) && count > 0) {
      const wanted = expected ?? "pairs";
      throw new FunError("BAD_DATA", `a cell of column ${this.column.name} has ${count} values, not ${wanted}`);
    }
    if (count === 0 && expected) this.hasNulls = true;
    if (expected !== 1) this.counts.push(count);
    this.longest = Math.max(this.longest, this.column.strings ? this.strings : count / parts);
    this.strings = 0;
    this.cellStart = this.length;
    return count * this.values.BYTES_PER_ELEMENT;
  }

  /** The cells since the last call, in memory of their own. */
  take(): CollectedBlock {
    const { counts, nulls } = this;
    const values = this.values.slice(0, this.length);
    [this.length, this.cellStart, this.counts, this.nulls] = [0, 0, [], []];
    return [bytesOf(values), bytesOf(Uint32Array.from(counts)), bytesOf(Uint32Array.from(nulls))];
  }

  /** The column that holds every cell so far. */
  settled(): Column {
    const { strings, ...column } = { ...this.column, null: undefined };
    const { kind, longest } = this;
    if (strings) {
      const [stated = 1, ...others] = column.shape ?? [];
      const [width, count] = [Math.max(1, stated, this.widest), others.reduce((product, n) => product * n, 1)];
      const shape = count >= longest && others.length > 0 ? others : [Math.max(1, longest)];
      return { ...column, variable: undefined, repeat: width * Math.max(count, longest), shape: [width, ...shape] };
    }
    if (kind === "string") return { ...column, variable: undefined, repeat: Math.max(1, column.repeat, longest) };
    const sized = column.variable ? { ...column, repeat: longest, shape: undefined } : column;
    if (kind !== "integer" && kind !== "long") return sized;
    if (this.stated !== undefined || !this.hasNulls) return { ...sized, null: this.stated };
    const wider = WIDER[this.type];
    if (wider && this.taken.size > 0) return { ...sized, type: wider, null: elementOf(wider, extremesOf(wider)[0]) };
    for (let step = 0n; step < MOST_TRIES; step++) {
      const free = elementOf(this.type, BigInt(this.farEnd) + (this.farEnd < 0 ? step : -step));
      if (!this.taken.has(free)) return { ...sized, null: free };
    }
    throw new FunError("UNSUPPORTED", `column ${column.name} leaves no integer free to stand for its nulls`);
  }

  /** Gives rows of a block, from one to before another, as the settled column stores them. */
  reader(settled: Column, [bytes, countBytes, nullBytes]: CollectedBlock): (from: number, to: number) => ColumnData {
    const { type } = layoutOf(settled, 1);
    const words = (part: Uint8Array): Uint32Array => new Uint32Array(part.buffer, part.byteOffset, part.length / 4);
    const arrayOf = (own: NumericType): NumericArray => {
      const array = newArray(own, bytes.length / sizeOf(own));
      bytesOf(array).set(bytes);
      return array;
    };
    let values = arrayOf(this.type);
    if (type !== this.type) castInto((values = newArray(type, values.length)), arrayOf(this.type));
    const blank = settled.null ?? (this.kind === "real" ? NaN : this.kind === "long" ? 0n : 0);
    for (const at of words(nullBytes)) values[at] = blank;
    const counts = this.expected === 1 ? new Uint32Array(values.length).fill(1) : words(countBytes);
    if (this.expected === 1 && this.kind !== "bits") return (from, to) => stridedOf(values.subarray(from, to));

    const size = sizeOf(type);
    const starts = new Uint32Array(counts.length);
    for (let row = 1; row < counts.length; row++) starts[row] = starts[row - 1] + size * counts[row - 1];
    return (from, to) => {
      const cells = {
        bytes: bytesOf(values),
        starts: starts.subarray(from, to),
        counts: counts.subarray(from, to).map((count) => count / this.parts),
        littleEndian: HOST_IS_LITTLE_ENDIAN,
      };
      if (this.column.strings) return paddedStrings(settled, cells);
      if (this.kind === "bits") return packedBits(settled, cells);
      const { expected } = this;
      if (expected === undefined) return cells;
      const filled = newArray(type, (to - from) * expected);
      (filled as Float64Array).fill(blank as number);
      for (let row = from; row < to; row++) {
        const cell = cells.bytes.subarray(starts[row], starts[row] + size * counts[row]);
        bytesOf(filled).set(cell, (row - from) * expected * size);
      }
      return stridedOf(filled, expected);
    };
  }

  /** In a list a zero follows each string. */
  private endString(bytes: number): void {
    this.length += bytes;
    if (!this.column.strings) return;
    this.values[this.length++] = 0;
    this.widest = Math.max(this.widest, bytes);
    this.strings++;
  }

  private push(value: number | bigint): void {
    this.room(1)[this.length++] = value;
  }

  private room(count: number): NumericArray {
    if (this.length + count <= this.values.length) return this.values;
    const grown = newArray(this.type, 2 * (this.length + count));
    castInto(grown, this.values);
    return (this.values = grown);
  }

  private bad(text: string, problem: string): FunError {
    const shown = JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
    return new FunError("BAD_DATA", `${shown} in column ${this.column.name} ${problem}`);
  }
}

function paddedStrings({ repeat, shape = [repeat] }: Column, { bytes, starts, counts }: Variable): ColumnData {
  const padded = new Uint8Array(starts.length * repeat);
  starts.forEach((start, row) => {
    for (let at = start, to = row * repeat, end; at < start + counts[row]; at = end + 1, to += shape[0])
      padded.set(bytes.subarray(at, (end = bytes.indexOf(0, at))), to);
  });
  return stridedOf(padded, repeat);
}

function packedBits({ repeat, variable }: Column, cells: Variable): ColumnData {
  const stride = Math.ceil(repeat / 8);
  const bytes = new Uint8Array(cells.starts.length * stride);
  cells.starts.forEach((start, row) => {
    for (let bit = 0; bit < cells.counts[row]; bit++)
      bytes[row * stride + (bit >> 3)] |= cells.bytes[start + bit] << (7 - (bit & 7));
  });
  if (!variable) return { bytes, offset: 0, stride, littleEndian: false };
  return { bytes, starts: cells.starts.map((_, row) => row * stride), counts: cells.counts, littleEndian: false };
}
