import {
  type Batch,
  type Column,
  encodeRecords,
  type NumericType,
  type RecordLayout,
  selectedCount,
  sizeOf,
  standardColumn,
} from "@funtools-ts/core";

export function isStandard(column: Column): boolean {
  return standardColumn(column).type === column.type;
}

/** Turns big-endian integers into the offset form that FITS stores them in, by flipping the highest bit of each. */
export function applyOffset(column: Column, bytes: Uint8Array, start: number, count: number): void {
  const size = sizeOf(column.type as NumericType);
  for (let at = start, end = start + count * size; at < end; at += size) bytes[at] ^= 0x80;
}

/** Encodes batches as FITS rows, in the room that is given, or in a buffer that lasts until the next call. */
export function rowEncoder(
  columns: readonly Column[],
  layout: RecordLayout,
): (batch: Batch, room?: Uint8Array) => Uint8Array {
  const offsetColumns = columns.flatMap((column, index) => (isStandard(column) || column.variable ? [] : index));
  let buffer = new Uint8Array(0);
  return (batch, room) => {
    const size = selectedCount(batch) * layout.stride;
    if (!room && buffer.length < size) buffer = new Uint8Array(Math.max(size, batch.length * layout.stride));
    const rows = room ?? buffer.subarray(0, size);
    encodeRecords(columns, layout, batch, rows);
    for (const index of offsetColumns) {
      for (let at = layout.offsets[index]; at < size; at += layout.stride) {
        applyOffset(columns[index], rows, at, columns[index].repeat);
      }
    }
    return rows;
  };
}
