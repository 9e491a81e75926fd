// Files that are read and written a piece at a time, so that memory does not grow with them.

import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, openSync, readFileSync, readSync, renameSync, statSync, writeFileSync } from "node:fs";

export const PIECE_BYTES = 2 ** 16;

/** Lines and runs of bytes, from any position. */
export class Reader {
  position = 0;
  private readonly buffer = Buffer.allocUnsafe(PIECE_BYTES);
  private start = 0;
  private end = 0;

  constructor(readonly descriptor: number) {}

  /** Undefined if no newline follows. */
  line(): string | undefined {
    const parts: Buffer[] = [];
    for (let piece = this.ahead(); piece.length > 0; piece = this.ahead()) {
      const at = piece.indexOf(10);
      this.position += at < 0 ? piece.length : at + 1;
      if (at >= 0 && parts.length === 0) return piece.toString("utf8", 0, at);
      if (at >= 0) return Buffer.concat([...parts, piece.subarray(0, at)]).toString();
      parts.push(Buffer.from(piece));
    }
    return undefined;
  }

  /** Each piece lasts until the next. They stop early at the end of the file. */
  *pieces(length: number): Generator<Uint8Array> {
    for (let left = length; left > 0; ) {
      const piece = this.ahead().subarray(0, left);
      if (piece.length === 0) return;
      this.position += piece.length;
      left -= piece.length;
      yield piece;
    }
  }

  /** Drops what was read ahead, as the file has changed. */
  rewind(): void {
    this.position = this.start = this.end = 0;
  }

  private ahead(): Buffer {
    if (this.position < this.start || this.position >= this.end) {
      this.start = this.position;
      this.end = this.start + readSync(this.descriptor, this.buffer, 0, PIECE_BYTES, this.start);
    }
    return this.buffer.subarray(this.position - this.start, this.end - this.start);
  }
}

/** The values of a file that has one on each line, between two positions. */
export function* jsonLines<T>(path: string, start = 0, end = Infinity): Generator<T> {
  const reader = new Reader(openSync(path, "r"));
  try {
    reader.position = start;
    for (let line; reader.position < end && (line = reader.line()) !== undefined; ) yield JSON.parse(line) as T;
  } finally {
    closeSync(reader.descriptor);
  }
}

export class LineWriter {
  /** Bytes so far. */
  size = 0;
  private pending = "";
  private readonly descriptor: number;

  constructor(path: string, mode = 0o666) {
    this.descriptor = openSync(path, "w", mode);
  }

  add(line: string): void {
    this.pending += `${line}\n`;
    this.size += Buffer.byteLength(line) + 1;
    if (this.pending.length >= PIECE_BYTES) this.flush();
  }

  close(): void {
    try {
      this.flush();
      fsyncSync(this.descriptor);
    } finally {
      closeSync(this.descriptor);
    }
  }

  private flush(): void {
    const text = this.pending;
    this.pending = "";
    writeFileSync(this.descriptor, text);
  }
}

/** Makes a file of the lines that `fill` adds. */
export async function writeLines(path: string, fill: (file: LineWriter) => unknown, mode?: number): Promise<void> {
  const file = new LineWriter(path, mode);
  try {
    await fill(file);
  } finally {
    file.close();
  }
}

/** A reader sees the old value or the new one. */
export function writeJson(path: string, value: unknown, mode?: number): void {
  const temporary = `${path}.${randomUUID()}.tmp`;
  const file = new LineWriter(temporary, mode);
  file.add(JSON.stringify(value));
  file.close();
  renameSync(temporary, path);
}

/** Undefined if there is no such file. */
export function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** Changes whenever a file does, also if its time is set back. It is empty for what is no regular file. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.size}:${stats.mtimeNs}:${stats.ctimeNs}` : "";
  } catch {
    return "";
  }
}
