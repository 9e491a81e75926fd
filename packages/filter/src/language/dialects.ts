// Text that means something else in another program's format, or that is seldom what its writer meant.

import { FunError } from "@funtools-ts/core";
import { errorAt, type Link, type Position, type SourceText } from "../expression/syntax.js";
import { isWorldSystem } from "../geometry/coordinates.js";
import { reduced } from "../geometry/figure.js";
import type { Quantity } from "../query/tree.js";
import {
  alternativesOf,
  type FilterNode,
  type FilterSyntax,
  type Script,
  type WrittenShape,
  type WrittenShape as Shape,
} from "./nodes.js";

const HEADING = /^\s*#\s*Region file format:\s*(CIAO|DS9)/i;
const SAOTNG_FORMAT = /^#[ \t]*format:[ \t]*(pixels|degrees|hms)(?:[ \t]*\((\w+)\))?[ \t]*$/gim;
// ds9 gives these exports no heading, so they are known by its exact digits.
const CIAO_POSITION = String.raw`\d\d?:\d\d:\d\d\.\d{4},[-+]\d\d?:\d\d:\d\d\.\d{3}`;
const CIAO_SHAPE = String.raw`-?[a-z]+\(${CIAO_POSITION}(?:(?:,${CIAO_POSITION})+|(?:,\d+\.\d{5}')+(?:,[-+.\de]+)*)?\)`;
const CIAO_EXPORT = new RegExp(String.raw`(?:${CIAO_SHAPE}|#.*|[\s;])`, "gy");
const PROS_SKY_SHAPE = /^(?:box|ellipse)(?: [-+]?\d+(?:\.\d{7}d|:\d\d:\d\d\.\d{3,4})){2}(?: \d+\.\d{3}"){2} \S+$/;
const STRIPPED_SAOTNG = /^\+[a-z]+\(\d+\.\d{7},-?\d+\.\d{7}[,)].*\);\s*$/;
const POSITION_LIST = /^\s*[-+]?\d[\d.:]*[ \t]+[-+]?\d[\d.:]*[ \t]*(?:$|[\r\n;])/;
const LENGTH_MARK = /[ip"'′″”’]/i;

/** Gives the shapes of one text, in their order, the meaning that they have in its format. */
export class DialectReader {
  /** It has CIAO's heading. */
  readonly ciao: boolean;
  private readonly ds9: boolean;
  private readonly ciaoExport: boolean;
  private readonly formats: RegExpExecArray[];
  /** What SAOtng's last format line says. */
  private saotng: Pick<Shape, "system" | "frame"> | undefined;
  private named: string | undefined;

  constructor(
    private readonly source: SourceText,
    text: string,
  ) {
    const at = { source, offset: 0 };
    if (POSITION_LIST.test(text))
      throw errorAt(at, "a list of positions has no shapes and no coordinate system: write point(x,y) for each");
    if (STRIPPED_SAOTNG.test(text))
      throw errorAt(at, "these SAOtng regions lack the line that names their frame, such as # format: degrees (fk5)");
    const program = HEADING.exec(text)?.[1].toUpperCase();
    [this.ciao, this.ds9] = [program === "CIAO", program === "DS9"];
    this.ciaoExport = (source.file !== undefined || text.includes("'")) && text.replace(CIAO_EXPORT, "") === "";
    this.formats = program ? [] : [...text.matchAll(SAOTNG_FORMAT)].reverse();
  }

  /** A system that the text names wins over that of its format. */
  systemNamed(name: string): void {
    this.named = name;
  }

  read(written: Shape, end: number): Shape {
    const shape = written.name === "pie" && written.values.length === 6 ? this.pie(written) : written;
    const { at, values } = shape;
    while ((this.formats.at(-1)?.index ?? Infinity) < at.offset) this.readFormat(this.formats.pop() ?? []);
    if (this.ds9) return { ...shape, angles: "ds9" };
    if (this.named !== undefined) {
      const isPros = isWorldSystem(this.named) && PROS_SKY_SHAPE.test(this.source.text.slice(at.offset, end));
      return isPros ? { ...shape, system: "image", frame: this.named } : shape;
    }
    if (this.saotng) {
      const positions = !this.saotng.frame ? 0 : /^(?:point|line|polygon)$/.test(shape.name) ? Infinity : 2;
      const onSky = (value: Quantity, i: number): Quantity =>
        i < positions && value.unit === "plain" ? { value: value.value, unit: "degrees" } : value;
      return { ...shape, ...this.saotng, values: values.map(onSky) };
    }
    if (this.ciaoExport) return { ...shape, ciao: true, system: "image", frame: "fk5" };
    return this.ciao ? { ...shape, ciao: true, frame: "fk5" } : shape;
  }

  private readFormat([, form = "", written = "fk5"]: readonly (string | undefined)[]): void {
    const frame = isWorldSystem(written.toLowerCase()) ? written.toLowerCase() : "wcs";
    // Sizes and angles are always those of the image. So are ds9's pixels, although it calls them physical.
    this.saotng = /^pixels/i.test(form) ? { system: "image" } : { system: "image", frame };
  }

  /** Six values are two radii and two angles to CIAO, and three sectors to us. */
  private pie(shape: Shape): Shape {
    const [, , ...values] = shape.values;
    const isLength = ({ text = "" }: Quantity): boolean => LENGTH_MARK.test(text.slice(-1));
    if (this.ciao || (isLength(values[0]) && isLength(values[1])))
      return { ...shape, name: "sector", punctuation: undefined };
    const steps = values.slice(1).map(({ value }, i) => value - values[i].value);
    if (steps.reduce((sum, step) => sum + (step < 0 ? reduced(step) : step), 0) <= 360 + 1e-9) return shape;
    const advice = `for CIAO's pie with two radii, start with the line "# Region file format: CIAO"`;
    throw errorAt(shape.at, `the sectors of this pie sweep more than a full turn: ${advice}`);
  }
}

// No number ends like this, though some have letters after the point, as `1.e5` has.
const FILE_NAME = /^[\w/~.-]+\.(?:[a-z]{3,}\d?|gz|fz|ds9)$/i;
const HASH_NAME = /[ \t]*#(([A-Za-z_]\w*)(?:-\w+)*)([ \t]*(?:&&|\|\|))?/y;

/** CFITSIO and SAS write `#row` and `#CARD` for values, which here would turn the rest of a bracket into a comment. */
export function requirePlainComment(at: Position, isCard: (name: string) => boolean): void {
  HASH_NAME.lastIndex = at.offset;
  const [, whole, name, joined] = HASH_NAME.exec(at.source.text) ?? [];
  if (!name || at.source.file !== undefined) return;
  const card = [whole, name].find(isCard);
  const isRow = name.toLowerCase() === "row";
  if (!isRow && card === undefined && !joined) return;
  const value = isRow ? "row# for the row's number" : `${card ?? name} for a card's value`;
  throw errorAt(at, `#${card ?? name} starts a comment here: write ${value}, or a blank after the # for a comment`);
}

/** C reads `a&1==0` as `a&(1==0)`. */
export function unlikeOperands({ operator, at }: Link<FilterNode>): FunError {
  const readings = `write (a${operator}b)==c or a${operator}(b==c)${operator === "^" ? ", and pow(a,b) for a power" : ""}`;
  return errorAt(at, `${operator} between a number and a comparison needs parentheses: ${readings}`);
}

/** For the tests of one list. C reads `a||b,c` as `a||(b&&c)`. */
export function requireNoLooseOr(tests: readonly FilterSyntax[]): void {
  const loose = tests.length > 1 ? tests.find((test) => alternativesOf(test).length > 1) : undefined;
  if (loose) throw errorAt(loose.at, "|| beside a comma or a line end needs parentheses: write (a||b),c or a||(b&&c)");
}

/** For a shape after a file that changed the coordinate system. One in another file was hardly meant to follow it. */
export function requireOwnSystem({ at, values, system }: WrittenShape, left: string, before: string): void {
  if (at.source.file === undefined || system || !values.some(({ unit }) => unit === "plain")) return;
  const advice = `write ${left}; or ${before}; before it`;
  throw errorAt(at, `this names no coordinate system, and an earlier file changed it to ${left}: ${advice}`);
}

export function requireNoFileName(filter: string): void {
  const name = filter.trim();
  if (FILE_NAME.test(name)) throw new FunError("SYNTAX", `${name} is no region: to read that file, write @${name}`);
}

/** A list of positions, or a number with a decimal comma. A whole filter of 1 or 0 is plain enough. */
export function requireNoLoneValue({ statements }: Script, { file }: SourceText): void {
  const lone = statements.find((statement) => statement.kind === "literal");
  if (!lone) return;
  const { value } = lone.value;
  if (statements.length === 1 && file === undefined && (value === 0 || value === 1)) return;
  const advice = "write a fraction as 2.5, a position as point(x,y), and a list as pha=2,5";
  throw errorAt(lone.at, `the value ${value} stands alone, and so tests nothing: ${advice}`);
}
