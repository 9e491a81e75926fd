// For browsers, whose own streams cost too much for each small tile.

import { gunzipSync, gzipSync } from "fflate/browser";

export function gunzip(bytes: Uint8Array, most: number): Uint8Array {
  return gunzipSync(bytes, { out: new Uint8Array(most) });
}

export function gzip(bytes: Uint8Array, level: 4): Uint8Array {
  return gzipSync(bytes, { level, mtime: 0 });
}
