import type { Query, Shape } from "@funtools-ts/filter";
import { isInPixels, positionOf, regionValue, stringOf } from "../expression/geometry.js";
import { type Entry, ofNumbers } from "../expression/math.js";
import type { Call } from "../expression/meaning.js";
import { scalar, type Value } from "../expression/value.js";
import { binary, call, joined, real, regionFile } from "../queries.js";
import { errorAt, unsupported } from "../scanner.js";

async function regfilter([file, ...rest]: Value[], context: Call): Promise<Value> {
  const { meaning, at } = context;
  if (rest.length === 1) throw errorAt(at, "regfilter() takes a file, and then both X and Y or neither");
  const regions = await regionFile(stringOf(file, context), meaning.derivation.context, at);
  const position =
    rest.length > 0 ? rest : await meaning.values(["X", "Y"].map((text) => ({ kind: "word", text, at })));
  const columns = await positionOf(position, context);
  const named =
    rest.length > 2
      ? stringOf(rest[2], context)
          .split(/[\s,]+/)
          .join()
      : "";
  if (named && named.toUpperCase() !== columns.join().toUpperCase())
    throw unsupported(at, "regfilter() with the WCS of other columns than its position");
  return regionValue(regions, columns, context, asCfitsio);
}

/** Pixels are the values of the columns, whatever the file calls them. A rectangle's corners are those after its turn. */
function asCfitsio(written: Shape): Shape {
  const shape = written.system === "image" ? { ...written, system: "physical" } : written;
  const [x, y, x2, y2, angle = 0] = shape.values.map((value) => (typeof value === "number" ? value : value.value));
  if (shape.name !== "rectangle" || angle === 0) return shape;
  if (!isInPixels(shape)) throw unsupported(shape.at, "a turned rectangle that is not in pixels");
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 180));
  const sides = [(x2 - x) * cos + (y2 - y) * sin, (y2 - y) * cos - (x2 - x) * sin].map(Math.abs);
  return { ...shape, name: "box", values: [(x + x2) / 2, (y + y2) / 2, ...sides, angle], sky: undefined };
}

const squared = (value: Query): Query => call("pow", value, real(2));
const atMost = (a: Query, b: Query): Query => binary(a, "<=", b);

/** The test as arithmetic, for a shape that changes from row to row. */
function arithmetic(name: string, [x0, y0, a, ...rest]: Query[]): Query {
  const [x, y] = rest.slice(-2);
  const [dx, dy] = [binary(x, "-", x0), binary(y, "-", y0)];
  if (name === "circle") return atMost(binary(squared(dx), "+", squared(dy)), squared(a));
  const [b, degrees] = rest;
  const [cos, sin] = ["cos", "sin"].map((part) => call(part, binary(degrees, "*", real(Math.PI / 180))));
  const u = binary(binary(dx, "*", cos), "+", binary(dy, "*", sin));
  const v = binary(binary(dy, "*", cos), "-", binary(dx, "*", sin));
  if (name === "ellipse") return atMost(binary(squared(binary(u, "/", a)), "+", squared(binary(v, "/", b))), real(1));
  return joined("and", [
    atMost(call("fabs", u), binary(a, "*", real(0.5))),
    atMost(call("fabs", v), binary(b, "*", real(0.5))),
  ]);
}

function shape(name: string, count: number): Entry {
  const [, , computed] = ofNumbers(
    count,
    (...items) => arithmetic(name, items),
    () => ({ type: "logical" }),
  );
  async function build(operands: Value[], context: Call): Promise<Value> {
    const { meaning, at } = context;
    const values: number[] = [];
    for (const operand of operands.slice(0, -2)) values.push((await meaning.fixedNumber(operand)) ?? NaN);
    const position = operands.slice(-2);
    const isPlain = values.every(Number.isFinite) && values.slice(2, 4).every((size) => size > 0);
    if (!isPlain || !position.every(({ column, type }) => column && type !== "logical"))
      return computed(operands, context);
    return scalar("logical", { kind: "shape", name, values, columns: await positionOf(position, context), at });
  }
  return [name, [count, count, build]];
}

export const REGIONS: readonly Entry[] = [
  ["regfilter", [1, 4, regfilter]],
  shape("circle", 5),
  shape("ellipse", 7),
  shape("box", 7),
];
