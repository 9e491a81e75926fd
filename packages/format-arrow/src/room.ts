import { type NumericType, newArray } from "@funtools-ts/core";

type ArrayOf<T extends NumericType> = ReturnType<typeof newArray<T>>;

/** An array that is used again and again, as fresh memory costs more than the work that is done in it. */
export class Room<T extends NumericType> {
  private array: ArrayOf<T>;

  constructor(private readonly type: T) {
    this.array = newArray(type, 0);
  }

  /** The first `length` elements, with the values that they last had. */
  first(length: number): ArrayOf<T> {
    if (this.array.length < length) {
      const grown = newArray(this.type, Math.max(length, 2 * this.array.length));
      (grown as Float64Array).set(this.array as Float64Array);
      this.array = grown;
    }
    return this.array.subarray(0, length) as ArrayOf<T>;
  }
}

/** The memory in which a scan reads one column, group after group. */
export class ColumnRoom {
  readonly stored = new Room("u8");
  readonly values = new Room("u8");
}
