import { FunError } from "../errors.js";
import { readChunks } from "../io/bytes.js";
import { streamSink } from "../io/stream-sink.js";
import { chunkReader, streamSource } from "../io/stream-source.js";
import type { ByteWriter, Sink, Source } from "../io/types.js";
import type { FileSystem, Platform } from "../platform.js";
import type { Host } from "../plugin.js";

export function gunzipped(stored: Source, host: Host, platform: Platform): Source {
  const { name, modified } = stored;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let size = 0;
    try {
      for await (const chunk of platform.gunzip(readChunks(stored, 0, Infinity, 2 ** 18))) {
        size += chunk.length;
        if (size > host.limits.decompressedBytes) {
          const message = `it expands past the limit of ${host.limits.decompressedBytes} bytes`;
          throw new FunError("LIMIT", message, { file: name });
        }
        yield chunk;
      }
    } catch (cause) {
      if (!(cause instanceof Error) || cause.name === "FunError") throw cause;
      const [code, what] = /unexpected end|truncated/i.test(cause.message)
        ? (["TRUNCATED", "the file is truncated: its gzip stream ends early"] as const)
        : (["BAD_DATA", `its gzip stream is damaged (${cause.message})`] as const);
      throw new FunError(code, what, { file: name, cause });
    }
    await stored.verify?.();
  }
  const options = {
    name,
    host,
    modified,
    reopenable: stored.access !== "once",
    checkedAtEnd: true,
    release: () => stored.close(),
  };
  return streamSource(() => chunkReader(chunks()), options);
}

export async function gzipping(sink: Sink, name: string, host: Host, files: FileSystem): Promise<Sink> {
  const plain: ByteWriter = {
    write: (bytes) => sink.write(bytes),
    close: () => sink.close(),
    abort: () => sink.abort(),
  };
  return streamSink(await files.gzip(plain), { name, host, appending: sink.appending });
}
