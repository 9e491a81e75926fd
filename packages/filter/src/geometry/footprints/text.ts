// A footprint in the region language, in physical coordinates, for a product's header.

import type { Condition, Placed } from "../condition.js";
import { remembered, trimmed } from "./parts.js";

export function footprintText(footprint: Condition): string {
  return textOf(trimmed(footprint)).replace(/^\((.*)\)$/s, "$1");
}

const textOf: (condition: Condition) => string = remembered((condition) => {
  if (condition.kind === "test") return "";
  if (condition.kind === "figure") return condition.label ?? figureText(condition);
  // The rectangles of a mask share one label.
  const parts = [...new Set(condition.parts.map(textOf))];
  if (condition.kind === "not") return `!${parts[0]}`;
  return parts.length === 1 ? parts[0] : `(${parts.join({ all: "&&", any: "||", odd: "^" }[condition.kind])})`;
});

function call(name: string, ...values: readonly number[][]): string {
  const short = (value: number): number =>
    Math.abs(value) > 1 ? Math.round(value * 1e7) / 1e7 : Number(value.toPrecision(8));
  return `${name}(${values.map((some) => some.map(short).join()).join()})`;
}

function figureText({ figure }: Placed): string {
  if (figure.kind === "nothing" || figure.kind === "field") return figure.kind === "field" ? "field()" : "!field()";
  if (figure.kind === "point") return call("point", [figure.x, figure.y]);
  if (figure.kind !== "radial")
    return call(
      figure.kind,
      figure.xs.flatMap((x, i) => [x, figure.ys[i]]),
    );
  const { x, y, rings, rays } = figure;
  const parts = rays ? [call("pie", [x, y, rays[0], rays[rays.length - 1]])] : [];
  if (rings) {
    const { outline, widths, heights, angle } = rings;
    const [last, full] = [widths.length - 1, outline === "box" ? 2 : 1];
    const solid = (k: number): string =>
      call(outline, [x, y], outline === "circle" ? [widths[k]] : [full * widths[k], full * heights[k], angle]);
    if (widths[0] === 0) parts.unshift(solid(last));
    else if (outline === "circle") parts.unshift(call("annulus", [x, y, widths[0], widths[last]]));
    else parts.unshift(solid(last), `!${solid(0)}`);
  }
  return parts.length > 1 ? `(${parts.join("&&")})` : parts[0];
}
