import { gunzipSync, gzipSync } from "node:zlib";

export function gunzip(bytes: Uint8Array, most: number): Uint8Array {
  return gunzipSync(bytes, { maxOutputLength: most, chunkSize: Math.max(64, most) });
}

export function gzip(bytes: Uint8Array, level: 4): Uint8Array {
  return gzipSync(bytes, { level });
}
