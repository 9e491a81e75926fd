// A URL as a source: by ranges, or else as one stream.

import pLimit from "p-limit";
import { FunError, throwIfAborted } from "../errors.js";
import type { Host } from "../model/plugin.js";
import type { ByteReader, Source } from "../model/source.js";
import {
  Client,
  type Fetch,
  isCompressed,
  lengthOf,
  rangeOf,
  Remote,
  type Reply,
  requireData,
  Retries,
  TransientError,
} from "./http-request.js";
import { chunkReader, streamSource } from "./stream.js";

/** The least that is asked for: enough for most headers. */
export const FIRST_BYTES = 2 ** 15;
const MOST_BYTES = 2 ** 23;
/** A read that skips no more than this still continues the one before, as the rows of a cut-out do. */
const NEAR_BYTES = 2 ** 16;
const CACHE = { blocks: 64, bytes: 2 ** 24 };

interface Block {
  readonly start: number;
  readonly bytes: Uint8Array;
  /** The bytes fetched in order up to this block's end. */
  readonly run: number;
}

/**
 * A file on a server that honours ranges. Reading ahead by a quarter of what has been read in order turns a long scan
 * into large requests, and costs a short one little.
 */
class RangeSource implements Source {
  readonly name: string;
  readonly access = "random";
  /** The most recently used is last. */
  private blocks: Block[] = [];
  /** The bytes of the block last dropped, which a long scan fills again. */
  private spare: Uint8Array | undefined;
  private readonly queue = pLimit(1);
  private closed = false;

  /** `reply` is the answer to a request for the first bytes. */
  constructor(
    private readonly remote: Remote,
    readonly size: number,
    private reply: Reply | undefined,
  ) {
    this.name = remote.name;
  }

  read(into: Uint8Array, position: number): Promise<number> {
    return this.queue(async () => {
      const end = Math.min(this.size, position + into.length);
      for (let at = position; at < end; ) {
        const { start, bytes } = await this.blockAt(at, end - at);
        const part = bytes.subarray(at - start, end - start);
        into.set(part, at - position);
        at += part.length;
      }
      return Math.max(0, end - position);
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.remote.client.close();
    this.reply?.cancel();
    [this.blocks, this.spare] = [[], undefined];
  }

  private async blockAt(position: number, wanted: number): Promise<Block> {
    if (this.reply) this.blocks.push(await this.fetchBlock(0, FIRST_BYTES, 0));
    const pastEnd = ({ start, bytes }: Block): number => position - start - bytes.length;
    let block = this.blocks.find((held) => held.start <= position && pastEnd(held) < 0);
    if (!block) {
      const run = this.blocks.find((held) => pastEnd(held) >= 0 && pastEnd(held) <= NEAR_BYTES)?.run ?? 0;
      const length = Math.min(MOST_BYTES, Math.max(wanted, FIRST_BYTES, Math.floor(run / 4)));
      block = await this.fetchBlock(position, length, run);
    }
    this.blocks = [...this.blocks.filter((held) => held !== block), block];
    const cached = (): number => this.blocks.reduce((sum, held) => sum + held.bytes.length, 0);
    while (this.blocks.length > CACHE.blocks || cached() > CACHE.bytes) this.spare = this.blocks.shift()?.bytes;
    return block;
  }

  /** Asks for what is still missing until the block is full, as a transfer may break and a server may send less. */
  private async fetchBlock(start: number, length: number, run: number): Promise<Block> {
    const size = Math.min(length, this.size - start);
    const bytes = this.spare?.length === size ? this.spare : new Uint8Array(size);
    this.spare = undefined;
    const retries = new Retries(this.remote.client);
    let filled = 0;
    const fetchSome = async (): Promise<void> => {
      if (this.closed) throw new FunError("BAD_STATE", "the file is closed", { file: this.name });
      const from = start + filled;
      const reply = (this.reply ??= await this.remote.get(`${from}-${start + bytes.length - 1}`));
      try {
        let at = reply.status === 206 ? (rangeOf(reply)?.start ?? from) : 0;
        if (at > from || (reply.status === 206 && isCompressed(reply))) {
          throw new FunError("IO", "the server sent other bytes than those asked for", { file: this.name });
        }
        // Reading on to the end of the body keeps the connection for the next request.
        for (let chunk; at <= start + bytes.length && (chunk = await reply.next()); at += chunk.length) {
          const part = chunk.subarray(start + filled - at, start + bytes.length - at);
          bytes.set(part, filled);
          filled += part.length;
          if (part.length > 0) retries.progress();
        }
        if (start + filled === from) throw new TransientError("the server sent no data");
      } finally {
        reply.cancel();
        this.reply = undefined;
      }
    };
    while (filled < bytes.length) await retries.run(async () => (filled < bytes.length ? fetchSome() : undefined));
    return { start, bytes, run: run + bytes.length };
  }
}

const FNV = { basis: 0x811c9dc5 | 0, prime: 0x01000193 };

/** A file on a server that sends it only whole. `first` is a reply that has it. */
function wholeSource(remote: Remote, first: Reply, host: Host): Source {
  let unread: Reply | undefined = first;
  function start(): ByteReader {
    const download = new Download(remote, unread);
    unread = undefined;
    return chunkReader(download.chunks(), () => download.cancel());
  }
  // Without a version a second download could be another file, so the first is spooled.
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
      if (this.position < (lengthOf(this.reply) ?? 0)) throw new TransientError("the connection closed early");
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

export async function openUrl(name: string, host: Host, fetch: Fetch | undefined): Promise<Source> {
  checkUrl(name);
  throwIfAborted(host.signal);
  const client = new Client(name, fetch);
  host.signal?.addEventListener("abort", client.close, { signal: client.signal });
  try {
    return await sourceOf(client, host);
  } catch (error) {
    client.close();
    throw error;
  }
}

/** Asks for the first bytes, and learns from the answer whether the server honours ranges. */
async function sourceOf(client: Client, host: Host): Promise<Source> {
  const { name } = client;
  const retries = new Retries(client);
  let reply = await retries.run(() => client.request(name, { range: `0-${FIRST_BYTES - 1}` }));
  // A range of a compressed body cannot be decoded, and an empty file has no range at all.
  if (reply.status === 206 || reply.status === 416) {
    const size = reply.status === 206 && !isCompressed(reply) ? await sizeOf(client, reply) : undefined;
    if (size !== undefined) return new RangeSource(new Remote(client, reply), size, reply);
    reply.cancel();
    reply = await retries.run(() => client.request(name));
  }
  requireData(reply, name, false);
  return wholeSource(new Remote(client, reply), reply, host);
}

function checkUrl(name: string): void {
  let url: URL;
  try {
    url = new URL(name);
  } catch (cause) {
    throw new FunError("SYNTAX", "this is not a valid URL", { file: name, cause });
  }
  if (url.username || url.password) {
    throw new FunError("UNSUPPORTED", "a URL cannot hold a user or a password", { file: name });
  }
}

/** A page on another origin may be shown Content-Length, but not Content-Range. */
async function sizeOf(client: Client, reply: Reply): Promise<number | undefined> {
  const stated = rangeOf(reply)?.size;
  if (stated !== undefined) return stated;
  const head = await client.request(reply.url, { method: "HEAD" }).catch(() => undefined);
  return head?.status === 200 ? lengthOf(head) : undefined;
}
