import { encodeLatin1, type Header, type StoredExtension } from "@funtools-ts/core";
import { CARD, paddingOf } from "./hdu.js";

export interface FitsStored extends StoredExtension {
  /** The header's bytes from its END card to the end of that block. */
  readonly ending?: string;
  /** For a primary HDU: the bytes after the last extension of its file. */
  readonly trailer?: (() => AsyncIterable<Uint8Array>) | undefined;
}

/** A header's bytes. With `size` it is filled up with blank cards, so that it fits the room that it had. */
export function headerBytes(header: Header, size = 0): Uint8Array {
  const cards = header.toString();
  const natural = cards.length + CARD + paddingOf(cards.length + CARD);
  const text = `${natural < size ? cards.padEnd(size - CARD) : cards}END`;
  return encodeLatin1(text.padEnd(Math.max(natural, size)));
}

/** A header's bytes as they stood in the file. */
export function storedHeaderBytes({ header, ending }: FitsStored): Uint8Array {
  const text = header.toString() + (ending ?? "END");
  return encodeLatin1(text.padEnd(text.length + paddingOf(text.length)));
}

/** ASCII tables are padded with blanks, and all other data with zeros. */
export function dataPadding(header: Header, dataBytes: number): Uint8Array {
  return new Uint8Array(paddingOf(dataBytes)).fill(header.string("XTENSION") === "TABLE" ? 0x20 : 0);
}
