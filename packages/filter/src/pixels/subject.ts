import { type DistortionTable, FunError, indexOfColumn, type Plane, suggest } from "@funtools-ts/core";
import { errorAt } from "../expression/syntax.js";
import { headerValue } from "../query/header-values.js";
import { ROW_NUMBER, type Subject } from "../query/bind.js";
import type { Prepared, Surroundings } from "../query/prepare.js";
import { Coordinates, SYSTEM_NAMES } from "../regions/coordinates.js";

/** Pixels have header values, but no columns. */
export function pixelSubject(
  context: Surroundings,
  plane: Plane,
  { readWorld, cfitsio }: Prepared,
  tables?: readonly DistortionTable[],
): Subject {
  const coordinates = new Coordinates({
    plane,
    header: context.header,
    target: "pixels",
    readWorld,
    cfitsio,
    tables,
  });
  return {
    variable(name, index, at) {
      if (name === ROW_NUMBER || indexOfColumn(context.columns, name) >= 0) {
        throw errorAt(at, `the column test on ${name} cannot be part of a region that selects pixels`, "BAD_ARGUMENT");
      }
      const value = index ? undefined : headerValue(name, context);
      if (value) return value;
      const keys = context.header.cards.flatMap(({ key, type }) => (type === "commentary" ? [] : [key]));
      const known = suggest(name, [...keys, ...SYSTEM_NAMES]);
      throw errorAt(at, `no header value ${name}, and pixels have no columns: ${known}`, "NO_COLUMN");
    },
    coordinates(columns, at) {
      const own = plane.axes.length > 0 ? plane.axes.map(({ column }) => context.columns[column].name) : ["x", "y"];
      if (!columns || columns.join().toUpperCase() === own.join().toUpperCase()) return coordinates;
      throw errorAt(
        at,
        `pixels lie in (${own.join()}), not (${columns.join()}): choose a table's with bincols=`,
        "BAD_ARGUMENT",
      );
    },
    valueOf(_, at) {
      throw errorAt(at, "a region that selects pixels cannot be used as a number", "BAD_ARGUMENT");
    },
    goodTimes(_, at) {
      throw errorAt(
        at,
        "gti() tests the rows of a table, and cannot be part of a region that selects pixels",
        "BAD_ARGUMENT",
      );
    },
    zeroDivisor() {
      throw new FunError("BAD_ARGUMENT", "the filter divides an integer by zero");
    },
  };
}
