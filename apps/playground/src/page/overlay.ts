import type { Pair } from "../protocol.js";
import { roundStep } from "../steps.js";
import { svg } from "./dom.js";
import {
  DEGREE,
  type Grip,
  hasSquarePixels,
  isBox,
  isPath,
  isRound,
  labelsOf,
  outlinesOf,
  pointsOf,
  raysOf,
  rounded,
  type Shape,
} from "./shapes.js";
import type { Viewport } from "./viewport.js";

/** In CSS pixels: how near to a shape's centre a grip may lie, since a drag there must move the shape. */
const CENTRE_ROOM = 14;
const SECTOR_STEPS = 90;

/** A shape in CSS pixels from its first point, before it is turned. */
interface Drawing {
  readonly outline: string;
  /** What a pointer can take hold of. */
  readonly reach: string;
  /** The lines between its regions. */
  readonly within: string;
  readonly label: Pair;
  readonly area: number;
  readonly grips: readonly (readonly [Grip, ...Pair])[];
}

/** The regions on a stage of `side` CSS pixels. `data-shape` and `data-grip` say what a pointer has hit. */
export function drawShapes(
  shapes: readonly Shape[],
  selected: number | undefined,
  viewport: Viewport,
  side: number,
): SVGElement[] {
  const labels = labelsOf(shapes);
  const grips: SVGElement[] = [];
  const drawn = shapes.map((shape, index) => {
    const pieces = (shape.sky?.outlines ?? [pointsOf(shape)]).map((piece) =>
      piece.map((point) => viewport.placeOfPoint(point).map((place) => place * side)),
    );
    const [x, y] = pieces.at(0)?.at(0) ?? [-side, -side];
    const offsets = pieces.map((piece) => piece.map(([u, v]): Pair => [u - x, v - y]));
    const drawing = shape.sky || isPath(shape.kind) ? alongPoints(shape, offsets) : aboutCentre(shape, viewport, side);
    const { angle = 0 } = shape.fields;
    const states = { background: shape.background, excluded: shape.excluded, selected: index === selected };
    const classes = ["shape", ...Object.entries(states).flatMap(([name, holds]) => (holds ? name : []))];
    const placed = { "data-shape": index, transform: `translate(${x} ${y}) rotate(${-angle})` };
    if (index === selected && !shape.sky) grips.push(svg("g", placed, ...drawing.grips.map((place) => grip(...place))));
    const element = svg(
      "g",
      { class: classes.join(" "), ...placed },
      svg("path", { class: "reach", d: drawing.reach }),
      svg("path", { class: "shadow", d: drawing.outline }),
      svg("path", { class: "outline", d: drawing.outline }),
      svg("path", { class: "rings", d: drawing.within }),
      svg("text", { transform: `translate(${drawing.label.join(" ")}) rotate(${angle})` }, labels[index]),
    );
    return { element, area: drawing.area };
  });
  // A small shape inside a large one must stay within reach, and so must the grips of the selected one.
  return [...drawn.sort((one, other) => other.area - one.area).map(({ element }) => element), ...grips];
}

function alongPoints({ kind }: Shape, pieces: readonly (readonly Pair[])[]): Drawing {
  const outline = pieces.map((piece) => `M${piece.join("L")}`).join("") + (kind === "polygon" ? "Z" : "");
  const points = pieces.flat();
  const farthest = (score: (point: Pair) => number): Pair =>
    points.reduce((best, point) => (score(point) > score(best) ? point : best), [0, 0]);
  const [x, y] = farthest((point) => point[1]);
  const radius = Math.hypot(...farthest((point) => Math.hypot(...point))) / 2;
  const grips = points.map((point, i) => [i + 1, ...point] as const);
  return { outline, reach: outline, within: "", label: [x, y + 12], area: radius ** 2, grips };
}

function aboutCentre(shape: Shape, viewport: Viewport, side: number): Drawing {
  const { kind, fields } = shape;
  if (kind === "point") {
    const outline = "M-4 -4L4 4M-4 4L4 -4";
    return { outline, reach: outline, within: "", label: [0, 14], area: 0, grips: [] };
  }
  const sizes = outlinesOf(shape).map(
    ([u, v]): Pair => [viewport.fraction(u, 0) * side, viewport.fraction(v, 1) * side],
  );
  // A pie has no end.
  const [a, b] = sizes.at(-1) ?? [4 * side, 4 * side];
  const hole: Pair = sizes.length > 1 ? sizes[0] : [0, 0];
  const rays = raysOf(shape);
  const pointOn = ([u, v]: Pair, degrees: number): Pair => {
    const [cos, sin] = [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
    const radius =
      1 / (isBox(kind) ? Math.max(Math.abs(cos / u), Math.abs(sin / v)) : Math.hypot(cos / u, sin / v)) || 0;
    return [radius * cos, -radius * sin];
  };
  const arc = (size: Pair): Pair[] =>
    Array.from({ length: SECTOR_STEPS + 1 }, (_, i) =>
      pointOn(size, rays[0] + ((rays[rays.length - 1] - rays[0]) * i) / SECTOR_STEPS),
    );
  const ring = ([u, v]: Pair): string =>
    rays.length > 0 ? `M${arc([u, v]).join("L")}` : isBox(kind) ? `M${-u} ${-v}H${u}V${v}H${-u}Z` : oval(u, v);
  const outline =
    rays.length > 0
      ? `M${[...arc([a, b]), ...arc(hole).reverse()].join("L")}Z`
      : ring([a, b]) + (hole[0] > 0 ? ring(hole) : "");
  const spokes = rays
    .slice(1, -1)
    .map((ray) => `M${[hole, [a, b] as const].map((size) => pointOn(size, ray)).join("L")}`);

  const grips: [Grip, ...Pair][] = [];
  if (sizes.length > 0) grips.push(["size", Math.max(a, CENTRE_ROOM), isRound(kind) ? 0 : b]);
  if (isRound(kind) && "rings" in fields && hole[0] >= CENTRE_ROOM) grips.push(["inner", -hole[0], 0]);
  if ("angle" in fields && hasSquarePixels(viewport.frame)) grips.push(["turn", 0, -b - 18]);
  grips.push(["centre", 0, 0]);
  const within = [...sizes.slice(1, -1).map(ring), ...spokes].join("");
  const label =
    rays.length > 0
      ? pointOn(sizes.length > 0 ? [a + 12, b + 12] : [30, 30], (rays[0] + rays[1]) / 2)
      : ([0, b + 12] as const);
  return { outline, reach: rays.length > 0 ? outline : ring([a, b]), within, label, area: a * b, grips };
}

/** Ticks along the bottom and the left of the stage, and the names of the axes. */
export function drawAxes(viewport: Viewport, side: number): SVGElement {
  const [low, high] = [viewport.pointAt([0, 1]), viewport.pointAt([1, 0])];
  const parts = [0, 1].map((axis) => {
    const name = viewport.frame.columns.at(axis) ?? "xy"[axis];
    const step = roundStep((high[axis] - low[axis]) / Math.max(4, side / 80));
    const first = Math.ceil(low[axis] / step);
    const ticks = Array.from({ length: Math.floor(high[axis] / step) - first + 1 }, (_, i) => {
      const value = rounded((first + i) * step, step);
      const along = ((value - low[axis]) / (high[axis] - low[axis])) * side;
      // The corners are kept for the other axis and for the name.
      return along < 35 || along > side - 45 - 7 * name.length ? [] : [{ along, text: String(value) }];
    }).flat();
    // The left edge is drawn as the bottom one is, and turned upright.
    const [edge, inward] = axis === 0 ? [side, -1] : [0, 1];
    const at = (along: number): number => (axis === 0 ? along : along - side);
    const y = edge + inward * 14;
    return svg(
      "g",
      axis === 0 ? {} : { transform: "rotate(-90)" },
      svg("path", { d: ticks.map(({ along }) => `M${at(along)} ${edge}v${inward * 5}`).join("") }),
      ...ticks.map(({ along, text }) => svg("text", { x: at(along), y }, text)),
      svg("text", { class: "name", x: at(side - 6), y }, name),
    );
  });
  return svg("g", { class: "axes" }, ...parts);
}

function oval(a: number, b: number): string {
  return `M${-a} 0A${a} ${b} 0 0 0 ${a} 0A${a} ${b} 0 0 0 ${-a} 0Z`;
}

function grip(name: Grip, x: number, y: number): SVGElement {
  return svg(
    "g",
    { class: "grip", "data-grip": name, transform: `translate(${x} ${y})` },
    svg("circle", { class: "reach", r: 9 }),
    name === "turn" || name === "centre"
      ? svg("circle", { r: name === "turn" ? 4 : 2 })
      : svg("rect", { x: -4, y: -4, width: 8, height: 8 }),
  );
}
