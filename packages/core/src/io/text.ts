/** The encoding that a byte order mark announces. */
export function encodingOfMark(head: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return "utf-8";
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  return head[0] === 0xfe && head[1] === 0xff ? "utf-16be" : undefined;
}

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

/** The text of a cell: UTF-8 if it is valid, else Latin-1. */
export function decodeString(bytes: Uint8Array): string {
  if (bytes.every((byte) => byte < 0x80)) return decodeLatin1(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return decodeLatin1(bytes);
  }
}

/** The text of a file, without its byte order mark. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOfMark(bytes);
  return encoding ? new TextDecoder(encoding).decode(bytes) : decodeString(bytes);
}
