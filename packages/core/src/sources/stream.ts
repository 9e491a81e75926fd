// Sources and sinks for bytes that pass in order.

import pLimit from "p-limit";
import { FunError } from "../errors.js";
import type { Host } from "../model/plugin.js";
import type { ByteReader, ByteWriter, Scratch, Sink, Source } from "../model/source.js";
import { CHUNK_BYTES, readChunks } from "./bytes.js";

/** Formats are recognised, and headers read again, from this much of the start. */
const HEAD_BYTES = 2 ** 16;
const QUICK_BYTES = 2 ** 24;

interface StreamSourceOptions {
  readonly name: string;
  readonly host: Pick<Host, "scratch">;
  /** Whether `start` may be called again, to read from the beginning. */
  readonly reopenable?: boolean | undefined;
  readonly modified?: number | undefined;
  /** Whether the stream's end can report a failure, so that it is worth reading to the end. */
  readonly checkedAtEnd?: boolean | undefined;
  /** Called when the source is closed. */
  readonly release?: (() => Promise<void>) | undefined;
}

/** A source on bytes that arrive in order. */
export function streamSource(start: () => ByteReader, options: StreamSourceOptions): Source {
  return new StreamSource(start, options);
}

/** A reader of the chunks of a stream. `close` releases what the stream holds. */
export function chunkReader(chunks: AsyncIterable<Uint8Array>, close?: () => void | Promise<void>): ByteReader {
  const iterator = chunks[Symbol.asyncIterator]();
  let rest: Uint8Array = new Uint8Array(0);
  return {
    async read(into) {
      while (rest.length === 0) {
        const next = await iterator.next();
        if (next.done) return 0;
        rest = next.value;
      }
      const part = rest.subarray(0, into.length);
      into.set(part);
      rest = rest.subarray(part.length);
      return part.length;
    },
    async close() {
      await close?.();
      await iterator.return?.();
    },
  };
}

export class StreamSource implements Source {
  readonly name: string;
  readonly size = undefined;
  readonly access: "reopenable" | "once";
  readonly modified: number | undefined;
  /** Whether all is kept for several readers. */
  isShared = false;

  private reader: ByteReader | undefined;
  /** How far the reader has come. */
  private position = 0;
  private ended = false;
  private verified = false;
  private kept = false;
  private failure: Error | undefined;
  private head = new Uint8Array(0);
  private spool: { readonly store: Scratch; readonly start: number } | undefined;
  private readonly queue = pLimit(1);

  constructor(
    private readonly start: () => ByteReader,
    private readonly options: StreamSourceOptions,
  ) {
    this.name = options.name;
    this.access = options.reopenable ? "reopenable" : "once";
    this.modified = options.modified;
  }

  read(into: Uint8Array, position: number): Promise<number> {
    return this.queue(async () => {
      let filled = 0;
      while (filled < into.length) {
        const got = await this.readSome(into.subarray(filled), position + filled);
        if (got === 0) break;
        filled += got;
      }
      return filled;
    });
  }

  keep(again = false): void {
    this.kept = true;
    if (this.access === "once") return this.startSpool();
    if (!again || this.spool) return;
    // A little is quickly made again, and the spool then holds all.
    if (this.position <= HEAD_BYTES || this.position > QUICK_BYTES) return this.startSpool();
    this.queue(() => (this.failure || this.spool ? undefined : this.restart().then(() => this.startSpool()))).catch(
      () => undefined,
    );
  }

  /** Keeps all for a further reader, and says whether it still can. */
  share(): boolean {
    if (this.failure || (this.spool?.start ?? this.position) > (this.spool ? HEAD_BYTES : QUICK_BYTES)) return false;
    this.isShared = true;
    this.keep(true);
    return true;
  }

  async verify(): Promise<void> {
    if (!this.options.checkedAtEnd || this.verified) return;
    // What follows may yet be wanted: a pipe cannot give it again, and gzip only by starting over.
    if (this.access === "once" || this.kept) this.startSpool();
    await this.queue(() => this.skipTo(Infinity));
  }

  async close(): Promise<void> {
    this.failure = new FunError("BAD_STATE", "the file is closed", { file: this.name });
    try {
      // Together, as the reader may be waiting for what is to be released.
      await Promise.all([this.reader?.close(), this.options.release?.()]);
    } finally {
      await this.spool?.store.close();
    }
  }

  /** Lets go of all that a reopenable source holds. Its next read starts again. */
  rest(): Promise<void> {
    return this.queue(() => (this.failure ? undefined : this.restart()));
  }

  private startSpool(): void {
    this.spool ??= { store: this.options.host.scratch(), start: this.position };
  }

  private async readSome(into: Uint8Array, position: number): Promise<number> {
    if (position < this.position) {
      if (position < HEAD_BYTES) {
        const part = this.head.subarray(position, Math.min(this.position, position + into.length));
        into.set(part);
        return part.length;
      }
      const { spool } = this;
      if (spool && position >= spool.start) {
        const got = await spool.store
          .read(into, position - spool.start)
          .catch((error: unknown) => this.dropSpool(error));
        if (got !== undefined) return got;
      }
      await this.restart();
    }
    await this.skipTo(position);
    return this.pull(into);
  }

  private async restart(): Promise<void> {
    if (this.access === "once") {
      const advice = "save it to a file, or open it with the option keep";
      throw new FunError("BAD_STATE", `a pipe can be read only once: ${advice}`, { file: this.name });
    }
    await this.reader?.close();
    await this.spool?.store.close();
    [this.spool, this.head] = [undefined, new Uint8Array(0)];
    [this.reader, this.position, this.ended, this.failure] = [undefined, 0, false, undefined];
    // Readers at different places would send each other back to the start.
    if (this.isShared) this.startSpool();
  }

  private async skipTo(position: number): Promise<void> {
    if (this.position >= position || this.ended) return;
    const waste = new Uint8Array(Math.min(CHUNK_BYTES, position - this.position));
    while (this.position < position && !this.ended) await this.pull(waste.subarray(0, position - this.position));
  }

  private async pull(into: Uint8Array): Promise<number> {
    // A failed reader must not look like one that has ended.
    if (this.failure) throw this.failure;
    if (this.ended) return 0;
    if (!this.reader) [this.reader, this.head] = [this.start(), new Uint8Array(HEAD_BYTES)];
    const got = await this.reader.read(into).catch((error: unknown) => {
      this.failure = error as Error;
      throw error;
    });
    if (this.position < HEAD_BYTES) {
      this.head.set(into.subarray(0, Math.min(got, HEAD_BYTES - this.position)), this.position);
    }
    this.position += got;
    this.ended = got === 0;
    this.verified ||= this.ended;
    await this.spool?.store.write(into.subarray(0, got)).catch((error: unknown) => this.dropSpool(error));
    return got;
  }

  /** Without room for a spool, going back only takes longer. */
  private async dropSpool(error: unknown): Promise<undefined> {
    if (this.access === "once") throw error;
    await this.spool?.store.close();
    [this.spool, this.isShared] = [undefined, false];
  }
}

interface StreamSinkOptions {
  readonly name: string;
  readonly host: Pick<Host, "scratch">;
  readonly appending?: boolean | undefined;
}

/** A sink on bytes that leave in order. They wait in scratch space until they are settled. */
export function streamSink(writer: ByteWriter, { name, host, appending = false }: StreamSinkOptions): Sink {
  let waiting = host.scratch();
  let sent = 0;

  function offsetOf(position: number): number {
    if (position < sent) throw new FunError("BAD_STATE", "cannot go back in a stream", { file: name });
    return position - sent;
  }

  async function settle(): Promise<void> {
    for await (const chunk of readChunks(waiting, 0, waiting.size)) await writer.write(chunk);
    sent += waiting.size;
    await waiting.close();
    waiting = host.scratch();
  }

  return {
    name,
    appending,
    get size() {
      return sent + waiting.size;
    },
    write: async (bytes, position) => waiting.write(bytes, position === undefined ? undefined : offsetOf(position)),
    read: async (into, position) => waiting.read(into, offsetOf(position)),
    settle,
    async close() {
      await settle();
      await writer.close();
    },
    async abort() {
      await waiting.close();
      await writer.abort();
    },
  };
}
