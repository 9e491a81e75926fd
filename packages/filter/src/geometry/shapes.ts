import { type RegionInfo, suggest } from "@funtools-ts/core";
import { errorAt } from "../expression/syntax.js";
import type { Shape } from "../query/tree.js";
import type { Placement } from "./coordinates.js";
import { direction, type Figure } from "./figure.js";
import { Arguments, asPanda, divided, radialCells, radialFigure, type RadialShape, type Sweep } from "./radial.js";
import { FLAT, inverse, squared, type Surface } from "./surface.js";

interface PlacedShape {
  /** One for each region that the shape makes. */
  readonly cells: readonly RegionInfo[];
  /** It is written in a form that may make several regions. */
  readonly accelerated: boolean;
  /** With these numbers for its cells. A figure that has no place, as on the far side of the sky, is `nothing`. */
  readonly figures: (numbers: readonly number[]) => Figure[];
}

type Position = readonly [x: number, y: number];

const NOTHING: Figure = { kind: "nothing" };

const SIZED = "x y width height [angle], several pairs of sizes, or two pairs with n=";
const PANDA = "x y angle1 angle2 sectors inner outer rings";
const SIZED_PANDA = "x y angle1 angle2 sectors width1 height1 width2 height2 rings [angle]";

/** Each shape's arguments, for messages, and its builder, which gives undefined if they do not fit. */
const SHAPES = new Map<string, readonly [string, (shape: Arguments) => PlacedShape | undefined]>([
  ["annulus", ["x y inner outer, more radii, or two radii with n=", (shape) => circles(shape, 4)]],
  ["box", [SIZED, (shape) => outlines(shape, "box")]],
  ["circle", ["x y radius, more radii, or two radii with n=", (shape) => circles(shape, 3)]],
  ["ellipse", [SIZED, (shape) => outlines(shape, "ellipse")]],
  ["field", ["no arguments", field]],
  ["line", ["x1 y1 x2 y2", (shape) => (shape.count === 4 ? path(shape, "line") : undefined)]],
  ["pie", ["x y angle1 angle2, more angles, or two angles with n=", pie]],
  ["point", ["pairs of x and y", points]],
  ["polygon", ["three or more pairs of x and y", (shape) => (shape.count > 4 ? path(shape, "polygon") : undefined)]],
  ["panda", [PANDA, (shape) => panda(shape, "circle")]],
  ["cpanda", [PANDA, (shape) => panda(shape, "circle")]],
  ["bpanda", [SIZED_PANDA, (shape) => panda(shape, "box")]],
  ["epanda", [SIZED_PANDA, (shape) => panda(shape, "ellipse")]],
  ["rectangle", ["x1 y1 x2 y2 [angle]", rectangle]],
  ["diamond", ["x y width height [angle]", diamond]],
  ["sector", ["x y [inner outer] angle1 angle2", sector]],
]);

export const SHAPE_NAMES = [...SHAPES.keys()];

/** The shapes of the C tools, which go by their first three letters too. */
const ABBREVIATED = "annulus box circle ellipse field line pie point polygon panda cpanda bpanda epanda";
const ALIASES = new Map([
  ...ABBREVIATED.split(" ").map((name) => [name.slice(0, 3), name] as const),
  ...Object.entries({ qtpie: "pie", qtp: "pie", rotbox: "box", rotrectangle: "rectangle", rhombus: "diamond" }),
]);
const MARK = /^(?:pro(?:jection)?|rul(?:er)?|text?|grid?|tile?|com(?:pass|posite)?|vec(?:tor)?|segment)$/;

/** The full name for a lower-case word, if it names a shape. */
export function shapeNamed(word: string): string | undefined {
  return SHAPES.has(word) ? word : ALIASES.get(word);
}

/** Whether a lower-case word names one of ds9's marks, which have no area. */
export function isMark(word: string): boolean {
  return MARK.test(word);
}

/** Only a field needs no placement. */
export function placeShape(call: Shape, placement: Placement | undefined, mostCells: number): PlacedShape {
  const known = SHAPES.get(call.name);
  if (!known) throw errorAt(call.at, `unknown shape ${call.name}: ${suggest(call.name, SHAPE_NAMES)}`);
  const placed = known[1](new Arguments(call, placement as Placement, mostCells));
  if (placed) return placed;
  const found = `${call.values.length} value${call.values.length === 1 ? "" : "s"}${call.division ? " with n=" : ""}`;
  throw errorAt(call.at, `${call.name} takes ${known[0]}, but has ${found}`);
}

const UNPLACED: Placement = { position: () => [0, 0], size: () => 0, surface: () => FLAT };

/** The regions that a shape makes, wherever it may lie. */
export function countCells(shape: Shape, mostCells: number): Omit<PlacedShape, "figures"> {
  return placeShape(shape, UNPLACED, mostCells);
}

function indices(from: number, to: number, step = 1): number[] {
  const list: number[] = [];
  for (let i = from; i < to; i += step) list.push(i);
  return list;
}

function single(figure: (number: number) => Figure, coordinates: readonly number[]): PlacedShape {
  const placed = coordinates.every(Number.isFinite);
  return { cells: [{}], accelerated: false, figures: ([number]) => [placed ? figure(number) : NOTHING] };
}

function field({ count, division }: Arguments): PlacedShape | undefined {
  return count > 0 || division ? undefined : single((number) => ({ kind: "field", number }), []);
}

function positions(shape: Arguments): Position[] | undefined {
  const { count, division } = shape;
  return count === 0 || count % 2 === 1 || division ? undefined : indices(0, count, 2).map((i) => shape.position(i));
}

function points(shape: Arguments): PlacedShape | undefined {
  const list = positions(shape);
  if (!list) return undefined;
  const figures = (numbers: readonly number[]): Figure[] =>
    list.map(([x, y], i) => (Number.isFinite(x + y) ? { kind: "point", x, y, number: numbers[i] } : NOTHING));
  return { cells: list.map(() => ({})), accelerated: list.length > 1, figures };
}

function path(shape: Arguments, kind: "line" | "polygon", list = positions(shape)): PlacedShape | undefined {
  if (!list) return undefined;
  const [xs, ys] = [list.map(([x]) => x), list.map(([, y]) => y)];
  const lost = list.filter(([x, y]) => !Number.isFinite(x + y)).length;
  if (lost > 0 && lost < list.length) throw shape.error("only some of its vertices lie on the sky that the WCS maps");
  return single((number) => ({ kind, xs, ys, number }), [xs[0], ys[0]]);
}

function radial(
  shape: Arguments,
  accelerated: boolean,
  rings: RadialShape["rings"],
  sweep?: Sweep,
  angle = 0,
): PlacedShape {
  const { call, values } = shape;
  const isPanda = call.name.endsWith("panda");
  const { 0: x, 1: y } = shape.position(0);
  if (
    rings?.widths.some((width, i) => i > 0 && width < rings.widths[i - 1] && rings.heights[i] < rings.heights[i - 1])
  ) {
    throw shape.error(`its ${rings.outline === "circle" ? "radii" : "sizes"} must not decrease`);
  }
  const size = rings && values[isPanda ? 6 : sweep || values.length > 3 ? 3 : 2];
  const radius = !sweep && rings?.outline === "circle" ? rings.widths[rings.widths.length - 1] : undefined;
  const surface = shape.placement.surface(values, x, y, size, radius);
  const written: RadialShape = { x, y, rings, sweep, angle, surface };
  const whole = isPanda && sweep ? asPanda(written, sweep) : written;
  const figures = (numbers: readonly number[]): Figure[] => [
    Number.isFinite(x + y) || surface.warp ? radialFigure(whole, numbers) : NOTHING,
  ];
  return { cells: radialCells(whole), accelerated, figures };
}

function circles(shape: Arguments, least: number): PlacedShape | undefined {
  const { count, division } = shape;
  if (count < least || (division && (count !== 4 || division.after !== 4))) return undefined;
  const written = indices(2, count).map((i) => shape.radius(i));
  const radii = division ? divided(written, shape.parts(division.count)) : count === 3 ? [0, written[0]] : written;
  const rings = { outline: "circle", widths: radii, heights: radii, solid: count === 3 } as const;
  return radial(shape, count > least || division !== undefined, rings);
}

function outlines(shape: Arguments, outline: "box" | "ellipse"): PlacedShape | undefined {
  const { count, division } = shape;
  const end = count - (count % 2);
  if (count < 4 || (division && (end !== 6 || division.after !== 6))) return undefined;
  const [widths, heights] = ([0, 1] as const).map((axis) => {
    const written = indices(2 + axis, end, 2).map((i) => shape.size(i, axis));
    return division ? divided(written, shape.parts(division.count)) : end === 4 ? [0, written[0]] : written;
  });
  return radial(shape, end > 4, { outline, widths, heights, solid: end === 4 }, undefined, shape.angle(end));
}

/** With radii it is CIAO's pie. */
function sector(shape: Arguments): PlacedShape | undefined {
  if (shape.count !== 6 || shape.division) return shape.count === 4 ? pie(shape) : undefined;
  const radii = [shape.radius(2), shape.radius(3)];
  const sweep = { angles: [shape.angle(4), shape.angle(5)], parts: 1 };
  return radial(shape, false, { outline: "circle", widths: radii, heights: radii, solid: false }, sweep);
}

function pie(shape: Arguments): PlacedShape | undefined {
  const { count, division } = shape;
  if (count < 4 || (division && (count !== 4 || division.after !== 4))) return undefined;
  const sweep: Sweep = {
    angles: indices(2, count).map((i) => shape.angle(i)),
    parts: shape.parts(division?.count ?? 1),
  };
  return radial(shape, count > 4 || division !== undefined, undefined, sweep);
}

function panda(shape: Arguments, outline: "circle" | "box" | "ellipse"): PlacedShape | undefined {
  const { count, division, values } = shape;
  const round = outline === "circle";
  if (division || (round ? count !== 8 : count !== 10 && count !== 11)) return undefined;
  const sweep = { angles: [shape.angle(2), shape.angle(3)], parts: shape.parts(values[4].value) };
  const parts = shape.parts(values[round ? 7 : 9].value, sweep.parts);
  const [widths, heights] = ([0, 1] as const).map((axis) =>
    divided(
      round ? [shape.radius(5), shape.radius(6)] : [shape.size(5 + axis, axis), shape.size(7 + axis, axis)],
      parts,
    ),
  );
  return radial(shape, true, { outline, widths, heights, solid: false }, sweep, shape.angle(10));
}

/** A polygon from its corners about a centre, turned by the shape's fifth value. */
function turned(shape: Arguments, [x, y]: Position, us: number[], vs: number[], on: Surface): PlacedShape | undefined {
  const [cos, sin] = direction(on.turn + (on.mirrored ? -1 : 1) * shape.angle(4));
  const offsets = us.map((u, i) => squared(inverse(on.squaring), u * cos - vs[i] * sin, u * sin + vs[i] * cos));
  const corners = offsets.map(([dx, dy]): Position => [x + dx, y + dy]);
  return path(shape, "polygon", corners);
}

function rectangle(shape: Arguments): PlacedShape | undefined {
  if (shape.division || shape.count < 4 || shape.count > 5) return undefined;
  const [[x1, y1], [x2, y2]] = [shape.position(0), shape.position(2)];
  const corners = [x1, x2, x2, x1].map((x, i): Position => [x, i < 2 ? y1 : y2]);
  if (shape.angle(4) === 0) return path(shape, "polygon", corners);
  const [u, v] = [(x2 - x1) / 2, (y2 - y1) / 2];
  const { mirrored } = shape.placement.surface(shape.values, x1 + u, y1 + v, undefined);
  return turned(shape, [x1 + u, y1 + v], [-u, u, u, -u], [-v, -v, v, v], { ...FLAT, mirrored });
}

function diamond(shape: Arguments): PlacedShape | undefined {
  if (shape.division || shape.count < 4 || shape.count > 5) return undefined;
  const [x, y] = shape.position(0);
  const surface = shape.placement.surface(shape.values, x, y, shape.values[2]);
  const [u, v] = [shape.size(2, 0) / 2, (shape.size(3, 1) * surface.aspect) / 2];
  return turned(shape, [x, y], [u, 0, -u, 0], [0, v, 0, -v], surface);
}
