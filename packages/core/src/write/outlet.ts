// A caller's stream as the end of an output. It is closed only after a whole file, and else ends in an error.

import { FunError, isFunError } from "../errors.js";
import type { ByteWriter, NodeWritable } from "../model/source.js";

type Bytes = Uint8Array<ArrayBuffer>;

/** What the kinds of stream have in common. `write` resolves when the stream has room for more. */
interface Drain {
  write(bytes: Bytes): Promise<void>;
  close(): Promise<void>;
  fail(error: Error): void;
}

/** `lost` is to be called if the stream fails, or its reader leaves. */
type Connect = (lost: (cause?: unknown) => void) => Drain;

/** A reader that is slow holds on to this much. */
const PIECE_BYTES = 2 ** 18;
const GONE = /^(EPIPE|ECONNRESET|ERR_STREAM_(DESTROYED|PREMATURE_CLOSE)|ABORT_ERR)$/;

export class Outlet implements ByteWriter {
  /** Why nothing more can be sent. */
  failure: FunError | undefined;
  private readonly stopping = new AbortController();
  private readonly drain: Drain;
  private interrupt: ((error: Error) => void) | undefined;
  private unfollow: (() => void) | undefined;
  private isWhole = false;

  constructor(
    connect: Connect,
    readonly name: string,
  ) {
    this.drain = connect(this.lost);
  }

  /** Fires with the failure. */
  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  /** Stops when a caller's signal fires. */
  follow(signal: AbortSignal): void {
    const cancel = (): void => this.stop(new FunError("ABORTED", "the operation was cancelled", { file: this.name }));
    if (signal.aborted) return cancel();
    signal.addEventListener("abort", cancel);
    this.unfollow = () => signal.removeEventListener("abort", cancel);
  }

  async write(bytes: Uint8Array): Promise<void> {
    // The stream keeps what it is given, and the caller reuses its bytes.
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      await this.send(() => this.drain.write(new Uint8Array(bytes.subarray(at, at + PIECE_BYTES))));
  }

  async close(): Promise<void> {
    await this.send(() => this.drain.close());
    this.isWhole = true;
    this.unfollow?.();
  }

  async abort(): Promise<void> {
    this.stop(new FunError("ABORTED", "the output was discarded, and is incomplete", { file: this.name }));
  }

  /** Ends the stream in an error, also while a write waits for its reader. */
  stop(error: FunError): void {
    if (this.failure || this.isWhole) return;
    this.failure = error;
    this.unfollow?.();
    this.interrupt?.(error);
    this.stopping.abort(error);
    this.drain.fail(error);
  }

  private readonly lost = (cause?: unknown): void => {
    const { code, message } = Object(cause) as { code?: unknown; message?: string };
    const isFault = typeof code === "string" && !isFunError(cause) && !GONE.test(code);
    const reason = `cannot write: ${isFault ? message : "the reader has gone"}`;
    this.stop(new FunError(isFault ? "IO" : "BROKEN_PIPE", reason, { file: this.name, cause }));
  };

  private send(step: () => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.interrupt = reject;
      step().then(resolve, this.lost);
    });
  }
}

export function isWritable(target: unknown): target is WritableStream<Bytes> | NodeWritable {
  return "getWriter" in Object(target) || ["write", "end", "destroy", "on"].every((key) => key in Object(target));
}

export function outletOn(stream: WritableStream<Bytes> | NodeWritable, name: string): Outlet {
  return new Outlet((lost) => ("getWriter" in stream ? webDrain(stream, lost) : nodeDrain(stream, lost)), name);
}

function webDrain(stream: WritableStream<Bytes>, lost: Parameters<Connect>[0]): Drain {
  if (stream.locked) throw new FunError("BAD_STATE", "the stream has another writer");
  const writer = stream.getWriter();
  writer.closed.catch(lost);
  return {
    write: (bytes) => writer.write(bytes),
    close: () => writer.close(),
    fail: (error) => void writer.abort(error).catch(() => undefined),
  };
}

function nodeDrain(stream: NodeWritable, lost: Parameters<Connect>[0]): Drain {
  const step = (start: (done: (error?: Error | null) => void) => void): Promise<void> =>
    new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())));
  stream.on("error", lost);
  // A stream that has taken everything closes too, and `close` must hear of that first.
  stream.on("close", () => setTimeout(lost));
  if (stream.destroyed) queueMicrotask(lost);
  return {
    write: (bytes) => step((done) => stream.write(bytes, done)),
    close: () => step((done) => stream.end(done)),
    fail: (error) => void stream.destroy(error),
  };
}

/** `bytes` in, gzip out, where there is no zlib. */
export function webGzip(outlet: Outlet): ByteWriter {
  const { readable, writable } = new CompressionStream("gzip");
  const piped = readable.pipeTo(new WritableStream({ write: (bytes) => outlet.write(bytes) }));
  const inlet = outletOn(writable, outlet.name);
  // A failure surfaces in the next write or in close.
  piped.catch(() => undefined);
  return {
    write: (bytes) => inlet.write(bytes),
    close: () => Promise.all([inlet.close(), piped]).then(() => outlet.close()),
    abort: () => inlet.abort().then(() => outlet.abort()),
  };
}

/** The bytes that `fill` sends to an outlet, from when the first are there. Its error is the promise's or the stream's. */
export function readableFrom(name: string, fill: (outlet: Outlet) => Promise<void>): Promise<ReadableStream<Bytes>> {
  return new Promise((resolve, reject) => {
    let wanted = (): void => undefined;
    let leave: (cause?: unknown) => void;
    let filled: Promise<void>;
    const stream: ReadableStream<Bytes> = new ReadableStream<Bytes>(
      {
        start(controller) {
          const outlet = new Outlet((lost) => {
            leave = lost;
            return {
              write: (bytes) =>
                new Promise((next) => {
                  wanted = next;
                  controller.enqueue(bytes);
                  resolve(stream);
                }),
              async close() {
                controller.close();
                resolve(stream);
              },
              // The error that `fill` ends with says more.
              fail() {},
            };
          }, name);
          filled = fill(outlet).catch((error: unknown) => {
            controller.error(error);
            // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- it is passed on as it was thrown
            reject(error);
          });
        },
        pull: () => wanted(),
        cancel() {
          leave();
          return filled;
        },
      },
      { highWaterMark: 1 },
    );
  });
}
