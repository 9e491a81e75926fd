import { FunError } from "../errors.js";

/** A string is printed as UTF-8, and bytes as they are. Widths and precisions count bytes, as in C. */
export type PrintfValue = number | bigint | string | Uint8Array;

/** One `%` directive of a format. */
export interface Conversion {
  /** One of `d i u x X o c s f F e E g G a A`. */
  readonly letter: string;
  /** 0 if there is none. */
  readonly width: number;
  /** -1 if there is none. */
  readonly precision: number;
  /** `*`: an argument before the value gives it. */
  readonly widthFromArgument: boolean;
  readonly precisionFromArgument: boolean;
  /** The flag `-`. */
  readonly left: boolean;
  /** The flag `0`. */
  readonly zeros: boolean;
  /** The flag `#`. */
  readonly alternate: boolean;
  /** What stands before a number that is not negative: `+`, a blank or nothing. */
  readonly plus: string;
  /** The size of an integer, from the length modifier: 8, 16, 32 (none) or 64. */
  readonly bits: number;
}

/** A format as `literals[0] conversions[0] literals[1] ...`. */
interface ParsedFormat {
  readonly literals: readonly string[];
  readonly conversions: readonly Conversion[];
}

const DIRECTIVE = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(hh|h|ll|[lLqjzt]|)([^]?)/g;
const LETTERS = "diuxXocsfFeEgGaA";
const WIDEST_FIELD = 1_000_000;

export function parseFormat(text: string): ParsedFormat {
  const literals = [""];
  const conversions: Conversion[] = [];
  let end = 0;
  for (const match of text.matchAll(DIRECTIVE)) {
    const [whole, flags, width, , modifier, letter] = match;
    const precision = match[3] as string | undefined;
    literals[literals.length - 1] += text.slice(end, match.index) + (letter === "%" ? "%" : "");
    end = match.index + whole.length;
    if (letter === "%") continue;
    if (letter === "" || !LETTERS.includes(letter)) {
      const cause = letter === "" ? "ends inside a conversion" : `has the unknown conversion ${JSON.stringify(whole)}`;
      throw new FunError("SYNTAX", `the format ${cause}`, { place: { text, offset: end - letter.length } });
    }
    conversions.push({
      letter,
      width: width === "*" ? 0 : checkedSize(Number(width)),
      precision: precision === undefined || precision === "*" ? -1 : checkedSize(Number(precision)),
      widthFromArgument: width === "*",
      precisionFromArgument: precision === "*",
      left: flags.includes("-"),
      zeros: flags.includes("0"),
      alternate: flags.includes("#"),
      plus: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
      bits: modifier === "" ? 32 : modifier === "h" ? 16 : modifier === "hh" ? 8 : 64,
    });
    literals.push("");
  }
  literals[literals.length - 1] += text.slice(end);
  return { literals, conversions };
}

export function checkedSize(size: number): number {
  if (size <= WIDEST_FIELD) return size;
  throw new FunError("LIMIT", `a width or precision of ${size} is past the limit of ${WIDEST_FIELD}`);
}
