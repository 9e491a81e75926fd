/** A byte that text does not hold. Escape and the end mark of DOS files do occur. */
function isControl(byte: number): boolean {
  return byte < 0x20 && (byte < 0x09 || byte > 0x0d) && byte !== 0x1a && byte !== 0x1b;
}

export function looksLikeText(head: Uint8Array): boolean {
  // UTF-16 is full of zeros, and its mark starts with a byte that UTF-8 never has.
  return head[0] >= 0xfe || binaryByteAt(head, "") < 0;
}

/** Where the first byte stands that shows a file to be binary, or -1. A stray control byte does not, nor a delimiter. */
export function binaryByteAt(head: Uint8Array, delimiters: string): number {
  const isOdd = (byte: number): boolean => isControl(byte) && !delimiters.includes(String.fromCharCode(byte));
  return head.filter(isOdd).length > head.length / 64 ? head.findIndex(isOdd) : head.indexOf(0);
}

/** In any of the encodings that text may have, and also once a spreadsheet has quoted it. */
export function looksLikeEcsv(head: Uint8Array): boolean {
  return /^(?:sep=.)?\s*"?# ?%ECSV\b/.test(
    String.fromCharCode(...head.subarray(0, 64).filter((byte) => byte > 0 && byte < 0x80)),
  );
}
