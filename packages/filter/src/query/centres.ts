// The regions of a query as single shapes that a centroid can move.

import { FunError, type Limits } from "@funtools-ts/core";
import type { CentredRegions } from "@funtools-ts/core/internal";
import { sprintf } from "@funtools-ts/core/printf";
import { errorAt, NOWHERE } from "../expression/syntax.js";
import { placeShape } from "../geometry/shapes.js";
import { placementOf, shapeFor, type Subject } from "./bind.js";
import type { Prepared } from "./prepare.js";
import {
  mapShapes,
  moveShape,
  type Quantity,
  quantityOf,
  type Query,
  requireCentre,
  type Shape,
  shapeText,
} from "./tree.js";

type Centres = Parameters<CentredRegions["moved"]>[0];

export function centredRegions(
  { query, nodes }: Prepared,
  planes: Subject["coordinates"],
  limits: Limits,
): CentredRegions {
  const refusal = ({ at }: Query, cause: string): FunError =>
    errorAt(at, `${cause}: a centroid needs single shapes that have a centre`, "BAD_ARGUMENT");
  const shapes = nodes.filter((node) => node.kind === "shape");
  const sources = shapes.filter(({ region }) => region !== 0).sort((a, b) => (a.region ?? 0) - (b.region ?? 0));
  const odd =
    nodes.find(({ kind }) => !["shape", "and", "or", "not"].includes(kind)) ??
    sources.find(({ region }, i) => region && region === sources[i - 1]?.region);
  if (odd) throw refusal(odd, "this is a compound region, a mask or a test of columns");
  if (sources.every(({ name }) => name === "field"))
    throw new FunError("BAD_ARGUMENT", "there is no region with a centre");

  const coordinates = planes(undefined, sources[0].at ?? NOWHERE);
  const own = sources.map((shape) => shapeFor(shape, coordinates));
  const centres = own.map((shape, i) => {
    requireCentre(shape);
    if (shape.columns) throw refusal(shape, "its columns belong in bincols=");
    const placement = placementOf(shape, coordinates);
    const { length } = placeShape(shape, placement, limits.shapes).cells;
    if (length > 1) throw refusal(shape, `this ${shape.name} makes ${length} regions`);
    return placement.position(...([0, 1].map((k) => quantityOf(own[i].values[k])) as [Quantity, Quantity]));
  });

  const indexes = new Map(sources.map((shape, i) => [shape, i]));
  function moved(shape: Shape, to: Centres): Shape {
    const i = indexes.get(shape);
    if (i === undefined) return shape;
    // As in C, a centre has two decimals.
    const [x, y] = (to[i] ?? []).map((value): Quantity => {
      const text = sprintf("%.2f", value);
      return {
        value: Number(text),
        unit: "physical",
        text: (own[i].system ?? "physical") === "physical" ? text : `${text}p`,
      };
    });
    return { ...(to[i] ? moveShape(own[i], x, y) : own[i]), region: i + 1 };
  }

  const listed = (list: readonly Shape[], to: Centres): string =>
    list
      .map((shape, i) => {
        const { system, region } = shape;
        const named = system !== list[i - 1]?.system ? `${system ?? "physical"};` : "";
        return `${named}${region === 0 ? "-" : ""}${shapeText(moved(shape, to))}`;
      })
      .join(";");
  return {
    centres,
    moved: (to) => mapShapes(query, (shape) => moved(shape, to)),
    text: (to, index) =>
      listed(index === undefined ? [...sources, ...shapes.filter(({ region }) => region === 0)] : [sources[index]], to),
  };
}
