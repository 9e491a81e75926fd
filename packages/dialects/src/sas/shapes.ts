// The shapes of selectlib. Their last two arguments are the position, and their sizes are half widths.

import { mapShapes, type Query, type Shape } from "@funtools-ts/filter";
import { positionOf, withWidth } from "../expression/geometry.js";
import type { Call, LanguageFunction, Meaning } from "../expression/meaning.js";
import type { Syntax } from "../expression/syntax.js";
import { scalar, type Value } from "../expression/value.js";
import { columnNamed, joined, not } from "../queries.js";
import { errorAt, unsupported } from "../scanner.js";

const shape = (name: string, values: readonly number[]): Shape => ({ kind: "shape", name, values });
const plain = (name: string) => (values: number[]) => withWidth(shape(name, values));
const halved =
  (name: string) =>
  ([x, y, a, b, angle]: number[]) =>
    shape(name, [x, y, 2 * a, 2 * b, angle]);

function ellipticRing([x, y, a, b, outerA, outerB, angle, outerAngle]: number[]): Query {
  return joined("and", [
    shape("ellipse", [x, y, outerA, outerB, outerAngle]),
    not(shape("ellipse", [x, y, a, b, angle])),
  ]);
}

const BUILDERS: readonly (readonly [names: string, count: number, build: (values: number[]) => Query])[] = [
  ["point", 2, (values) => shape("point", values)],
  ["line", 4, plain("line")],
  ["circle", 3, plain("circle")],
  ["sector pie", 4, plain("pie")],
  ["ring annulus", 4, plain("annulus")],
  ["ellipse", 5, plain("ellipse")],
  ["elliptannulus elliptring", 8, ellipticRing],
  ["box", 5, halved("box")],
  ["rectangle", 5, plain("rectangle")],
  ["rhombus diamond", 5, halved("diamond")],
  ["polygon polygon2", 6, plain("polygon")],
];

async function placed(operands: readonly Value[], { name, at, meaning }: Call, place: Partial<Shape>): Promise<Value> {
  const [, count, build] = BUILDERS.find(([names]) => names.split(" ").includes(name)) as (typeof BUILDERS)[number];
  const values: number[] = [];
  for (const operand of operands) values.push(await meaning.number(operand, at, `each size and place of ${name}()`));
  if (values.length !== count && !name.startsWith("polygon"))
    throw errorAt(at, `${name}() takes ${count} numbers and a position`);
  if (name === "rectangle" && values[4] !== 0) throw unsupported(at, "a rectangle that is turned", "write it as a box");
  return scalar(
    "logical",
    mapShapes(build(values), (one) => ({ ...one, ...place, at })),
  );
}

export const SHAPES: ReadonlyMap<string, LanguageFunction> = new Map(
  BUILDERS.flatMap(([names]) => names.split(" ")).map((name): [string, LanguageFunction] => [
    name,
    [
      3,
      Infinity,
      async (values, call) => placed(values.slice(0, -2), call, { columns: await positionOf(values.slice(-2), call) }),
    ],
  ]),
);

/** evselect takes `(RA,DEC)` in degrees for a table that has only X and Y. */
export async function onSky(
  { name, operands, at }: Syntax & { kind: "call" },
  meaning: Meaning,
): Promise<Value | undefined> {
  const position = operands.slice(-2).map((operand) => (operand.kind === "word" ? operand.text.toUpperCase() : ""));
  if (!SHAPES.has(name) || position.join() !== "RA,DEC" || columnNamed(meaning.derivation.context, "RA"))
    return undefined;
  if (!/^(circle|annulus|box)$/.test(name)) throw unsupported(at, `${name}() on (RA,DEC)`);
  return placed(
    await meaning.values(operands.slice(0, -2)),
    { name, at, meaning },
    { system: "wcs", columns: ["X", "Y"] },
  );
}
