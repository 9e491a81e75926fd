import { closeSync, read, readSync, write, writeSync } from "node:fs";
import { FunError } from "../errors.js";
import type { ByteReader, ByteWriter, Store } from "../io/types.js";
import { attempt, codeOf, systemError } from "./system-error.js";

const BYTES_BETWEEN_TURNS = 2 ** 25;
/** What one system call moves at most. */
const MOST_BYTES = 2 ** 30;
let bytesSinceTurn = 0;

/** Files are read and written synchronously, which is faster, so timers and signals need a turn now and then. */
async function takeTurns(bytes: number): Promise<void> {
  bytesSinceTurn += bytes + 2 ** 14;
  if (bytesSinceTurn < BYTES_BETWEEN_TURNS) return;
  bytesSinceTurn = 0;
  await new Promise((resolve) => setImmediate(resolve));
}

/** A regular file, or the part of it from `base` on. */
export class FileStore implements Store {
  constructor(
    private descriptor: number | undefined,
    private readonly name: string,
    public size: number,
    private readonly base = 0,
  ) {}

  /** `check` runs as soon as the bytes are read. */
  async read(into: Uint8Array, position: number, check?: () => void): Promise<number> {
    const descriptor = this.open();
    let filled = 0;
    for (let got = -1; got !== 0 && filled < into.length; filled += got) {
      const length = Math.min(MOST_BYTES, into.length - filled);
      got = attempt("read", this.name, () => readSync(descriptor, into, filled, length, this.base + position + filled));
    }
    check?.();
    await takeTurns(filled);
    return filled;
  }

  async write(bytes: Uint8Array, position = this.size): Promise<void> {
    const descriptor = this.open();
    for (let done = 0; done < bytes.length; ) {
      const length = Math.min(MOST_BYTES, bytes.length - done);
      done += attempt("write", this.name, () =>
        writeSync(descriptor, bytes, done, length, this.base + position + done),
      );
    }
    if (bytes.length > 0) this.size = Math.max(this.size, position + bytes.length);
    await takeTurns(bytes.length);
  }

  /** As `write`, but on a thread of Node's pool. */
  async writeAside(bytes: Uint8Array, position: number): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      done += await new Promise<number>((resolve, reject) => {
        write(this.open(), bytes, done, bytes.length - done, this.base + position + done, (error, written) =>
          error ? reject(systemError(error, "write", this.name)) : resolve(written),
        );
      });
    }
  }

  close(): void {
    const { descriptor } = this;
    // The number may soon belong to another file.
    this.descriptor = undefined;
    if (descriptor !== undefined) attempt("write", this.name, () => closeSync(descriptor));
  }

  private open(): number {
    if (this.descriptor === undefined) throw new FunError("BAD_STATE", "the file is closed", { file: this.name });
    return this.descriptor;
  }
}

/** Waits for a non-blocking pipe to have data or room. */
function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 1));
}

function closer(descriptor: number): () => Promise<void> {
  let open = descriptor > 2;
  return async () => {
    if (open) closeSync(descriptor);
    open = false;
  };
}

/** Reads a pipe, a terminal or a device. */
export function descriptorReader(descriptor: number, name: string): ByteReader {
  return {
    async read(into) {
      for (;;) {
        try {
          return await new Promise<number>((resolve, reject) => {
            read(descriptor, into, 0, into.length, null, (error, got) => (error ? reject(error) : resolve(got)));
          });
        } catch (error) {
          if (codeOf(error) === "EOF") return 0;
          if (codeOf(error) !== "EAGAIN") throw systemError(error, "read", name);
          await pause();
        }
      }
    },
    close: closer(descriptor),
  };
}

export function descriptorWriter(descriptor: number, name: string): ByteWriter {
  const close = closer(descriptor);
  return {
    async write(bytes) {
      for (let done = 0; done < bytes.length; ) {
        try {
          done += writeSync(descriptor, bytes, done);
        } catch (error) {
          if (codeOf(error) !== "EAGAIN") throw systemError(error, "write", name);
          await pause();
        }
      }
      await takeTurns(bytes.length);
    },
    close,
    abort: close,
  };
}
