// CIAO's shapes and their algebra.

import type { FilterContext } from "@funtools-ts/core";
import { mapShapes, type Quantity, type Query, type Shape } from "@funtools-ts/filter";
import { joined, not, regionFile } from "../queries.js";
import { errorAt, type Position, type Scanner, unsupported } from "../scanner.js";

export type Region =
  | Shape
  | { readonly kind: "file"; readonly file: string; readonly at: Position }
  | { readonly kind: "not"; readonly operand: Region }
  | { readonly kind: "and" | "or"; readonly operands: readonly Region[] };

/** The name, the fewest letters that stand for it, our name, and the numbers of values that it takes. */
const SHAPES: readonly (readonly [string, number, string, readonly number[] | undefined])[] = [
  ["annulus", 3, "annulus", [4]],
  ["box", 3, "box", [4, 5]],
  ["rotbox", 6, "box", [5]],
  ["circle", 3, "circle", [3]],
  ["ellipse", 3, "ellipse", [4, 5]],
  ["field", 5, "field", [0]],
  ["pie", 3, "sector", [6]],
  ["point", 3, "point", [2]],
  ["polygon", 4, "polygon", undefined],
  ["rectangle", 4, "rectangle", [4]],
  ["sector", 4, "sector", [4]],
];

const QUANTITY = /([-+]?)(?:(\d+):(\d+):(\d+(?:\.\d*)?)|((?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)(d|''|'|")?)/iy;
const PER_DEGREE: Readonly<Record<string, number>> = { d: 1, D: 1, "'": 60, "''": 3600, '"': 3600 };

function quantity(scanner: Scanner): Quantity {
  const { at } = scanner;
  const [text, minus, whole, minutes, seconds, number, mark] = scanner.expect(QUANTITY, "a number");
  if (Number(minutes) > 60 || Number(seconds) > 60) throw errorAt(at, `${text} has more than 60 minutes or seconds`);
  const sign = minus === "-" ? -1 : 1;
  if (whole)
    return { value: sign * (Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600), unit: "colons", text };
  return mark
    ? { value: (sign * Number(number)) / PER_DEGREE[mark], unit: "degrees", text }
    : { value: sign * Number(number), unit: "plain", text };
}

/** `+` joins what `*` and `-` have cut. */
export function region(scanner: Scanner): Region {
  const product = (): Region => ({ kind: "and", operands: scanner.list(() => factor(scanner), /[*&]|(?=-)/y) });
  return { kind: "or", operands: scanner.list(product, /\+|\|(?!\|)/y) };
}

function factor(scanner: Scanner): Region {
  const { at } = scanner;
  if (scanner.take(/[-!]/y)) return { kind: "not", operand: scanner.nested(() => factor(scanner)) };
  const word = scanner.expect(/([a-z]*)\s*\(/iy, "a shape")[1].toLowerCase();
  if (word === "mask" || word === "bounds") throw unsupported(at, `${word}()`);
  const found =
    word === "" ? scanner.nested(() => region(scanner)) : word === "region" ? file(scanner) : shape(word, scanner, at);
  scanner.expect(")");
  return found;
}

function file(scanner: Scanner): Region {
  const { at } = scanner;
  return {
    kind: "file",
    file: scanner
      .expect(/[^()]+/y, "a file")[0]
      .trim()
      .replace(/^(["'])(.*)\1$/, "$2"),
    at,
  };
}

function shape(word: string, scanner: Scanner, at: Position): Shape {
  const known = SHAPES.find(([name, fewest]) => word.length >= fewest && name.startsWith(word));
  if (!known)
    throw errorAt(at, `unknown shape ${word}: there are ${SHAPES.map(([name]) => name).join(", ")} and region`);
  const [own, , name, counts] = known;
  const values = scanner.peek(")") ? [] : scanner.list(() => quantity(scanner));
  if (counts && !counts.includes(values.length))
    throw errorAt(at, `${own} takes ${counts.join(" or ")} values, but has ${values.length}`);
  return { kind: "shape", name, values, frame: "fk5", at };
}

/** `place` holds the columns, or the system, that its shapes are in. */
export async function regionQuery(written: Region, place: Partial<Shape>, context: FilterContext): Promise<Query> {
  async function query(part: Region): Promise<Query> {
    if (part.kind === "shape") return { ...part, ...place };
    if (part.kind === "not") return not(await query(part.operand));
    if (part.kind === "file") {
      const shapes = await regionFile(part.file, context, part.at);
      return mapShapes(shapes, (one) => ({
        ...one,
        columns: place.columns,
        region: one.region === 0 ? 0 : undefined,
      }));
    }
    const operands: Query[] = [];
    for (const operand of part.operands) operands.push(await query(operand));
    return joined(part.kind, operands);
  }
  return query(written);
}
