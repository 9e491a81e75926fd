// Byte arrays go straight to one vector, with no object for each.

import { bytesOf } from "@funtools-ts/core";
import type { DataReader } from "hyparquet";
import { checked, MOST_PART_BYTES } from "../column-file.js";
import type { Vector } from "../vector.js";

/** Each stands after its length. They are moved together where they lie. */
export function plainStrings({ view, offset }: DataReader, rows: number): Vector {
  const bytes = bytesOf(view);
  const offsets = new Uint32Array(checked(rows, (bytes.length - offset) / 4, "a count of strings") + 1);
  for (let row = 0, at = offset, to = 0; row < rows; offsets[++row] = to) {
    const end = at + 4 + view.getUint32(at, true);
    if (end > bytes.length) throw new Error("a string runs past its page");
    for (at += 4; at < end; ) bytes[to++] = bytes[at++];
  }
  return { rows, values: bytes.subarray(0, offsets[rows]), offsets };
}

export function pickStrings({ rows, values, offsets: ends }: Vector, indexes: Int32Array): Vector {
  const [words, starts, offsets] = [values as Uint8Array, ends as Uint32Array, new Uint32Array(indexes.length + 1)];
  let size = 0;
  for (let i = 0; i < indexes.length; offsets[++i] = size)
    size += starts[within(indexes[i], rows) + 1] - starts[indexes[i]];
  const bytes = new Uint8Array(checked(size, MOST_PART_BYTES, "the size of a page's strings"));
  for (let i = 0, to = 0; i < indexes.length; i++)
    for (let at = starts[indexes[i]], end = starts[indexes[i] + 1]; at < end; ) bytes[to++] = words[at++];
  return { rows: indexes.length, values: bytes, offsets };
}

export function within(index: number, length: number): number {
  if (index < 0 || index >= length) throw new Error("an index lies outside its dictionary");
  return index;
}
