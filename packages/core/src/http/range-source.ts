import pLimit from "p-limit";
import { FunError } from "../errors.js";
import type { Source } from "../io/types.js";
import type { Remote } from "./remote.js";
import { isCompressed, type Reply, rangeOf, Setback } from "./request.js";
import { Retries } from "./retries.js";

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
export class RangeSource implements Source {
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
        if (start + filled === from) throw new Setback("the server sent no data");
      } finally {
        reply.cancel();
        this.reply = undefined;
      }
    };
    while (filled < bytes.length) await retries.run(async () => (filled < bytes.length ? fetchSome() : undefined));
    return { start, bytes, run: run + bytes.length };
  }
}
