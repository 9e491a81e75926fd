// Rows as records of one size, and copies of them.

import type { Strided } from "./batch.js";
import { cellBytes, type Column } from "./column.js";
import { viewOf } from "./numeric.js";

/** A range of bytes that is copied from each row of `data` to `target` in each record. */
export interface Run {
  readonly data: Strided;
  readonly target: number;
  size: number;
  /** The size of the numbers whose bytes are reversed; 1 for none. */
  readonly swap: number;
}

/** From this size, one call of the engine's own copy for each row beats a loop, unless that finds them in place. */
const LARGE_BYTES = 256;

/** The engine's loops. `copy` says whether it did the work. */
interface CompiledCopier {
  reaches(bytes: Uint8Array): unknown;
  copy(...parameters: Parameters<typeof copyRuns>): boolean;
}

let compiled: CompiledCopier | undefined;

/** Until this is called, plain loops do the copying. */
export function setCompiledCopier(copier: CompiledCopier): void {
  compiled = copier;
}

/** Copies runs from the first `count` rows, or from those in `rows`, into records `stride` bytes apart. */
export function copyRuns(
  runs: readonly Run[],
  rows: Uint32Array | undefined,
  count: number,
  into: Uint8Array,
  stride: number,
): void {
  if (runs.length === 1 && !rows && runs[0].swap === 1 && runs[0].size === stride && runs[0].data.stride === stride) {
    const { bytes, offset } = runs[0].data;
    return into.set(bytes.subarray(offset, offset + count * stride));
  }
  const isLarge = ({ data, size, swap }: Run): boolean =>
    swap === 1 && size >= (compiled?.reaches(data.bytes) ? 8 : 1) * LARGE_BYTES;
  const small = runs.filter((run) => !isLarge(run));
  if (!compiled?.copy(small, rows, count, into, stride)) {
    for (const run of small) COPIERS[run.swap](run, viewOf(run.data.bytes), rows, count, viewOf(into), stride);
  }
  for (const { data, target, size } of runs.filter(isLarge)) {
    for (let i = 0; i < count; i++) {
      const start = data.offset + (rows ? rows[i] : i) * data.stride;
      into.set(data.bytes.subarray(start, start + size), target + i * stride);
    }
  }
}

type Copier = (
  run: Run,
  from: DataView,
  rows: Uint32Array | undefined,
  count: number,
  to: DataView,
  stride: number,
) => void;

/** By the size of the numbers that are reversed. */
const COPIERS: Readonly<Record<number, Copier>> = {
  1({ data: { offset, stride: step }, target, size }, from, rows, count, to, stride) {
    for (let i = 0, at = target; i < count; i++, at += stride) {
      const start = offset + (rows ? rows[i] : i) * step;
      let k = 0;
      for (; k + 4 <= size; k += 4) to.setInt32(at + k, from.getInt32(start + k, true), true);
      for (; k < size; k++) to.setUint8(at + k, from.getUint8(start + k));
    }
  },
  2({ data: { offset, stride: step }, target, size }, from, rows, count, to, stride) {
    for (let i = 0, at = target; i < count; i++, at += stride) {
      const start = offset + (rows ? rows[i] : i) * step;
      for (let k = 0; k < size; k += 2) to.setInt16(at + k, from.getInt16(start + k, true));
    }
  },
  4({ data: { offset, stride: step }, target, size }, from, rows, count, to, stride) {
    for (let i = 0, at = target; i < count; i++, at += stride) {
      const start = offset + (rows ? rows[i] : i) * step;
      for (let k = 0; k < size; k += 4) to.setInt32(at + k, from.getInt32(start + k, true));
    }
  },
  8({ data: { offset, stride: step }, target, size }, from, rows, count, to, stride) {
    for (let i = 0, at = target; i < count; i++, at += stride) {
      const start = offset + (rows ? rows[i] : i) * step;
      for (let k = 0; k < size; k += 8) {
        to.setInt32(at + k, from.getInt32(start + k + 4, true));
        to.setInt32(at + k + 4, from.getInt32(start + k, true));
      }
    }
  },
};

/** Where each column's cell stands in a record of fixed size. */
export interface RecordLayout {
  readonly offsets: readonly number[];
  readonly stride: number;
  readonly littleEndian: boolean;
}

/** Cells end to end, with no padding. `sizeOfCell` may give a variable column the room of its descriptor. */
export function packedLayout(
  columns: readonly Column[],
  littleEndian: boolean,
  sizeOfCell: (column: Column) => number = (column) => cellBytes(column),
): RecordLayout {
  let stride = 0;
  const offsets = columns.map((column) => {
    const offset = stride;
    stride += sizeOfCell(column);
    return offset;
  });
  return { offsets, stride, littleEndian };
}

/** Records as the columns of a batch, with no copy. */
export function recordColumns(bytes: Uint8Array, { offsets, stride, littleEndian }: RecordLayout): Strided[] {
  return offsets.map((offset) => ({ bytes, offset, stride, littleEndian }));
}
