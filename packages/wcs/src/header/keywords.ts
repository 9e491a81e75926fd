import { FunError, type Header } from "@funtools-ts/core";

/** The cards of one WCS in a header: the primary one, or the alternate whose keys end in a letter. */
export class Keywords {
  readonly header: Header;
  readonly letter: string;

  constructor(header: Header, letter = "") {
    this.header = header;
    this.letter = letter;
  }

  /** Upper case, and empty if the card is absent. */
  word(key: string): string {
    return this.header
      .string(key + this.letter, "")
      .trim()
      .toUpperCase();
  }

  /** A card that holds something else is an error: its default would be a wrong position. */
  number(key: string): number | undefined {
    const value = this.header.number(key + this.letter);
    if (value === undefined ? this.word(key) === "" : Number.isFinite(value)) return value;
    throw new FunError("BAD_DATA", `the WCS card ${key}${this.letter} = ${this.word(key)} is not a number`);
  }

  /** A card of the conventions that are older than alternates. */
  oldNumber(key: string): number | undefined {
    return this.letter === "" ? this.number(key) : undefined;
  }

  /** The cards PREFIX0 to PREFIX99 that are present, by their number. */
  numbered(prefix: string): Map<number, number> {
    const values = new Map<number, number>();
    for (let m = 0; m < 100; m++) {
      const value = this.number(`${prefix}${m}`);
      if (value !== undefined) values.set(m, value);
    }
    return values;
  }
}
