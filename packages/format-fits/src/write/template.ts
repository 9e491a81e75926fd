import { type Batch, type Card, type Column, decodeLatin1, Header, packedLayout } from "@funtools-ts/core";
import { CARD, headerBytes, paddingOf } from "../hdu.js";
import { rowEncoder } from "./unit.js";

/**
 * Gives the file with `cards` added to its table's header, and with `rows` in place of its own, which are as many. A
 * column that they lack stays as it is. The bytes last until the next call.
 */
export type TableTemplate = (cards: readonly Card[], rows: Batch) => Uint8Array;

/** `file` is as our writer made it: an empty primary HDU and then a table of these fixed columns, without checksums. */
export function tableTemplate(file: Uint8Array, columns: readonly Column[]): TableTemplate {
  const endOf = (start: number): number =>
    decodeLatin1(file.subarray(start, start + 8)) === "END     " ? start : endOf(start + CARD);
  const padded = (size: number): number => size + paddingOf(size);
  const start = padded(endOf(0) + CARD);
  const end = endOf(start);
  const data = padded(end + CARD);
  // The blocks that only the common cards fill stay as they are.
  const kept = end - ((end - start) % padded(1));
  const { cards: rest } = Header.parse(decodeLatin1(file.subarray(kept, end)));
  const layout = packedLayout(columns, false);
  let room = file.slice(0, kept);
  return (cards, rows) => {
    const header = headerBytes(new Header([...rest, ...cards]));
    const size = kept + header.length + file.length - data;
    if (room.length < size) (room = new Uint8Array(size)).set(file.subarray(0, kept));
    const bytes = room.subarray(0, size);
    bytes.set(header, kept);
    bytes.set(file.subarray(data), kept + header.length);
    const given = <T>(all: readonly T[]): T[] => all.filter((_, i) => rows.columns[i]);
    const encode = rowEncoder(given(columns), { ...layout, offsets: given(layout.offsets) });
    encode(
      { ...rows, columns: given(Array.from(columns, (_, i) => rows.columns[i])) },
      bytes.subarray(kept + header.length),
    );
    return bytes;
  };
}
