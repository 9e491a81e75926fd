import { type Column, indexOfColumn, isIntegerValued, requireColumn } from "../columns/column.js";
import { parseRange } from "../columns/type-code.js";
import { FunError } from "../errors.js";
import type { Header } from "../header/header.js";
import type { BinAxis, Plane } from "./geometry.js";
import { positionHeader } from "./position-keywords.js";

export interface PlaneRequest {
  /** `(x:min:max:binSize,y)`, or one column alone. */
  readonly bincols?: string | undefined;
  /** The same from the environment, which counts only if the table has those columns. */
  readonly fallback?: string | undefined;
}

/** The position columns of a table: those asked for, else CPREF1 and CPREF2, X and Y, or names with an X and a Y. */
export function tablePlane(header: Header, columns: readonly Column[], { bincols, fallback }: PlaneRequest): Plane {
  const present = (names: readonly (string | undefined)[]): boolean =>
    names.every((name) => name !== undefined && indexOfColumn(columns, name) >= 0);
  const preferred = fallback === undefined ? undefined : splitAxes(fallback);
  const given =
    bincols !== undefined ? splitAxes(bincols) : preferred && present(preferred.map(([name]) => name)) ? preferred : [];
  const axes = given.length > 0 ? given : [[""], [""]];
  const containing = (letter: string): string | undefined =>
    columns.find(({ name, type }) => type !== "string" && name.toUpperCase().includes(letter))?.name;
  const defaults = [
    [header.string("CPREF1"), header.string("CPREF2")],
    [header.string("PREFX"), header.string("PREFY")],
    ["X", "Y"],
    [containing("X"), containing("Y")],
  ].find(present);

  return planeOf(
    header,
    columns,
    axes.map(([name, ...limits], i) => {
      const chosen = name || defaults?.[i];
      if (chosen !== undefined) return binAxis(columns, chosen, limits);
      const names = columns.map((column) => column.name).join(", ");
      throw new FunError("NO_COLUMN", `no X and Y columns for positions: name two with bincols=(a,b) from ${names}`);
    }),
  );
}

export function planeOf(header: Header, columns: readonly Column[], axes: readonly BinAxis[]): Plane {
  let positions: Header | undefined;
  return {
    axes,
    get header() {
      return (positions ??= positionHeader(
        header,
        axes.map((axis) => columns[axis.column]),
      ));
    },
  };
}

function splitAxes(bincols: string): string[][] {
  const axes = bincols
    .trim()
    .replace(/^[([](.*)[)\]]$/s, "$1")
    .split(",");
  if (axes.length > 2) throw new FunError("SYNTAX", `bincols=${bincols} must name one or two columns`);
  return axes.map((axis) => axis.split(":").map((part) => part.trim()));
}

export function binAxis(columns: readonly Column[], name: string, limits: readonly string[] = []): BinAxis {
  const index = requireColumn(columns, name);
  const column = columns[index];
  if (column.type === "string" || column.variable) {
    throw new FunError("BAD_ARGUMENT", `column ${column.name} holds no single number, so it cannot give positions`);
  }
  const integer = isIntegerValued(column);
  // A trailing colon is allowed, and so is a type letter after the name, as in EVENTS().
  const parts = limits.filter((part, i) => part !== "" && !(i === 0 && /^[A-Za-z]$/.test(part)));
  const given = parseRange(parts, `bincols=${[name, ...limits].join(":")}`);
  const range = parts.length === 1 && !integer ? { min: 0.5, max: Number(given.max) + 0.5 } : given;
  const max = range.max ?? column.max;
  const min = range.min ?? column.min ?? (max === undefined ? undefined : integer ? 1 : 0.5);
  const binSize = given.binSize ?? (column.binSize || 1);
  if (!(binSize > 0)) throw new FunError("BAD_ARGUMENT", `the bin size of column ${column.name} must be above 0`);
  return { column: index, integer, min, max, binSize };
}
