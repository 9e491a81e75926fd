import type { Condition } from "../regions/condition.js";
import { boundsOf, type Figure, type Line } from "../regions/figure.js";
import type { Area } from "./area.js";
import { Complement, Intersection, Union } from "./combine.js";
import { polygonArea } from "./polygon.js";
import { radialArea } from "./radial.js";

/** `leaf` gives the areas of the condition's tests and figures. */
export function conditionArea(
  condition: Condition,
  leaf: (part: Condition & { kind: "test" | "figure" }) => Area,
): Area {
  if (condition.kind === "test" || condition.kind === "figure") return leaf(condition);
  const parts = condition.parts.map((part) => conditionArea(part, leaf));
  if (condition.kind === "not") return new Complement(parts[0]);
  return condition.kind === "all" ? new Intersection(parts) : new Union(parts, condition.kind === "odd");
}

export function figureArea(figure: Figure): Area {
  if (figure.kind === "radial") return radialArea(figure);
  if (figure.kind === "polygon") return polygonArea(figure);
  if (figure.kind === "line") return lineArea(figure);
  if (figure.kind === "nothing") return { bounds: boundsOf(figure), at: () => 0 };
  const { number } = figure;
  if (figure.kind === "field") return { bounds: boundsOf(figure), at: () => number };
  return { bounds: boundsOf(figure), at: (x, y) => (x === figure.x && y === figure.y ? number : 0) };
}

function lineArea(line: Line): Area {
  const { xs, ys, number } = line;
  const bounds = boundsOf(line);
  return {
    bounds,
    at(x, y) {
      const between = x >= bounds.x0 && x <= bounds.x1 && y >= bounds.y0 && y <= bounds.y1;
      return between && (y - ys[0]) * (xs[1] - xs[0]) === (x - xs[0]) * (ys[1] - ys[0]) ? number : 0;
    },
  };
}
