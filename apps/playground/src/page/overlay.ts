import { roundStep } from "../steps.js";
import { svg } from "./dom.js";
import { type Grip, hasSquarePixels, isRound, labelsOf, rounded, type Shape } from "./shapes.js";
import type { Viewport } from "./viewport.js";

/** The regions on a stage of `side` CSS pixels. `data-shape` and `data-grip` say what a pointer has hit. */
export function drawShapes(
  shapes: readonly Shape[],
  selected: number | undefined,
  viewport: Viewport,
  side: number,
): SVGElement[] {
  const labels = labelsOf(shapes);
  const drawn = shapes.map((shape, index) => {
    const [x, y] = viewport.placeOfPoint([shape.x, shape.y]).map((place) => place * side);
    const length = (size: number, axis: number): number => viewport.fraction(size, axis) * side;
    const [a, b, inner] = [length(shape.a, 0), length(shape.b, 1), length(shape.inner, 0)];
    const d =
      shape.kind === "box" ? `M${-a} ${-b}H${a}V${b}H${-a}Z` : oval(a, b) + (inner > 0 ? oval(inner, inner) : "");
    const radii = Array.from({ length: shape.rings - 1 }, (_, i) => inner + ((a - inner) * (i + 1)) / shape.rings);

    const grips: SVGElement[] = [];
    if (index === selected) {
      grips.push(isRound(shape.kind) ? grip("size", a, 0) : grip("size", a, b));
      if (shape.kind === "annulus") grips.push(grip("inner", -inner, 0));
      if (!isRound(shape.kind) && hasSquarePixels(viewport.frame)) grips.push(grip("turn", 0, -b - 18));
    }
    const classes = ["shape", shape.background ? "background" : "", index === selected ? "selected" : ""];
    const element = svg(
      "g",
      { class: classes.join(" "), "data-shape": index, transform: `translate(${x} ${y}) rotate(${-shape.angle})` },
      svg("path", { class: "reach", d }),
      svg("path", { class: "shadow", d }),
      svg("path", { class: "outline", d }),
      svg("path", { class: "rings", d: radii.map((radius) => oval(radius, radius)).join("") }),
      svg("text", { transform: `translate(0 ${b + 12}) rotate(${shape.angle})` }, labels[index]),
      ...grips,
    );
    return { element, area: a * b };
  });
  // A small shape inside a large one must stay within reach.
  return drawn.sort((one, other) => other.area - one.area).map(({ element }) => element);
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
    name === "turn" ? svg("circle", { r: 4 }) : svg("rect", { x: -4, y: -4, width: 8, height: 8 }),
  );
}
