// FITS cards and C strings are bytes, which must come back as they were.

/** One character for each byte. `TextDecoder("latin1")` is Windows-1252, which would not give the bytes back. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return text;
}

export function encodeLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** A cell's text. FITS states no encoding, so bytes that are not UTF-8 stay one character each, and can be written back. */
export function decodeString(bytes: Uint8Array): string {
  if (bytes.every((byte) => byte < 0x80)) return decodeLatin1(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return decodeLatin1(bytes);
  }
}
