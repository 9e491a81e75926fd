import {
  type Column,
  FunError,
  type Handle,
  isBigType,
  isNumericType,
  standardColumn,
  typeLetter,
} from "@funtools-ts/core";
import { fitsInt } from "../tables/fits-int.js";

/**
 * The columns of the merged table. Those of each input must agree with the first's in name, order and type. One whose
 * scaling differs between them is written as its values.
 */
export function commonColumns(inputs: readonly Handle[]): Column[] {
  const [first, ...others] = inputs;
  const columns = [...first.columns];
  const rescaled = new Set<number>();
  for (const input of others) {
    const refuse = (cause: string): FunError =>
      new FunError("BAD_DATA", `cannot merge: ${cause}`, { file: input.name });
    const warn = (text: string): void => input.context.host.warn(`${input.name}: ${text}`);
    columns.forEach((column, i) => {
      const other = input.columns.at(i);
      if (!other) throw refuse(`it lacks the column ${column.name} of ${first.name}`);
      if (other.name.toUpperCase() !== column.name.toUpperCase()) {
        throw refuse(`column ${i + 1} is ${other.name}, but ${column.name} in ${first.name}`);
      }
      const [form, otherForm] = [formOf(column), formOf(other)];
      if (form !== otherForm) {
        if (!differsInScaling(column, other)) {
          throw refuse(`column ${other.name} is ${otherForm}, but ${form} in ${first.name}`);
        }
        rescaled.add(i);
      }
      if (other.null !== undefined && column.null !== undefined && String(other.null) !== String(column.null)) {
        throw refuse(
          `column ${other.name} marks nulls with ${other.null}, but with ${column.null} in an earlier table`,
        );
      }
      if ((other.null === undefined) !== (column.null === undefined)) {
        warn(`in column ${other.name}, ${other.null ?? column.null} means null in only some tables, and will in all`);
      }
      if (column.unit && other.unit && column.unit.toUpperCase() !== other.unit.toUpperCase()) {
        warn(`column ${other.name} is in ${other.unit}, but in ${column.unit} in ${first.name}: it is not converted`);
      }
      columns[i] = { ...column, null: column.null ?? other.null, repeat: Math.max(column.repeat, other.repeat) };
    });
    const extra = input.columns.at(columns.length);
    if (extra) throw refuse(`it has the column ${extra.name}, which ${first.name} lacks`);
  }
  return columns.map((column, i) => {
    if (!rescaled.has(i)) return column;
    const type = inputs.every(({ columns: own }) => fitsInt(own[i]) && own[i].null === undefined) ? "i32" : "f64";
    return { ...column, type, scale: undefined, zero: undefined, null: undefined };
  });
}

/** A double would lose digits of a 64-bit integer. */
function differsInScaling(column: Column, other: Column): boolean {
  const { type, repeat, variable } = column;
  const isSame = other.type === type && other.repeat === repeat && !variable && !other.variable;
  return isSame && isNumericType(type) && !isBigType(type);
}

/** All that decides what a cell's bytes mean. */
export function formOf(column: Column): string {
  const { type, repeat, variable, scale = 1, zero = 0 } = column;
  const letter = standardColumn(column).type === type ? typeLetter(type) : type;
  const scaling = scale === 1 && zero === 0 ? "" : ` with scale ${scale} and zero ${zero}`;
  return `${variable ? "P" : repeat}${letter}${scaling}`;
}
