// Descriptors 1 and 2 are written directly: Node's streams are slow to load, and report failures late.

import { writeSync } from "node:fs";
import { FunError } from "@funtools-ts/core";
import { ByteBuffer } from "@funtools-ts/core/printf";

const FLUSH_BYTES = 2 ** 16;

/** Buffered standard output. After `addText` or a format's `print` in a loop, call `flushIfFull`. */
export class Stdout extends ByteBuffer {
  constructor(private readonly beforeWrite: () => void) {
    super(2 * FLUSH_BYTES);
  }

  /** Prints text and a newline. */
  line(text = ""): void {
    this.addText(text);
    this.addByte(10);
    this.flushIfFull();
  }

  flushIfFull(): void {
    if (this.length >= FLUSH_BYTES) this.flush();
  }

  flush(): void {
    if (this.length === 0) return;
    const bytes = this.view();
    this.length = 0;
    this.beforeWrite();
    try {
      writeAll(1, bytes);
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET") throw new ReaderLeft("BROKEN_PIPE", "stdout is closed");
      throw new FunError("IO", `cannot write to stdout: ${message.replace(/^\w+: |, write$/g, "")}`, { cause });
    }
  }
}

/** Printed text that stays in memory. */
export class KeptText extends Stdout {
  override flush(): void {
    // It is read with `view`.
  }
}

/** The reader of printed text has all that it wants, as in `| head`. */
export class ReaderLeft extends FunError {}

export function writeStderr(text: string | Uint8Array): void {
  try {
    writeAll(2, Buffer.from(text));
  } catch {
    // There is nowhere left to report it.
  }
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0, pause = 0.05; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done);
      pause = 0.05;
    } catch (error) {
      // Another process may have left the pipe non-blocking.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
      pause = Math.min(pause * 2, 20);
    }
  }
}
