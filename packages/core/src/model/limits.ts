import { FunError } from "../errors.js";
import { suggest } from "./suggest.js";

/** Sizes past which input is refused with the code `LIMIT`. */
export interface Limits {
  /** Cards in one header. */
  readonly headerCards: number;
  readonly columns: number;
  /** Bytes in one row of a table or an image. */
  readonly rowBytes: number;
  /** Pixels in an image that is made by binning, or held whole in memory. */
  readonly imagePixels: number;
  /** Nesting of parentheses and operators in a filter or a program. */
  readonly expressionDepth: number;
  /** Regions in one filter, after `n=` and pandas are expanded. */
  readonly shapes: number;
  /** Files that name other files: `@file`, `list:`, views. */
  readonly nesting: number;
  /** Bytes in a file that is read whole as text. */
  readonly textBytes: number;
  /** Bytes that one compressed file may expand to. */
  readonly decompressedBytes: number;
  /** Not a refusal: the bytes that binning and sorting hold before they work in parts. */
  readonly memoryBytes: number;
}

const DEFAULT_LIMITS: Limits = {
  headerCards: 1_000_000,
  columns: 10_000,
  rowBytes: 2 ** 28,
  imagePixels: 2 ** 32,
  expressionDepth: 500,
  shapes: 1_000_000,
  nesting: 16,
  textBytes: 2 ** 28,
  decompressedBytes: 2 ** 40,
  memoryBytes: 2 ** 27,
};

/** A limit that is misspelt or no number would be no limit at all. */
export function limitsWith(changes: Partial<Limits> = {}): Limits {
  const given = Object.entries<number | undefined>(changes).filter(([, value]) => value !== undefined);
  for (const [key, value] of given) {
    if (!(key in DEFAULT_LIMITS)) {
      throw new FunError("BAD_ARGUMENT", `no limit ${key}: ${suggest(key, Object.keys(DEFAULT_LIMITS))}`);
    }
    if (!(Number(value) >= 0)) throw new FunError("BAD_ARGUMENT", `the limit ${key} cannot be ${value}`);
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}
