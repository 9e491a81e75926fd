// The back end for drawings: each shape of some regions as lines on the pixels of the whole image.

import { distortionTables, type FilterContext, type Grid } from "@funtools-ts/core";
import type { Condition } from "../geometry/condition.js";
import type { Box, Figure } from "../geometry/figure.js";
import type { Area } from "../geometry/points/area.js";
import { conditionArea, figureArea } from "../geometry/points/combine.js";
import type { Looks } from "../language/looks.js";
import { parseText } from "../language/parse.js";
import { pixelSubject } from "../pixel-selector.js";
import { bind } from "../query/bind.js";
import { prepare } from "../query/prepare.js";
import { nodesOf, type Query, type Shape } from "../query/tree.js";
import { type Outline, outlineOf } from "./outlines.js";

export interface Sketch extends Outline {
  readonly looks: Looks;
  /** It cuts a hole. */
  readonly excluded: boolean;
  /** For a shape that is intersected with others: what they have in common, beyond which it is not to be drawn. */
  readonly within: ((x: number, y: number) => boolean) | undefined;
}

interface Role {
  readonly excluded: boolean;
  readonly within: Sketch["within"];
}

/** Undefined for a mask, which has pixels and no shapes. */
export async function sketch(
  regions: string | Query,
  context: FilterContext,
  grid: Grid,
): Promise<Sketch[] | undefined> {
  const { host, header, primaryHeader, columns } = context;
  const surroundings = { host, header, primaryHeader, columns, narrows: true, drawn: true };
  const query = typeof regions === "string" ? (await parseText(regions, surroundings)).query : regions;
  if (query.kind === "mask") return undefined;
  const prepared = await prepare(query, context);
  const tables = prepared.readWorld && (await distortionTables(context));
  const subject = { ...pixelSubject(context, grid.plane, prepared, tables), keepsShapesApart: true };
  // Shapes need no numbers here, and a high one would make a list of that length.
  const conditionOf = (node: Query): Condition =>
    bind(node.kind === "shape" ? { ...node, region: 1 } : node, subject, host.limits).condition;
  const view: Box = { x0: grid.x0 - 0.5, x1: grid.x1 + 0.5, y0: grid.y0 - 0.5, y1: grid.y1 + 0.5 };
  const roles = new Map<Shape, Role>();

  function common(operands: readonly Query[]): Sketch["within"] {
    const area = conditionArea(
      conditionOf({ kind: "and", operands }),
      (part): Area => figureArea(part.kind === "figure" ? part.figure : { kind: "field", number: 1 }),
    );
    return (x, y) => area.at(x, y) !== 0;
  }

  function visit(node: Query, role: Role): void {
    if (node.kind === "shape") roles.set(node, role);
    else if (node.kind === "not") visit(node.operand, { ...role, excluded: !role.excluded });
    else if (node.kind === "and" || node.kind === "or" || node.kind === "xor") {
      const parts = node.kind === "and" ? node.operands.filter((one) => one.kind !== "not" && hasOutline(one)) : [];
      const within = role.within ?? (parts.length > 1 ? common(parts) : undefined);
      for (const operand of node.operands) visit(operand, parts.includes(operand) ? { ...role, within } : role);
    }
    // This refuses a test of a column, as a selector would.
    else conditionOf(node);
  }

  visit(query, { excluded: false, within: undefined });
  let looks: Looks = {};
  return [...roles].flatMap(([shape, role]) => {
    const { looks: own = {} } = shape as { readonly looks?: Looks };
    // ds9 writes an uneven panda as several, of which only the first has its looks.
    looks = own[shape.name] === "ignore" ? { ...looks, text: undefined } : own;
    return figuresOf(conditionOf(shape)).flatMap((figure) => {
      const outline = outlineOf(figure, looks.mark, view);
      return outline ? { ...outline, ...role, looks } : [];
    });
  });
}

function hasOutline(query: Query): boolean {
  return nodesOf(query).some((node) => node.kind === "shape" && node.name !== "field");
}

function figuresOf(condition: Condition): Figure[] {
  if (condition.kind === "test") return [];
  return condition.kind === "figure" ? [condition.figure] : condition.parts.flatMap(figuresOf);
}
