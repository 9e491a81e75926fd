import { FunError } from "@funtools-ts/core";

type Decompress = (input: Uint8Array, size: number) => Uint8Array;
type Loader = () => Promise<Decompress>;

const LOADERS: Readonly<Record<string, Loader | undefined>> = {
  UNCOMPRESSED: async () => (input) => input,
  SNAPPY: () => compiledOr(compiledSnappy, plainSnappy),
  GZIP: async () => {
    const { gunzip } = await import("hyparquet-compressors/src/gzip.js");
    return (input, size) => gunzip(input, new Uint8Array(size));
  },
  ZSTD: async () => nativeZstandard() ?? compiledOr(compiledZstandard, plainZstandard),
  BROTLI: async () => (await import("hyparquet-compressors/src/brotli.js")).decompressBrotli,
  LZ4: async () => (await import("hyparquet-compressors/src/lz4.js")).decompressLz4,
  LZ4_RAW: async () => (await import("hyparquet-compressors/src/lz4.js")).decompressLz4Raw,
  LZ4_FRAME: async () => (await import("./ipc/lz4-frame.js")).decompressLz4Frame,
};

const loaded = new Map<Loader, Promise<Decompress>>();

/** A codec in WebAssembly, or its twin in JavaScript where a page forbids that or there is no room for its memory. */
function compiledOr(compiled: Loader, plain: Loader): Promise<Decompress> {
  if (!loaded.has(compiled)) loaded.set(compiled, compiled().catch(plain));
  return loaded.get(compiled) as Promise<Decompress>;
}

interface NodeZlib {
  zstdDecompressSync?: (input: Uint8Array, options: object) => { buffer: Uint8Array; engine: { bytesWritten: number } };
}

/** Node has its own from 22.15 on. It stops after one frame, and a page may have several. */
function nativeZstandard(): Decompress | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): NodeZlib } };
  const expandFrame = process?.getBuiltinModule?.("node:zlib").zstdDecompressSync;
  if (!expandFrame) return undefined;
  return (input, size) => {
    const page = new Uint8Array(size);
    let filled = 0;
    for (let at = 0; at < input.length; ) {
      const left = size - filled;
      const options = { chunkSize: left + 64, maxOutputLength: left + 1, info: true };
      const { buffer, engine } = expandFrame(input.subarray(at), options);
      page.set(buffer, filled);
      filled += buffer.length;
      at += engine.bytesWritten || Infinity;
    }
    return page.subarray(0, filled);
  };
}

async function compiledZstandard(): Promise<Decompress> {
  const decoder = new (await import("zstddec")).ZSTDDecoder();
  await decoder.init();
  // The library would take a size of 0 for one that is not known.
  return (input, size) => decoder.decode(input, Math.max(1, size));
}

async function plainZstandard(): Promise<Decompress> {
  const { decompress } = await import("fzstd");
  return (input) => decompress(input);
}

async function compiledSnappy(): Promise<Decompress> {
  const uncompress = (await import("hysnappy")).snappyUncompressor();
  return (input, size) => {
    // The library writes as much as the data's first bytes announce.
    let stated = 0;
    for (let at = 0; at < 5 && (at === 0 || input[at - 1] > 127); at++) stated += (input[at] & 127) * 128 ** at;
    if (stated !== size) throw new Error("a page does not have its stated size");
    return uncompress(input, size);
  };
}

async function plainSnappy(): Promise<Decompress> {
  return (await import("./parquet/plain-snappy.js")).decompressSnappy;
}

/** Loads the decoder of a codec, by its name in either format. */
export function loadCodec(name: string, file: string): Promise<Decompress> {
  const load = LOADERS[name];
  if (!load) throw new FunError("UNSUPPORTED", `the compression ${name} cannot be read`, { file });
  return load();
}
