import { decodeString, FunError, type Source } from "@funtools-ts/core";

export const LF = 0x0a;
export const CR = 0x0d;

const FIRST_BYTES = 2 ** 16;
export const STEADY_BYTES = 2 ** 20;
/** Enough for a header and a row, where lines are too long to look further. */
const FEW_LINES = 6;

/** A place in a text: its byte, and the number of its line from 1. */
export interface Mark {
  readonly position: number;
  readonly line: number;
}

export type TextSource = Pick<Source, "name" | "read"> & Partial<Pick<Source, "size">>;

/** Whole lines of a text, moving forward. Each line has a line end, so that a scanner needs no other bound. */
export class TextWindow {
  bytes = new Uint8Array(0);
  /** The first byte that is not yet consumed, and the number of its line. */
  at = 0;
  line: number;
  /** Just past the last whole line. */
  end = 0;
  /** Whether nothing follows `end`. */
  ended = false;

  private filled = 0;
  private origin: number;

  constructor(
    private readonly source: TextSource,
    start: Mark,
    private readonly longestLine: number,
  ) {
    this.origin = start.position;
    this.line = start.line;
  }

  get mark(): Mark {
    return { position: this.origin + this.at, line: this.line };
  }

  /** 0 if that is not known. */
  get bytesLeft(): number {
    return Math.max(0, (this.source.size ?? 0) - this.mark.position);
  }

  /** Drops what is consumed and reads on. Positions in `bytes` change. */
  async more(): Promise<void> {
    const kept = this.bytes.subarray(this.at, this.filled);
    if (kept.length > this.longestLine) {
      const message = `line ${this.line}, or a quoted value on it, is longer than the limit of ${this.longestLine} bytes`;
      throw new FunError("LIMIT", message, { file: this.source.name });
    }
    const room = Math.max(0, this.bytes.length - 1);
    const size = Math.max(FIRST_BYTES, Math.min(STEADY_BYTES, 4 * room), 2 * kept.length);
    if (size > room) this.bytes = new Uint8Array(size + 1);
    this.bytes.set(kept);
    this.origin += this.at;
    this.at = 0;
    const free = this.bytes.subarray(kept.length, -1);
    const got = await this.source.read(free, this.origin + kept.length);
    this.filled = kept.length + got;
    this.ended = got < free.length;
    if (this.ended && this.filled > 0 && !isLineEnd(this.bytes[this.filled - 1])) this.bytes[this.filled++] = LF;
    if (this.ended) this.bytes.fill(0, this.filled, this.filled + 1);
    // A last CR may be half of a line end.
    let end = !this.ended && this.bytes[this.filled - 1] === CR ? this.filled - 1 : this.filled;
    while (end > 0 && !isLineEnd(this.bytes[end - 1])) end--;
    this.end = end;
  }

  /** Reads on until `count` lines lie ahead, or a few huge ones, or all that is left. False if there is none. */
  async ahead(count: number): Promise<boolean> {
    while (!this.ended) {
      let found = 0;
      for (let at = this.at; at < this.end && found < count; at = this.nextLine(at)) found++;
      if (found === count || (found >= FEW_LINES && this.end - this.at > 4 * STEADY_BYTES)) break;
      await this.more();
    }
    return this.at < this.end;
  }

  nextLine(at: number): number {
    const { bytes } = this;
    while (!isLineEnd(bytes[at])) at++;
    return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
  }

  /** The line at `at`, without its end. */
  text(at = this.at): string {
    let end = at;
    while (!isLineEnd(this.bytes[end])) end++;
    return decodeString(this.bytes.subarray(at, end));
  }

  skipLine(): void {
    this.at = this.nextLine(this.at);
    this.line++;
  }
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}
