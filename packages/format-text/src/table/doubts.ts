// What a reader of the table might not expect of the types that its columns got.

import type { Column } from "@funtools-ts/core";
import { ANY_COMMA, ANY_POINT, COMMA, NUMBER, POINT, TEXT } from "../cells/kinds.js";
import type { Layout } from "./layout.js";
import { badLine, type Reading, shown, warnAt } from "./reading.js";
import { hasKind, type Tally } from "./tally.js";

const DECIMAL_ADVICE =
  'give TEXT(decimal=",") or TEXT(decimal=".") for the decimal mark; the other then sets off thousands';

interface Survey {
  readonly columns: readonly Column[];
  readonly layout: Layout;
  readonly tally: Tally;
  readonly reading: Reading;
}

/** Refuses a table whose numbers could be read in two ways, and warns of columns that are not what they first seem. */
export function checkColumns(columns: readonly Column[], layout: Layout, tally: Tally, reading: Reading): void {
  const { options } = reading;
  if (options.strings) return;
  const survey = { columns, layout, tally, reading };
  columns.forEach(({ type }, column) => {
    const { declared, hint } = layout.fields[column];
    if (type === "string" && (declared ?? hint)?.type === "string") return;
    if (options.decimal === undefined) checkCommas(column, survey);
    if (type === "string") warnOfText(column, survey);
  });
}

function checkCommas(column: number, { columns, layout, tally, reading }: Survey): void {
  const comma = tally.kinds[column] & TEXT ? undefined : tally.first(column, ANY_COMMA);
  if (!comma) return;
  const { name, type } = columns[column];
  if (type === "string" && hasKind(tally, POINT)) {
    const problem = `${shown(comma.text)} in column ${name} is read as text, as other numbers have a decimal point`;
    return warnAt(reading, comma.line, `${problem}: ${DECIMAL_ADVICE}`);
  }
  const commasAreSure = hasKind(tally, COMMA);
  if (!hasKind(tally, ANY_POINT) && (commasAreSure || layout.delimiters === ";")) return;
  // Beside sure decimal commas it is the points that are in doubt.
  const other = commasAreSure ? tally.kinds.findIndex((own) => (own & TEXT) === 0 && (own & ANY_POINT) !== 0) : -1;
  const { line, text } = (other >= 0 ? tally.first(other, ANY_POINT) : undefined) ?? comma;
  const where = `${shown(text)} in column ${other >= 0 ? columns[other].name : name}`;
  throw badLine(reading, line, `${where} can be read in two ways: ${DECIMAL_ADVICE}`);
}

/** Of the cell that made a column of strings, if the column looks meant for numbers. */
function warnOfText(column: number, { columns, layout, tally, reading }: Survey): void {
  const first = tally.first(column, TEXT);
  if (!first) return;
  const [{ text, line }, { name }, kinds] = [first, columns[column], tally.kinds[column]];
  const warn = (rest: string): void => warnAt(reading, line, `${shown(text)} makes ${name} a column of text${rest}`);
  if (/^[-+]?(?:\d[\d.]*,\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?)$/.test(text) && reading.options.decimal === undefined) {
    warn(`: if it is a number, ${DECIMAL_ADVICE}`);
  } else if (kinds & NUMBER && /^(?:\([\d.,]+\)|[\d.,]+-)$/.test(text)) {
    warn(": if it is a negative number, write it with a minus sign in front");
  } else if (kinds & NUMBER && 2 * tally.texts[column] < tally.rows) {
    const isTop = !layout.hasNames && line === layout.start.line;
    const advice = isTop
      ? "TEXT(header=true) if this line has the names"
      : 'TEXT(missing="...") if it stands for no value';
    warn(`, though most are numbers: give ${advice}`);
  }
}
