// The cones of a search.

import { chooseColumns, FunError, type Handle, selectedCount, stridedOf } from "@funtools-ts/core";
import { angleColumn, type AngleColumn, type AngleUnit, degreesIn } from "../sky/angles.js";
import { RowBuffer } from "../sort/row-buffer.js";
import { requireTable } from "../tables/columns.js";

/** Degrees, a value with its unit, or a column of the list. */
export type ConeAngle = number | { readonly value: number; readonly unit?: AngleUnit | undefined } | AngleColumn;

export interface Centres {
  /** RA, Dec and radius of each cone, as given and in degrees. */
  readonly given: readonly Float64Array[];
  readonly degrees: readonly Float64Array[];
  /** The list's columns that were asked for. */
  readonly rows: RowBuffer;
}

function unitOf(angle: ConeAngle): number {
  return typeof angle === "number" ? 1 : degreesIn(angle.unit);
}

/** The angle itself, unless it is a column. */
function fixedValue(angle: ConeAngle): number | undefined {
  return typeof angle === "number" ? angle : "value" in angle ? angle.value : undefined;
}

export function checkFixedAngles([ra, dec, radius]: readonly ConeAngle[]): void {
  const check = (angle: ConeAngle, fits: (degrees: number) => boolean, rule: string): void => {
    const degrees = (fixedValue(angle) ?? 0) * unitOf(angle);
    if (!fits(degrees)) throw new FunError("BAD_ARGUMENT", `${rule}, not ${degrees}`);
  };
  check(ra, Number.isFinite, "the centre's RA must be a number");
  for (const angle of [ra, dec]) {
    const value = fixedValue(angle) ?? 0;
    if (typeof angle === "object" && angle.unit === "hour" && Math.abs(value) > 24) {
      throw new FunError("BAD_ARGUMENT", `${value} is read as hours, but is past 24: write ${value}d for degrees`);
    }
  }
  check(dec, (degrees) => Math.abs(degrees) <= 90, "the centre's Dec must be within -90 and 90 degrees");
  check(radius, (degrees) => degrees >= 0, "the radius must be 0 degrees or more");
}

export async function readCentres(
  angles: readonly ConeAngle[],
  list: Handle | undefined,
  kept: readonly number[],
  signal: AbortSignal | undefined,
): Promise<Centres> {
  if (list) requireTable(list, "a list of centres");
  const readers = angles.map((angle, i) => {
    if (typeof angle === "number" || "value" in angle) return undefined;
    if (list) return angleColumn(list, angle, i === 0);
    throw new FunError("BAD_ARGUMENT", `${angle.column} is no number, and there is no list that could have the column`);
  });
  const rows = new RowBuffer(list ? kept.map((index) => list.columns[index]) : []);
  const parts = angles.map((): Float64Array[] => []);
  const columns = [...new Set([...kept, ...readers.flatMap((reader) => reader?.index ?? [])])];
  const isFixed = readers.every((reader) => !reader);
  let count = list ? 0 : 1;
  for await (const batch of list?.scan({ columns, signal }) ?? []) {
    readers.forEach((reader, i) => reader && parts[i].push(reader.read(batch).slice()));
    rows.append({ ...batch, columns: kept.map((index) => batch.columns[index]) });
    count += selectedCount(batch);
    if (isFixed && count > 1) {
      const advice = "name its columns for the position or the radius, or take one row with [row#=1]";
      throw new FunError("BAD_ARGUMENT", `the list has several rows, but gives the cone nothing: ${advice}`, {
        file: list?.name,
      });
    }
  }
  const given = angles.map((angle, i) => {
    const values = new Float64Array(count).fill(fixedValue(angle) ?? 0);
    parts[i].reduce((at, part) => (values.set(part, at), at + part.length), 0);
    return values;
  });
  const degrees = given.map((values, i) => {
    const unit = readers[i] ? degreesIn(readers[i].unit) : unitOf(angles[i]);
    return values.map((value) => value * unit);
  });
  return { given, degrees, rows };
}

/** RA_CEN and DEC_CEN in the units of the table's columns, and RAD_CEN as it was given. */
export function centreRows({ given, degrees }: Centres, tableUnits: readonly number[]): RowBuffer {
  const rows = new RowBuffer(["RA_CEN", "DEC_CEN", "RAD_CEN"].map((name) => ({ name, type: "f64", repeat: 1 })));
  const centre = tableUnits.map((unit, axis) =>
    // A value in the table's own unit is spared the round-off of going through degrees.
    given[axis].map((value, i) => (value * unit === degrees[axis][i] ? value : degrees[axis][i] / unit)),
  );
  rows.append({ firstRow: 0, length: given[2].length, columns: [...centre, given[2]].map((a) => stridedOf(a)) });
  return rows;
}

/** The positions of the columns of an activation list. */
export function namedColumns(table: Handle, list: string | undefined): number[] {
  return chooseColumns(table.columns, list, table.name).map((choice) => {
    if (typeof choice === "number") return choice;
    throw new FunError("BAD_ARGUMENT", `a cone search cannot write ${choice}: add that column with funtable first`);
  });
}
