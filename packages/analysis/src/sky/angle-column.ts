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
import { type Coordinate, coordinateColumn } from "../tables/coordinates.js";
import { type AngleColumn, type AngleUnit, degreesIn, parseAngle, unitNamed } from "./angles.js";

/** A column whose values are read in a known unit. */
export interface Angles extends Omit<Coordinate, "columns"> {
  readonly unit: AngleUnit;
}

const MISSING = /^(|-+|nan|null|none|#?n\/?a|indef)$/i;

/** The unit is the one that was asked for, or the column's own, or else hours for a sexagesimal RA, or the default. */
export function angleColumn(table: Handle, asked: AngleColumn, isRa: boolean): Angles {
  const index = requireColumn(table.columns, asked.column, table.name);
  const column = table.columns[index];
  const refuse = (problem: string): never => {
    throw new FunError("BAD_ARGUMENT", `column ${column.name} ${problem}`, { file: table.name });
  };
  const choice = `write ${column.name}:d for degrees or ${column.name}:h for hours`;
  const named = asked.unit ?? unitNamed(column.unit);
  const stated = named === "other" ? refuse(`has the unit "${column.unit}", which is no angle: ${choice}`) : named;
  const plain = stated ?? asked.defaultUnit ?? "deg";

  /** The unit of a value with minutes and seconds. */
  function ofSexagesimal(letter: AngleUnit | undefined): AngleUnit {
    if (asked.unit ?? letter) return asked.unit ?? (letter as AngleUnit);
    const saysDegrees = stated === "deg" && /d.*m/i.test(column.unit?.replace(/decimal/i, "") ?? "");
    if (isRa && stated && stated !== "hour" && !saysDegrees)
      refuse(`is sexagesimal, but has the unit ${column.unit}: ${choice}`);
    return stated ?? (isRa ? "hour" : "deg");
  }

  const marked =
    column.sexagesimal && ofSexagesimal(({ ":": undefined, h: "hour", d: "deg" } as const)[column.sexagesimal]);
  const unit = marked ?? plain;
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
