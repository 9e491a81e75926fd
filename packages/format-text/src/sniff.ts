import { encodingOfMark } from "@funtools-ts/core";

/** The byte order of UTF-16 text, known by its mark or by the zero half of each Latin letter. */
export function wideEncoding(head: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const marked = encodingOfMark(head);
  if (marked) return marked === "utf-8" ? undefined : marked;
  if (head.length < 8) return undefined;
  const start = head.subarray(0, 64);
  const isLatin = (low: number): boolean => start.every((byte, at) => (at % 2 === low ? !isControl(byte) : byte === 0));
  if (isLatin(0)) return "utf-16le";
  return isLatin(1) ? "utf-16be" : undefined;
}

/** A byte that text does not hold. Escape and the end mark of DOS files do occur. */
function isControl(byte: number): boolean {
  return byte < 0x20 && (byte < 0x09 || byte > 0x0d) && byte !== 0x1a && byte !== 0x1b;
}

export function looksLikeText(head: Uint8Array): boolean {
  return wideEncoding(head) !== undefined || binaryByteAt(head, "") < 0;
}

/** Where the first byte stands that shows a file to be binary, or -1. A stray control byte does not, nor a delimiter. */
export function binaryByteAt(head: Uint8Array, delimiters: string): number {
  const isOdd = (byte: number): boolean => isControl(byte) && !delimiters.includes(String.fromCharCode(byte));
  return head.filter(isOdd).length > head.length / 64 ? head.findIndex(isOdd) : head.indexOf(0);
}
