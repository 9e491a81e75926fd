import { fileVersionOf, UNREPEATABLE } from "../engine/job.js";
import { FunError } from "../errors.js";
import type { Host } from "../model/plugin.js";
import type { ByteWriter, Finished, Sink, Source } from "../model/source.js";
import { readChunks } from "../sources/bytes.js";
import { chunkReader, streamSink, StreamSource } from "../sources/stream.js";
import type { FileSystem, Platform } from "./setup.js";

/** The files that are being inflated, each in megabytes of buffers. The one that was read longest ago is first. */
const awake = new Set<StreamSource>();
const MOST_AWAKE = 4;
/** Files that are read side by side must not start again and again. */
const MOST_RESTS = 6;

function gunzipped(stored: Source, host: Host, platform: Platform, onTrailing?: () => void): StreamSource {
  const { name, modified } = stored;
  const reopenable = stored.access !== "once";
  let starts = 0;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (reopenable && ++starts <= MOST_RESTS) awake.add(source);
    else awake.delete(source);
    for (const idle of [...awake].slice(0, -MOST_AWAKE)) {
      awake.delete(idle);
      idle.rest().catch(() => undefined);
    }
    let size = 0;
    try {
      for await (const chunk of platform.gunzip(
        readChunks(stored, 0, Infinity, stored.access === "random" ? undefined : 2 ** 18),
        onTrailing,
      )) {
        if (awake.delete(source)) awake.add(source);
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
    reopenable,
    checkedAtEnd: true,
    release: () => (awake.delete(source), stored.close()),
  };
  const source: StreamSource = new StreamSource(() => chunkReader(chunks()), options);
  return source;
}

/** The files that each toolkit has open, by their versions. */
const shared = new WeakMap<object, Map<string, { readonly source: StreamSource; users: number }>>();

/** Names of one file that an owner has open at the same time share what is inflated. */
export async function gunzippedOnce(stored: Source, host: Host, platform: Platform, owner?: object): Promise<Source> {
  const version = fileVersionOf(stored);
  if (!owner || version === UNREPEATABLE) return gunzipped(stored, host, platform);
  const files = shared.get(owner) ?? new Map<string, { readonly source: StreamSource; users: number }>();
  shared.set(owner, files);
  const key = `${host.folder} ${version}`;
  const known = files.get(key);
  const file = known?.source.share() ? known : { source: gunzipped(stored, host, platform), users: 0 };
  files.set(key, file);
  file.users++;
  const { source } = file;
  // Without room to keep all, each reader inflates for itself.
  const own = file === known ? gunzipped(stored, host, platform) : undefined;
  const current = (): StreamSource => (own && !source.isShared ? own : source);
  let closed = false;
  return {
    ...{ name: source.name, size: undefined, access: source.access, modified: source.modified },
    read: (into, position) => current().read(into, position),
    keep: (again) => current().keep(again),
    verify: () => current().verify(),
    async close() {
      if (closed) return;
      closed = true;
      await own?.close();
      if (--file.users > 0) return;
      if (files.get(key) === file) files.delete(key);
      await source.close();
    },
  };
}

/** `old` is the file that is appended to. */
export async function gzipping(
  sink: Sink,
  old: Source | undefined,
  host: Host,
  platform: Platform,
  files: FileSystem,
): Promise<Sink> {
  const { name, appending } = sink;
  const refuse = (): never => {
    throw new FunError("BAD_DATA", "cannot append: other bytes follow its gzip stream, and would hide what is added", {
      file: name,
    });
  };
  const whole = old && gunzipped(old, host, platform, refuse);
  try {
    await whole?.verify?.();
  } finally {
    await whole?.close();
  }
  let finished: Finished = sink;
  const plain: ByteWriter = {
    write: (bytes) => sink.write(bytes),
    close: async () => void (finished = (await sink.finish?.()) ?? sink),
    abort: () => sink.abort(),
  };
  const packing = streamSink(await files.gzip(plain), { name, host, appending });
  const pack = packing.close.bind(packing);
  const finish = (): Promise<Finished> => pack().then(() => finished);
  return Object.assign(packing, { finish, close: async () => (await finish()).close() });
}
