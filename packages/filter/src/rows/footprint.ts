// The part of the plane that a table's filter leaves open to its rows, as exact as its shapes.

import { type FilterContext, FunError, indexOfColumn } from "@funtools-ts/core";
import type { FootprintRequest } from "@funtools-ts/core/internal";
import { constant, type Expression } from "../expression/tree.js";
import type { Condition } from "../geometry/condition.js";
import { EVERYWHERE } from "../geometry/figure.js";
import { common, either, figuresOf, NOTHING, rectangle, rejoined } from "../geometry/footprints/parts.js";
import { bind, type Subject } from "../query/bind.js";
import type { Query } from "../query/tree.js";
import { factorsOf, noSingleArea } from "./allowed.js";
import { Cursor } from "./cursor.js";
import type { Names } from "./subject.js";

export function filterFootprint(
  query: Query,
  namesFor: (cursor: Cursor) => Names,
  { columns, host }: FilterContext,
  { axes, chip }: FootprintRequest,
): Condition {
  const cursor = new Cursor(columns, false);
  const names = namesFor(cursor);
  const subject: Subject = {
    ...names,
    variable: (name, index, at) =>
      indexOfColumn(columns, name) === chip?.column ? constant("i32", chip.value) : names.variable(name, index, at),
    valueOf() {
      throw noSingleArea();
    },
    zeroDivisor() {},
    ignoresNulls: true,
    keepsShapesApart: true,
  };
  const own = axes.map(({ column }) => column);
  const axisOf = (test: Expression): number =>
    "variable" in test ? own.indexOf(cursor.wholeCells.get(test.variable ?? "") ?? -1) : -1;
  const readsPosition = (test: Expression): boolean => axisOf(test) >= 0 || test.operands.some(readsPosition);

  /** Ranges of a position are strips of the plane. */
  function fromTest(test: Expression): Condition {
    if (!readsPosition(test)) return test.kind === "constant" && !test.value ? NOTHING : { kind: "test", test };
    if (test.kind === "and" || test.kind === "or")
      return rejoined(test.kind === "and" ? "all" : "any", test.operands.map(fromTest));
    if (test.kind !== "within") {
      const advice = "write it as a shape, or as ranges of the columns";
      throw new FunError("BAD_ARGUMENT", `the filter computes with positions, so its area is not known: ${advice}`);
    }
    const axis = axisOf(test);
    const edges = test.set.edges.map((edge) => Number(edge) - (axes[axis].integer ? 0.5 : 0));
    const ends = [...(test.set.low ? [-Infinity] : []), ...edges, Infinity];
    const strips = Array.from({ length: ends.length >> 1 }, (_, i) => [ends[2 * i], ends[2 * i + 1]]);
    return either(
      strips.map(([a, b]) => rectangle({ ...EVERYWHERE, ...(axis === 0 ? { x0: a, x1: b } : { y0: a, y1: b }) })),
    );
  }

  function withStrips(condition: Condition): Condition {
    if (condition.kind === "test") return fromTest(condition.test);
    if (condition.kind === "figure") return condition;
    return rejoined(condition.kind, condition.parts.map(withStrips));
  }

  const { shapes, tests } = factorsOf(withStrips(bind(query, subject, host.limits).condition), own);
  for (const pair of tests
    .flatMap(figuresOf)
    .map((figure) => figure.columns?.map((column) => columns[column].name) ?? [])) {
    if (!/x\n.*y$/i.test(pair.join("\n"))) continue;
    const advice = `draw the regions there too, with bincols=(${pair.join()})`;
    throw new FunError(
      "BAD_ARGUMENT",
      `the filter has a shape on ${pair.join(" and ")}, so its area is not known: ${advice}`,
    );
  }
  return common(shapes);
}
