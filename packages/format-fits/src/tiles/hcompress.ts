import { FunError, viewOf } from "@funtools-ts/core";
import { BitReader, damaged } from "./bits.js";

// The H-transform with its bit planes coded as quadtrees (White 1992; FITS standard 4.0, section 10.4.4).
// Coefficients of 32-bit pixels pass 32 bits, so they are held in doubles.

const HEADER_BYTES = 25;
/** The prefix code for the four bits of a 2 by 2 cell: the value of each code, by the code's length. */
const CELL_CODES: Readonly<Record<number, number | undefined>>[] = [
  { 0: 1, 1: 2, 2: 4, 3: 8 },
  { 8: 3, 9: 5, 10: 10, 11: 12, 12: 15 },
  { 26: 6, 27: 7, 28: 9, 29: 11, 30: 13 },
  { 62: 0, 63: 14 },
];

/** A rectangle of the coefficients. */
interface Quadrant {
  readonly start: number;
  readonly rows: number;
  readonly columns: number;
  readonly planes: number;
}

const half = (length: number, times = 1): number => Math.ceil(length / 2 ** times);
const levelsOf = (rows: number, columns: number): number => 32 - Math.clz32(Math.max(1, rows, columns) - 1);

export function decodeHcompress(bytes: Uint8Array, count: number, smooth: boolean): Float64Array {
  const view = viewOf(bytes);
  if (bytes.length < HEADER_BYTES || view.getUint16(0) !== 0xdd99) throw damaged("it is no HCOMPRESS stream");
  const [rows, columns, scale] = [2, 6, 10].map((at) => view.getInt32(at));
  if (rows < 1 || rows * columns !== count) throw damaged(`it has ${columns} by ${rows} pixels, not ${count}`);
  if (smooth && scale > 1) throw new FunError("UNSUPPORTED", "HCOMPRESS with SMOOTH cannot be read: use funpack");

  const values = new Float64Array(count);
  const bits = new BitReader(bytes, HEADER_BYTES);
  const [top, left] = [half(rows), half(columns)];
  for (const quadrant of [
    { start: 0, rows: top, columns: left, planes: bytes[22] },
    { start: left, rows: top, columns: columns - left, planes: bytes[23] },
    { start: top * columns, rows: rows - top, columns: left, planes: bytes[23] },
    { start: top * columns + left, rows: rows - top, columns: columns - left, planes: bytes[24] },
  ]) {
    readQuadrant(bits, quadrant, values, columns);
  }
  if (bits.read(4) !== 0) throw damaged("its HCOMPRESS bit planes do not end");
  bits.alignToByte();
  for (let i = 0; i < count; i++) if (values[i] !== 0 && bits.read(1)) values[i] = -values[i];
  bits.check();
  values[0] = Number(view.getBigInt64(14));
  if (scale > 1) for (let i = 0; i < count; i++) values[i] *= scale;
  invertTransform(values, rows, columns);
  return values;
}

function readCell(bits: BitReader): number {
  let code = bits.read(3);
  for (let longer = 0; ; longer++, code = 2 * code + bits.read(1)) {
    const value = CELL_CODES[longer][code];
    if (value !== undefined) return value;
  }
}

/** The bit of a grid of 2 by 2 cells at a position of the grid that is twice as fine. */
function bitAt(cells: Uint8Array, cellColumns: number, row: number, column: number): number {
  return (cells[(row >> 1) * cellColumns + (column >> 1)] >> (3 - 2 * (row & 1) - (column & 1))) & 1;
}

function readQuadrant(bits: BitReader, quadrant: Quadrant, values: Float64Array, stride: number): void {
  const { start, rows, columns, planes } = quadrant;
  if (planes > 53) throw damaged(`it claims ${planes} bit planes`);
  for (let plane = planes - 1; plane >= 0; plane--) {
    const cells = readPlane(bits, rows, columns);
    bits.check();
    const [weight, cellColumns] = [2 ** plane, half(columns)];
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        values[start + row * stride + column] += weight * bitAt(cells, cellColumns, row, column);
      }
    }
  }
}

/** One bit plane as 2 by 2 cells: stored plainly, or as a tree in which only cells that hold a one have children. */
function readPlane(bits: BitReader, rows: number, columns: number): Uint8Array {
  const form = bits.read(4);
  if (form === 0) return new Uint8Array(half(rows) * half(columns)).map(() => bits.read(4));
  if (form !== 15) throw damaged("an HCOMPRESS bit plane has an unknown form");
  let cells = Uint8Array.of(readCell(bits));
  for (let level = levelsOf(rows, columns) - 1; level >= 1; level--) {
    const [height, width, coarseWidth] = [half(rows, level), half(columns, level), half(columns, level + 1)];
    const finer = new Uint8Array(height * width);
    for (let row = height - 1; row >= 0; row--) {
      for (let column = width - 1; column >= 0; column--) {
        if (bitAt(cells, coarseWidth, row, column)) finer[row * width + column] = readCell(bits);
      }
    }
    cells = finer;
  }
  return cells;
}

/** To the nearest multiple, with halves away from zero. */
function roundTo(value: number, unit: number): number {
  return unit === 1 ? value : Math.floor((value + unit / 2 - (value < 0 ? 1 : 0)) / unit) * unit;
}

const isOdd = (multiple: number): boolean => Math.floor(multiple) % 2 !== 0;

/** Each level turns a sum and three differences into four values. Low bits that the coder dropped follow from parity. */
function invertTransform(values: Float64Array, rows: number, stride: number): void {
  const levels = levelsOf(rows, stride);
  if (levels === 0) return;
  values[0] = roundTo(values[0], 2 ** (levels + 1));
  for (let level = levels - 1; level >= 0; level--) {
    const [height, width] = [half(rows, level), half(stride, level)];
    const [top, left] = [half(height), half(width)];
    const [unit, divisor] = [2 ** level, level === 0 ? 4 : 2];
    const old = values.slice(0, height * stride);
    for (let row = 0; row < top; row++) {
      for (let column = 0; column < left; column++) {
        const [hasBelow, hasRight] = [2 * row + 1 < height, 2 * column + 1 < width];
        const from = row * stride + column;
        const diagonal = hasBelow && hasRight ? roundTo(old[from + top * stride + left], unit) : 0;
        const lowBit = isOdd(diagonal / unit) ? unit : 0;
        let down = hasBelow ? roundTo(old[from + top * stride], 2 * unit) : 0;
        let across = hasRight ? roundTo(old[from + left], 2 * unit) : 0;
        down += down < 0 ? lowBit : -lowBit;
        across += across < 0 ? lowBit : -lowBit;
        const odd = (isOdd(diagonal / 2 / unit) !== isOdd(down / 2 / unit)) !== isOdd(across / 2 / unit);
        const nextBit = odd ? 2 * unit : 0;
        const sum = old[from] + (old[from] < 0 && lowBit === 0 ? nextBit : lowBit - nextBit);

        const to = 2 * from;
        values[to] = Math.floor((sum - down - across + diagonal) / divisor);
        if (hasRight) values[to + 1] = Math.floor((sum - down + across - diagonal) / divisor);
        if (hasBelow) values[to + stride] = Math.floor((sum + down - across - diagonal) / divisor);
        if (hasBelow && hasRight) values[to + stride + 1] = Math.floor((sum + down + across + diagonal) / divisor);
      }
    }
  }
}
