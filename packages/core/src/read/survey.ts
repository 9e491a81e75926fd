// The type that holds an image's pixels, and the value that is left for its undefined ones.

import { type Column, valueType } from "../model/column.js";
import { doesNotFit, type Grid, usualBlank } from "../model/grid.js";
import {
  castInto,
  elementOf,
  extremesOf,
  isBigArray,
  isBigType,
  isFloatType,
  type NumberArray,
  type NumericArray,
  type NumericType,
  rangeOf,
  sizeOf,
} from "../model/numeric.js";

const CANDIDATES = 2 ** 16;

/** Finds a stored integer that no cell holds, to stand for null: the least of a signed column, the greatest of another. */
export class NullSearch {
  private readonly end: bigint;
  private readonly roundedEnd: number;
  private readonly step: 1 | -1;
  /** By distance from the end of the type. */
  private readonly taken: Uint8Array;

  constructor(private readonly column: Column) {
    const [least, most] = extremesOf(column.type as NumericType);
    this.step = column.type.startsWith("u") || valueType(column).startsWith("u") ? -1 : 1;
    this.end = this.step < 0 ? most : least;
    this.roundedEnd = Number(this.end);
    this.taken = new Uint8Array(Math.min(CANDIDATES, Number(most - least) + 1));
  }

  see(stored: number | bigint): void {
    const distance = this.step * (typeof stored === "bigint" ? Number(stored - this.end) : stored - this.roundedEnd);
    if (distance < this.taken.length) this.taken[distance] = 1;
  }

  /** Undefined if the cells hold every candidate. */
  free(): number | bigint | undefined {
    const distance = this.taken.indexOf(0);
    if (distance < 0) return undefined;
    return elementOf(this.column.type as NumericType, this.end + BigInt(this.step * distance));
  }
}

type Blank = Grid["blank"];

/** How pixels are stored. */
export type PixelForm = Pick<Grid, "type" | "blank">;

/** Whether a type holds a finite number, or its whole part. */
function holds(type: NumericType, value: number): boolean {
  if (isFloatType(type)) return type === "f64" || Number.isFinite(Math.fround(value));
  const [min, max] = rangeOf(type);
  return Math.trunc(value) >= min && value < max + 1;
}

function nextOutside(values: NumberArray, from: number, min: number, max: number): number {
  let at = from;
  while (at < values.length && values[at] >= min && values[at] <= max) at++;
  return at;
}

function hasWholePart(values: NumberArray, whole: number): boolean {
  for (let i = 0; i < values.length; i++) if (Math.trunc(values[i]) === whole) return true;
  return false;
}

/** What is known of the values that have been shown to it. NaN stands for an undefined pixel. */
export class Survey {
  /** Of the finite values. */
  private min = Infinity;
  private max = -Infinity;
  private hasInfinite = false;
  private holdsBlank = false;
  hasUndefined = false;

  /** `wanted` is the form to keep if the values allow it. */
  constructor(private readonly wanted: PixelForm) {}

  add(values: NumberArray): void {
    if (this.wanted.blank !== undefined) this.holdsBlank ||= hasWholePart(values, Number(this.wanted.blank));
    for (let at = 0; (at = nextOutside(values, at, this.min, this.max)) < values.length; at++) {
      const value = values[at];
      if (Number.isNaN(value)) this.hasUndefined = true;
      else if (!Number.isFinite(value)) this.hasInfinite = true;
      else this.include(value);
    }
  }

  private include(value: number): void {
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
  }

  fits(type: NumericType): boolean {
    if (this.hasInfinite && !isFloatType(type)) return false;
    return this.min > this.max || (holds(type, this.min) && holds(type, this.max));
  }

  /** The first of the wanted type and the wider ones that holds the values. Sums past 2^53 are rounded unless `exact`. */
  widened(exact = false): NumericType {
    const { type } = this.wanted;
    const rounded = !exact && Math.max(-this.min, this.max) > Number.MAX_SAFE_INTEGER;
    const wider: NumericType[] = isFloatType(type) || isBigType(type) ? [type] : [type, "i32", "i64"];
    return wider.find((next) => this.fits(next) && !(rounded && isBigType(next))) ?? "f64";
  }

  /** The form in a type. Undefined if the values must be searched for one that they lack. */
  formIn(type: NumericType): PixelForm | undefined {
    const { blank } = this.wanted;
    if (isFloatType(type)) return { type, blank: undefined };
    if (blank !== undefined && !this.holdsBlank && (type === this.wanted.type || holds(type, Number(blank)))) {
      return { type, blank };
    }
    if (!this.hasUndefined) return { type, blank: undefined };
    const usual = Number(usualBlank(type));
    return usual < Math.trunc(this.min) || usual > Math.trunc(this.max) ? { type, blank: usualBlank(type) } : undefined;
  }
}

/** Looks for a value of an integer type that no pixel holds. */
export class BlankSearch {
  private readonly search: NullSearch;

  constructor(private readonly type: NumericType) {
    this.search = new NullSearch({ name: "", type, repeat: 1 });
  }

  add(values: NumericArray): this {
    for (const value of values) this.search.see(typeof value === "bigint" ? value : Math.trunc(value));
    return this;
  }

  /** If every value is taken, a wider type has one to spare. */
  form(mayWiden = false): PixelForm {
    const blank = this.search.free();
    if (blank !== undefined) return { type: this.type, blank };
    if (!mayWiden) throw doesNotFit(this.type, "every value is in use, so an undefined pixel");
    const type = sizeOf(this.type) < 4 ? "i32" : "f64";
    return { type, blank: type === "i32" ? usualBlank(type) : undefined };
  }
}

/** Casts values, and gives undefined ones the blank. */
export function storePixels(into: NumericArray, values: NumericArray, blank: Blank): void {
  castInto(into, values);
  if (blank === undefined) return;
  const stored = isBigArray(into) ? BigInt(blank) : Number(blank);
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) into[i] = stored;
}

/** The first of `type` and the wider types that holds the values. */
export function widened(values: NumberArray, type: NumericType): NumericType {
  const survey = new Survey({ type, blank: undefined });
  survey.add(values);
  return survey.widened();
}
