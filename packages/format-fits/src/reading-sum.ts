import { type Header, isFunError, readChunks, type Source } from "@funtools-ts/core";
import { OnesSum } from "./ones-sum.js";
import { dataPadding } from "./stored.js";

/** The DATASUM of an HDU, added up from the reads that others make, so that a pipe or a gzip file is read once. */
export class ReadingSum {
  private readonly sum = new OnesSum();
  private next: number;
  private readonly end: number;

  constructor(
    private readonly header: Header,
    start: number,
    private readonly length: number,
  ) {
    [this.next, this.end] = [start, start + length];
  }

  offer(bytes: Uint8Array, position: number): void {
    const stop = Math.min(this.end, position + bytes.length);
    if (position > this.next || stop <= this.next) return;
    this.sum.add(bytes.subarray(this.next - position, stop - position));
    this.next = stop;
  }

  /** Reads the rest. Undefined if that has passed in a pipe. */
  async complete(source: Source): Promise<number | undefined> {
    try {
      let position = this.next;
      for await (const chunk of readChunks(source, position, this.end)) {
        this.offer(chunk, position);
        position += chunk.length;
      }
    } catch (error) {
      if (isFunError(error, "BAD_STATE")) return undefined;
      throw error;
    }
    return this.sum.add(dataPadding(this.header, this.length)).value;
  }
}
