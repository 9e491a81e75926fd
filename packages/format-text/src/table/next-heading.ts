// Whether a row of words among a table's rows heads the next table.

import type { Column } from "@funtools-ts/core";
import { EMPTY, NUMBER, TEXT } from "../cells/kinds.js";
import { hasTypeCode } from "./heading.js";
import type { Layout } from "./layout.js";
import type { ColumnProfile } from "./profile.js";
import type { SampleCell } from "./sample.js";

/** What stands around a row of words. */
interface Surroundings {
  readonly aboveDashes: boolean;
  readonly belowComment: boolean;
  /** Below a blank line or a comment. */
  readonly belowBlank: boolean;
  readonly isLast: () => boolean;
}

/** Undefined for a row of data, and `doubtful` for one that may as well be either. */
export type HeadingTest = (
  row: () => readonly SampleCell[],
  around: Surroundings,
) => "sure" | "likely" | "doubtful" | undefined;

/** A name starts with a letter, or as in 2MASS, and so does not look like `<0.1` or `12.5:`. */
const NAME = /^(?:[\p{L}_$]|\d+\p{L}{2})/u;

export function repeatsNames(cells: readonly SampleCell[], { fields }: Layout): boolean {
  return fields.every(({ name }, cell) => (cells.at(cell)?.text ?? "").trim().toUpperCase() === name.toUpperCase());
}

export function headingTest(layout: Layout, profile: ColumnProfile, foreseen: readonly Column[]): HeadingTest {
  const { fields } = layout;
  const isEdge = (cell: number): boolean => fields[cell].name === "" && (profile.kinds[cell] & ~EMPTY) === 0;
  const holdsNumbers = (cell: number): boolean => {
    const isString = foreseen[cell].type === "string" && (fields[cell].declared ?? fields[cell].hint) !== undefined;
    return (profile.kinds[cell] & NUMBER) !== 0 && (profile.kinds[cell] & TEXT) === 0 && !isString;
  };
  return (row, { aboveDashes, belowComment, belowBlank, isLast }) => {
    // A table of text alone asks at every row.
    if (!aboveDashes && !fields.some((_, cell) => holdsNumbers(cell))) return undefined;
    const cells = row();
    if (aboveDashes && (profile.rows > 0 || belowComment) && cells.every(({ kind }) => kind === TEXT)) return "sure";
    const columns = fields.map((_, cell) => cell).filter((cell) => !isEdge(cell));
    const numeric = columns.filter(holdsNumbers);
    if (numeric.length === 0 || columns.some((cell) => ((cells.at(cell)?.kind ?? 0) & TEXT) === 0)) return undefined;
    const names = columns.map((cell) => cells[cell].text.trim());
    if (aboveDashes || names.every(hasTypeCode)) return "sure";
    if (repeatsNames(cells, layout)) return "likely";
    if (!names.every((name) => NAME.test(name)) || new Set(names).size < names.length) return undefined;
    // After an object's name, words may be what became of its measurements.
    const startsWithNumber = numeric[0] === columns[0];
    if (belowComment && (numeric.length > 1 || startsWithNumber)) return "sure";
    if (isLast()) return undefined;
    if (startsWithNumber) return belowBlank || numeric.length > 1 ? "likely" : undefined;
    return belowBlank ? (numeric.length > 1 ? "likely" : "doubtful") : undefined;
  };
}
