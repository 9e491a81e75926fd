import { FunError } from "@funtools-ts/core";

type Decompress = (input: Uint8Array, size: number) => Uint8Array;

const LOADERS: Readonly<Record<string, (() => Promise<Decompress>) | undefined>> = {
  GZIP: async () => {
    const { gunzip } = await import("hyparquet-compressors/src/gzip.js");
    return (input, size) => gunzip(input, new Uint8Array(size));
  },
  ZSTD: async () => {
    const { decompress } = await import("fzstd");
    return (input) => decompress(input);
  },
  BROTLI: async () => (await import("hyparquet-compressors/src/brotli.js")).decompressBrotli,
  LZ4: async () => (await import("hyparquet-compressors/src/lz4.js")).decompressLz4,
  LZ4_RAW: async () => (await import("hyparquet-compressors/src/lz4.js")).decompressLz4Raw,
  LZ4_FRAME: async () => (await import("./ipc/lz4-frame.js")).decompressLz4Frame,
};

/** Loads the decoder of a codec, by its name in either format. */
export function loadCodec(name: string, file: string): Promise<Decompress> {
  const load = LOADERS[name];
  if (!load) throw new FunError("UNSUPPORTED", `the compression ${name} cannot be read`, { file });
  return load();
}
