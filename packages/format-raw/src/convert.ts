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
type Converter = (data: ColumnData, batch: Batch) => ColumnData;

/** Whether the stored bytes serve as they are in a file that has no header to hold a scaling. */
export function isStoredAs(from: Column, to: Column): boolean {
  return from.type === to.type && !isScaled(from);
}

function nameOf({ name }: Column): string {
  return name ? `column ${name}` : "the image";
}

/** Refuses a null among a column's selected rows, since only floats can say so without a header. */
export function nullCheck(
  from: Column,
  to: Column,
  file: string,
): ((data: ColumnData, batch: Batch) => void) | undefined {
  if (isFloatType(to.type) || !(isNumericType(from.type) || from.type === "bool")) return undefined;
  // A logical's null is the byte 0.
  const column: Column = from.type === "bool" ? { ...from, type: "u8", null: 0 } : from;
  const read = cellReader(column, { count: from.repeat });
  let values = new Float64Array(0);
  return (data, batch) => {
    if (column.null === undefined && !data.valid) return;
    const length = selectedCount(batch);
    if (values.length !== length * from.repeat) values = new Float64Array(length * from.repeat);
    read(data, batch.selection?.rows, length, values);
    if (!values.includes(Number.NaN)) return;
    const advice = from.type === "bool" ? "leave those rows out" : "write it as floats, whose null is NaN";
    throw new FunError("BAD_DATA", `${nameOf(from)} has nulls, which raw ${to.type} cannot mark: ${advice}`, { file });
  };
}

/** Converts the scaled values of a column. One that the type cannot hold is an error; a fraction is dropped. */
export function converter(from: Column, to: Column, file: string): Converter {
  const what = nameOf(from);
  if (!isNumericType(to.type) || !(isNumericType(from.type) || from.type === "bool" || from.type === "bits")) {
    throw new FunError("BAD_ARGUMENT", `${what} is ${from.type}, and cannot be written as ${to.type}`, { file });
  }
  const type: NumericType = to.type;
  const count = to.repeat;
  const read = cellReader(from, { count });
  const alwaysFits = type === "f64" || (type === "f32" && naturalType(from) !== "f64");
  const whole = isIntegerValued(from) && isBigType(naturalType(from));
  let values: NumericArray = newArray(type, 0);
  let exact: NumericArray = newArray(naturalType(from), 0);
  const isKept = (i: number): boolean => {
    if (type === "f32") return Number.isFinite(values[i]) === Number.isFinite(exact[i]);
    return whole ? BigInt(values[i]) === exact[i] : Number(values[i]) === Math.trunc(Number(exact[i]));
  };
  return (data, batch) => {
    const length = selectedCount(batch);
    if (values.length !== length * count) {
      values = newArray(type, length * count);
      if (!alwaysFits) exact = newArray(naturalType(from), length * count);
    }
    read(data, batch.selection?.rows, length, alwaysFits ? values : exact);
    if (alwaysFits) return stridedOf(values, count);
    castInto(values, exact);
    for (let i = 0; i < values.length; i++) {
      if (!isKept(i)) throw new FunError("BAD_DATA", `the value ${exact[i]} of ${what} does not fit ${type}`, { file });
    }
    return stridedOf(values, count);
  };
}
