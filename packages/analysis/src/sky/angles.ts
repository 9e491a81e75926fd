import {
  type Batch,
  type Column,
  decodeString,
  FunError,
  type Handle,
  requireColumn,
  selectedCount,
  stringBytes,
} from "@funtools-ts/core";
import { type AngleUnit, columnUnits, degreesIn, UNIT_SYMBOLS } from "@funtools-ts/core/internal";
import { type Coordinate, coordinateColumn } from "../tables/columns.js";

export { type AngleUnit, degreesIn };

/** A column of angles. */
export interface AngleColumn {
  readonly column: string;
  /** It wins over the column's own unit. */
  readonly unit?: AngleUnit | undefined;
  /** For a column of decimal numbers that states no unit; degrees by default. */
  readonly defaultUnit?: AngleUnit | undefined;
}

const DECIMAL = /^([+-]?)((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)()():?([hdr'"]?)$/;
const SEXAGESIMAL = /^([+-]?)(\d+)(?::|\s+)(\d+\.?\d*)(?:(?::|\s+)(\d+\.?\d*))?:?([hdr'"]?)$/;
const LETTERED = /^([+-]?\d+)([hd])\s*(\d+\.?\d*)(?:[m']\s*(?:(\d+\.?\d*)[s"]?)?)?$/;

/**
 * Reads `10.5`, `10:30:00` or `10 30 00`, each with a unit's letter or not, or `10h30m00s`. Undefined for anything else.
 */
export function parseAngle(
  text: string,
): { readonly value: number; readonly unit: AngleUnit | undefined; readonly isSexagesimal: boolean } | undefined {
  const plain = text
    .trim()
    .toLowerCase()
    .replace(/^[-\u2212\u2013]\s*/, "-")
    .replace(/^\+\s+/, "+")
    .replace("°", "d")
    .replace(/″|''/, '"')
    .replace("′", "'")
    .replace(/([s"])(\.\d+)$/, "$2$1")
    .replace(LETTERED, "$1:$3:0$4$2");
  const match = DECIMAL.exec(plain) ?? SEXAGESIMAL.exec(plain);
  if (!match) return undefined;
  const [, sign, whole, minutes, seconds = "", letter] = match;
  if (Number(minutes) > 60 || Number(seconds) > 60) {
    throw new FunError("BAD_ARGUMENT", `${text} has more than 60 minutes or seconds`);
  }
  const value = Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
  return { value: sign === "-" ? -value : value, unit: UNIT_SYMBOLS[letter], isSexagesimal: minutes !== "" };
}

/** A column whose values are read in a known unit. */
export interface Angles extends Omit<Coordinate, "columns"> {
  readonly unit: AngleUnit;
}

const MISSING = /^(|-+|nan|null|none|#?n\/?a|indef)$/i;

/** The unit is the one that was asked for, or the column's own, or else hours for a sexagesimal RA, or the default. */
export function angleColumn(
  table: Handle,
  asked: AngleColumn,
  isRa: boolean,
  index = requireColumn(table.columns, asked.column, table.name),
): Angles {
  const column = table.columns[index];
  const refuse = (problem: string): never => {
    throw new FunError("BAD_ARGUMENT", `column ${column.name} ${problem}`, { file: table.name });
  };
  const choice = `write ${column.name}:d for degrees or ${column.name}:h for hours`;
  const { unit, plain, ofSexagesimal } = columnUnits(column, asked, isRa, refuse, choice);
  const inUnit = (text: string): number => {
    const angle = parseAngle(text);
    if (!angle) return MISSING.test(text) ? NaN : refuse(`holds "${text}", which is no angle`);
    const own = angle.isSexagesimal ? ofSexagesimal(angle.unit) : (asked.unit ?? angle.unit ?? plain);
    if (own === "hour") checkHours(angle.value);
    return own === unit ? angle.value : (angle.value * degreesIn(own)) / degreesIn(unit);
  };
  function checkHours(value: number): void {
    if (Math.abs(value) > 24 && Number.isFinite(value)) {
      refuse(`is read as hours, but ${value} is past 24: write ${column.name}:d for degrees`);
    }
  }
  if (column.type === "string") return { index, unit, read: (batch) => readTexts(column, index, batch, inUnit) };
  const numbers = coordinateColumn(table, index);
  const read = (batch: Batch): Float64Array => {
    const values = numbers.read(batch);
    if (unit === "hour") for (let i = 0; i < values.length; i++) checkHours(values[i]);
    return values;
  };
  return { index, unit, read };
}

function readTexts(column: Column, index: number, batch: Batch, parse: (text: string) => number): Float64Array {
  const rows = batch.selection?.rows;
  return Float64Array.from({ length: selectedCount(batch) }, (_, i) =>
    parse(decodeString(stringBytes(column, batch.columns[index], rows ? rows[i] : i)).trim()),
  );
}
