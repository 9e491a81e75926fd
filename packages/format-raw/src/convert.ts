import {
  type Batch,
  type Column,
  type ColumnData,
  castInto,
  cellReader,
  FunError,
  isBigType,
  isFloatType,
  isIntegerValued,
  isNumericType,
  isScaled,
  type NumericArray,
  type NumericType,
  naturalType,
  newArray,
  selectedCount,
  stridedOf,
} from "@funtools-ts/core";

/** Gives a column's selected rows in another type. The result lasts until the next call. */
export type Converter = (data: ColumnData, batch: Batch) => ColumnData;

/** Whether the stored bytes serve as they are in a file that has no header to hold a scaling. */
export function isStoredAs(from: Column, to: Column): boolean {
  return from.type === to.type && !isScaled(from);
}

/** Converts the scaled values of a column. One that an integer type cannot hold is an error; a fraction is dropped. */
export function converter(from: Column, to: Column, file: string): Converter {
  const what = from.name ? `column ${from.name}` : "the image";
  if (!isNumericType(to.type) || !(isNumericType(from.type) || from.type === "bool" || from.type === "bits")) {
    throw new FunError("BAD_ARGUMENT", `${what} is ${from.type}, and cannot be written as ${to.type}`, { file });
  }
  const type: NumericType = to.type;
  const count = to.repeat;
  const read = cellReader(from, { count });
  let values: NumericArray = newArray(type, 0);
  let exact: NumericArray = newArray(naturalType(from), 0);
  return (data, batch) => {
    const length = selectedCount(batch);
    if (values.length !== length * count) {
      values = newArray(type, length * count);
      if (!isFloatType(type)) exact = newArray(naturalType(from), length * count);
    }
    read(data, batch.selection?.rows, length, isFloatType(type) ? values : exact);
    if (isFloatType(type)) return stridedOf(values, count);
    castInto(values, exact);
    const whole = isIntegerValued(from) && isBigType(naturalType(from));
    for (let i = 0; i < values.length; i++) {
      const kept = whole ? BigInt(values[i]) === exact[i] : Number(values[i]) === Math.trunc(Number(exact[i]));
      if (!kept) throw new FunError("BAD_DATA", `the value ${exact[i]} of ${what} does not fit ${type}`, { file });
    }
    return stridedOf(values, count);
  };
}
