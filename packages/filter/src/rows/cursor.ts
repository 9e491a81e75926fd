import {
  type Batch,
  cellOf,
  type Column,
  decodeString,
  isBigType,
  isIntegerValued,
  isScaled,
  isValid,
  layoutOf,
  type NumericType,
  sizeOf,
  stringBytes,
  valueType,
} from "@funtools-ts/core";
import { type Formula, isLoadable, type RowCell } from "@funtools-ts/core/internal";
import { convert } from "../expression/conversions.js";
import { compare, junction } from "../expression/logic.js";
import { errorAt, type Position } from "../expression/syntax.js";
import {
  application,
  type Application,
  constant,
  type Expression,
  type Operation,
  pure,
  type Type,
  type Value,
} from "../expression/tree.js";
import { ROW_NUMBER } from "../query/bind.js";
import { CellAddress, hoisted, lacksNull, LOGICAL, nullsOf, scaledRange } from "./cells.js";

const GETTERS = {
  u8: "getUint8",
  i8: "getInt8",
  i16: "getInt16",
  u16: "getUint16",
  i32: "getInt32",
  u32: "getUint32",
  i64: "getBigInt64",
  u64: "getBigUint64",
  f32: "getFloat32",
  f64: "getFloat64",
} as const;

/** The row that a filter looks at, and its columns as expressions. Generated code has the row in a variable `row`. */
export class Cursor {
  row = 0;
  batch: Batch = { firstRow: 0, length: 0, columns: [] };
  /** The column of each variable that reads a whole cell. */
  readonly wholeCells = new Map<string, number>();
  readonly used = new Set<number>();
  /** What the tests of some shapes are to the core's compiledFilter. */
  readonly formulas = new Map<Operation, Formula>();
  private readonly loadableCells = new Map<string | undefined, RowCell>();
  private readonly fields: CellAddress[] = [];
  private readonly values = new Map<string, Expression>();

  /** With `hasGaps`, a batch may mark nulls in a column that has no value for them. */
  constructor(
    public columns: readonly Column[],
    readonly hasGaps = false,
  ) {}

  attach(batch: Batch): void {
    this.batch = batch;
    for (const field of this.fields) field.attach(batch);
  }

  /** For a function that looks at the cursor by itself. */
  reading(run: () => Value): Operation {
    return { run, code: (_, names) => `(${names.bind(this)}.row=row,${names.bind(run)}())` };
  }

  /** From 1. */
  rowNumber(): Expression {
    const operation: Operation = {
      run: () => this.batch.firstRow + this.row + 1,
      code: (_, names) => `(${names.hoist(`${names.bind(this)}.batch.firstRow+1`)}+row)`,
    };
    return { ...application("f64", operation), variable: ROW_NUMBER, whole: "i64", range: [1n, 2n ** 53n - 1n] };
  }

  /** A column's value after scaling, or one element of it. */
  value(position: number, element: number | undefined, at: Position): Expression {
    const key = `${position}[${element ?? ""}]`;
    let value = this.values.get(key);
    if (!value) {
      const read = this.read(position, element, at);
      const rounded = read.rounded && { ...read.rounded, variable: `${key}~` };
      value = this.withGuards({ ...read, variable: key, rounded }, position, at);
      this.values.set(key, value);
      this.used.add(position);
      const column = this.columns[position];
      if (isLoadable(column) && (element !== undefined || layoutOf(column).count === 1)) {
        this.loadableCells.set(rounded?.variable ?? key, { column: position, element: element ?? 0 });
      }
      if (element === undefined) for (const name of [key, `${key}~`]) this.wholeCells.set(name, position);
    }
    return value;
  }

  /** The number that a column has where it is null, or NaN. */
  nullOf(position: number, at: Position): number {
    const value = this.value(position, undefined, at);
    return Number((value.kind === "apply" ? value.nullValue : undefined) ?? NaN);
  }

  /** Whether a batch marks nulls that the values of the used columns do not show. */
  findsGaps({ columns }: Batch): boolean {
    return [...this.used].some((position) => columns[position].valid && lacksNull(this.columns[position]));
  }

  private withGuards(read: Application, position: number, at: Position): Application {
    const column = this.columns[position];
    if (this.hasGaps && lacksNull(column)) {
      const isThere = this.ofCell("i32", () => Number(isValid(this.batch.columns[position], this.row)));
      return { ...read, guards: [compare("!=", isThere, constant("i32", 0), at)] };
    }
    const { nullValue, nullNames } = nullsOf(column);
    if (nullValue === undefined) return read;
    const rounded = read.rounded && { ...read.rounded, nullValue: Number(nullValue) };
    const value = { ...read, rounded, nullValue, nullNames };
    const isBig = read.type === "i64" || read.type === "u64";
    const blank = isBig ? constant(read.type, BigInt(nullValue)) : constant("f64", Number(nullValue));
    const tests = [compare("!=", value, blank, at)];
    // Only a number that rounds as the null does is read as a bigint.
    if (rounded) tests.unshift(compare("!=", rounded, constant("f64", rounded.nullValue), at));
    return { ...value, guards: [junction("or", tests)] };
  }

  /** Defined if the value is just a number of each row, and the core's compiledFilter can read it. */
  loadableCell(value: Expression): RowCell | undefined {
    if (value.kind !== "apply") return undefined;
    return this.loadableCells.get(value.variable) ?? (value.widens ? this.loadableCell(value.operands[0]) : undefined);
  }

  /** A column of numbers as an f64. */
  float(position: number, at: Position): Expression {
    const { name, type } = this.columns[position];
    if (type === "string")
      throw errorAt(at, `the column ${name} holds strings, where numbers are needed`, "BAD_ARGUMENT");
    return convert(this.value(position, undefined, at), "f64");
  }

  private read(position: number, element: number | undefined, at: Position): Application {
    const column = this.columns[position];
    const { count } = layoutOf(column);
    if (element !== undefined && (element < 0 || (element >= count && !column.variable))) {
      throw errorAt(at, `${column.name} has no element ${element}: it has ${count}, counted from 0`, "BAD_ARGUMENT");
    }
    if (element === undefined && column.type === "string") {
      return this.ofCell("string", () => decodeString(stringBytes(column, this.batch.columns[position], this.row)));
    }
    if (element === undefined && column.type === "bits" && !column.variable && count > 1 && count <= 8) {
      const bytes = (): Uint8Array => cellOf(column, this.batch.columns[position], this.row);
      if (count < 4) return this.ofCell("i32", () => bytes().reduce((sum, byte) => sum * 256 + byte, 0));
      return this.ofCell("u64", () => bytes().reduce((sum, byte) => (sum << 8n) + BigInt(byte), 0n));
    }
    if (element === undefined && (count !== 1 || column.variable)) {
      throw errorAt(at, `${column.name} is a vector: name an element, as in ${column.name}[0]`, "BAD_ARGUMENT");
    }
    const field = new CellAddress(position, column, element ?? 0);
    this.fields.push(field);
    const value = this.scaled(field, column);
    return column.variable ? this.unlessMissing(value, position, element ?? 0) : value;
  }

  private ofCell(type: Type, run: () => Value): Application {
    return application(type, this.reading(run));
  }

  /** A scaled column is a float, also if its values are whole, except for the unsigned form of 64 bits. */
  private scaled(field: CellAddress, column: Column): Application {
    const { type } = layoutOf(column);
    const stored = application(type, this.getter(field, type));
    if (column.type === "bool") {
      return {
        ...application("i32", LOGICAL, [stored]),
        logical: true,
        range: [0n, 1n],
      };
    }
    if (!isScaled(column)) return isBigType(type) ? { ...stored, rounded: this.rounded(field, type, false) } : stored;
    const exact = valueType(column);
    if (exact === "u64") {
      const unsigned = application(
        "u64",
        pure((value: bigint) => value + 2n ** 63n),
        [stored],
      );
      return { ...unsigned, rounded: this.rounded(field, type, true) };
    }
    const { scale = 1, zero = 0 } = column;
    const scaling = pure((value: number) => value * scale + zero, `($0*(${Number(scale)})+(${Number(zero)}))`);
    const whole = exact === "u32" ? "u32" : exact === "u16" || exact === "i8" ? "i32" : "i64";
    return {
      ...application("f64", scaling, [convert(stored, "f64")]),
      whole: isIntegerValued(column) ? whole : undefined,
      range: scaledRange(column),
    };
  }

  private getter(field: CellAddress, type: NumericType): Operation {
    const method = GETTERS[type];
    return {
      run: () => field.view[method](field.offset + this.row * field.stride, field.little),
      code(_, names) {
        const [view, offset, stride, little] = hoisted(field, names);
        return `${view}.${method}(${offset}+row*${stride},${little})`;
      },
    };
  }

  /** A 64-bit integer from its two halves. */
  private rounded(field: CellAddress, type: NumericType, offsetForm: boolean): Application {
    const method = type === "u64" ? "getUint32" : "getInt32";
    const bias = offsetForm ? 2 ** 31 : 0;
    return application("f64", {
      run: () => {
        const { view, little } = field;
        const at = field.offset + this.row * field.stride;
        return (
          (view[method](at + (little ? 4 : 0), little) + bias) * 2 ** 32 + view.getUint32(at + (little ? 0 : 4), little)
        );
      },
      code(_, names) {
        const [view, offset, stride, little] = hoisted(field, names);
        const [high, low] = ["4:0", "0:4"].map(
          (shift) => `${names.hoist(`${offset}+(${little}?${shift})`)}+row*${stride},${little}`,
        );
        return `((${view}.${method}(${high})+${bias})*${2 ** 32}+${view}.getUint32(${low}))`;
      },
    });
  }

  /** An element past the end of a row's cell is NaN, so that no comparison with it holds. */
  private unlessMissing(value: Application, position: number, element: number): Application {
    const column = this.columns[position];
    const size = sizeOf(layoutOf(column).type);
    const isThere = this.ofCell("i32", () =>
      Number(cellOf(column, this.batch.columns[position], this.row).length > element * size),
    );
    const choose = pure((there: number, number: number) => (there ? number : NaN));
    const whole = isIntegerValued(column) ? "i64" : undefined;
    return { ...application("f64", choose, [isThere, convert(value, "f64")]), whole, logical: value.logical };
  }
}
