import { chunkReader, streamSource } from "../io/stream-source.js";
import type { ByteReader, Source } from "../io/types.js";
import type { Host } from "../plugin.js";
import type { Remote } from "./remote.js";
import { lengthOf, type Reply, Setback } from "./request.js";
import { Retries } from "./retries.js";

const FNV = { basis: 0x811c9dc5 | 0, prime: 0x01000193 };

/** A file on a server that sends it only whole. `first` is a reply that has it. */
export function wholeSource(remote: Remote, first: Reply, host: Host): Source {
  let unread: Reply | undefined = first;
  function start(): ByteReader {
    const download = new Download(remote, unread);
    unread = undefined;
    return chunkReader(download.chunks(), () => download.cancel());
  }
  // Without a stamp a second download could be another file, so the first is spooled.
  const source = streamSource(start, { name: remote.name, host, reopenable: remote.isStamped });
  source.keep?.();
  return {
    name: remote.name,
    size: undefined,
    access: "reopenable",
    read: (into, position) => source.read(into, position),
    async close() {
      remote.client.close();
      unread?.cancel();
      await source.close();
    },
  };
}

/** After a break it starts again, and checks that the bytes it passes over are those that it gave before. */
class Download {
  private given = 0;
  private givenHash = FNV.basis;
  /** How far the current reply has come, and the hash of that much while it is behind. */
  private position = 0;
  private hash = FNV.basis;
  private cancelled = false;

  constructor(
    private readonly remote: Remote,
    private reply: Reply | undefined,
  ) {}

  async *chunks(): AsyncGenerator<Uint8Array> {
    const retries = new Retries(this.remote.client);
    for (let chunk; (chunk = await retries.run(() => this.next())); ) {
      if (chunk.length > 0) retries.progress();
      yield chunk;
    }
  }

  cancel(): void {
    this.cancelled = true;
    this.reply?.cancel();
  }

  private async next(): Promise<Uint8Array | undefined> {
    if (this.cancelled) return undefined;
    try {
      this.reply ??= await this.remote.get();
      const chunk = await this.reply.next();
      if (chunk) return this.newPart(chunk);
      if (this.position < (lengthOf(this.reply) ?? 0)) throw new Setback("the connection closed early");
      if (this.position < this.given) throw this.remote.changed();
      return undefined;
    } catch (error) {
      this.reply?.cancel();
      [this.reply, this.position, this.hash] = [undefined, 0, FNV.basis];
      throw error;
    }
  }

  private newPart(chunk: Uint8Array): Uint8Array {
    const old = chunk.subarray(0, this.given - this.position);
    const fresh = chunk.subarray(old.length);
    this.hash = hashOn(this.hash, old);
    this.position += chunk.length;
    if (old.length > 0 && this.position >= this.given && this.hash !== this.givenHash) throw this.remote.changed();
    this.givenHash = hashOn(this.givenHash, fresh);
    this.given += fresh.length;
    return fresh;
  }
}

function hashOn(start: number, bytes: Uint8Array): number {
  let hash = start;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], FNV.prime);
  return hash;
}
