import { isBigType, type NumericType, sizeOf } from "../numeric.js";
import { type Column, valueType } from "./column.js";

const CANDIDATES = 2 ** 16;

/** Finds a stored integer that no cell holds, to stand for null: the least of a signed column, the greatest of another. */
export class NullSearch {
  private readonly end: bigint;
  private readonly roundedEnd: number;
  private readonly step: 1 | -1;
  /** By distance from the end of the type. */
  private readonly taken: Uint8Array;

  constructor(private readonly column: Column) {
    const bits = 8 * sizeOf(column.type as NumericType);
    const least = column.type.startsWith("u") ? 0n : -(2n ** BigInt(bits - 1));
    this.step = column.type.startsWith("u") || valueType(column).startsWith("u") ? -1 : 1;
    this.end = this.step < 0 ? least + 2n ** BigInt(bits) - 1n : least;
    this.roundedEnd = Number(this.end);
    this.taken = new Uint8Array(Math.min(CANDIDATES, 2 ** bits));
  }

  see(stored: number | bigint): void {
    const distance = this.step * (typeof stored === "bigint" ? Number(stored - this.end) : stored - this.roundedEnd);
    if (distance < this.taken.length) this.taken[distance] = 1;
  }

  /** Undefined if the cells hold every candidate. */
  free(): number | bigint | undefined {
    const distance = this.taken.indexOf(0);
    if (distance < 0) return undefined;
    const value = this.end + BigInt(this.step * distance);
    return isBigType(this.column.type) ? value : Number(value);
  }
}
