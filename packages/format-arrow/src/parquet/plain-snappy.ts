// A module of its own, as `import()` of the library would bring all of it into a bundle.

import { snappyUncompress } from "hyparquet";

export function decompressSnappy(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  snappyUncompress(input, output);
  return output;
}
