import type { Lexer } from "../expression/lexer.js";
import { errorAt, type Position } from "../expression/syntax.js";
import type { Quantity, Shape } from "../query/tree.js";

const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)`;
const ENDS = String.raw`(?![\w.:"']|[+-]\.?\d)`;
const PLAIN = new RegExp(`([+-]?${DECIMAL}(?:e[+-]?\\d+)?)(''|["'drpi°′″”’]|)${ENDS}`, "iy");
const SEXAGESIMAL = new RegExp(`([+-]?)(\\d+)([:hd])(${DECIMAL})(?:[:m](?:(${DECIMAL})s?)?)?${ENDS}`, "iy");
const DIVISION = /([a-z])[ \t]*=[ \t]*(\d+)(?:\.0*)?(?![\w.:])/iy;
const GAP = /[^\S\r\n]*,?[^\S\r\n]*/y;
const ENCLOSED_GAP = /\s*,?\s*/y;
const OPEN = /[^\S\r\n]*\(/y;

const OTHER_UNITS = new Map<string, Quantity["unit"]>(
  Object.entries({ "": "plain", p: "physical", i: "image" } as const),
);
const PER_DEGREE = new Map(
  Object.entries({ r: Math.PI / 180, "'": 60, "′": 60, "’": 60, '"': 3600, "''": 3600, "″": 3600, "”": 3600 }),
);

interface ShapeArguments {
  readonly values: readonly Quantity[];
  readonly division: Shape["division"];
  readonly punctuation: readonly string[];
  /** Where the text goes on. */
  readonly end: number;
}

/** Reads what follows a shape's name, which is the current token. The parentheses and the commas are optional. */
export function scanArguments(lexer: Lexer, isColumn: (name: string) => boolean): ShapeArguments {
  const { source } = lexer;
  const open = lexer.peek(OPEN);
  const values: Quantity[] = [];
  const punctuation: string[] = [];
  let division: Shape["division"];
  for (let end = lexer.end + (open?.[0].length ?? 0); ; ) {
    const gap = lexer.peek(open ? ENCLOSED_GAP : GAP, end)?.[0] ?? "";
    const comma = gap.includes(",");
    const offset = end + gap.length;
    const ended = (at: number): ShapeArguments => {
      punctuation.push(source.text.slice(values.length > 0 ? end : lexer.start, at));
      return { values, division, punctuation, end: at };
    };
    if (open && (!comma || values.length > 0) && source.text[offset] === ")") return ended(offset + 1);
    const value = comma && values.length === 0 ? undefined : quantityAt({ source, offset });
    const parts = value || division ? null : lexer.peek(DIVISION, offset);
    if (value) {
      punctuation.push(source.text.slice(values.length > 0 ? end : lexer.start, offset));
      values.push(value);
      end = offset + value.text.length;
    } else if (parts && (open || !comma || !isColumn(parts[1]))) {
      division = { count: Number(parts[2]), after: values.length };
      end = offset + parts[0].length;
    } else if (!open && !lexer.peek(/[+-]?\.?\d/y, offset)) {
      return ended(end);
    } else {
      const found = lexer.peek(/[^\s,)]{1,40}|[,)]/y, offset)?.[0];
      const wanted = `a number${comma || !open ? "" : ' or ")"'} in ${lexer.text}`;
      const shown = found === undefined ? "the end" : JSON.stringify(found);
      throw errorAt({ source, offset }, `syntax error: expected ${wanted}, but found ${shown}`);
    }
  }
}

export function quantityAt(at: Position): (Quantity & { readonly text: string }) | undefined {
  const { source, offset } = at;
  PLAIN.lastIndex = SEXAGESIMAL.lastIndex = offset;
  const plain = PLAIN.exec(source.text);
  if (plain) {
    const mark = plain[2].toLowerCase();
    const unit = OTHER_UNITS.get(mark) ?? "degrees";
    const value = Number(plain[1]) / (PER_DEGREE.get(mark) ?? 1);
    return Number.isFinite(value) ? { value, unit, text: plain[0] } : undefined;
  }
  const parts = SEXAGESIMAL.exec(source.text);
  if (!parts) return undefined;
  const [text, sign, whole, mark, minutes, seconds = "0"] = parts;
  if (Number(minutes) > 60 || Number(seconds) > 60) {
    throw errorAt(at, `${text} has more than 60 minutes or seconds`);
  }
  const size = (Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600) * (/h/i.test(mark) ? 15 : 1);
  const unit = mark === ":" ? "colons" : "degrees";
  return { value: sign === "-" ? -size : size, unit, text };
}
