import {
  type Batch,
  castInto,
  cellBytes,
  cellReader,
  type Column,
  type ColumnData,
  type ColumnType,
  copyBatch,
  encodeRecords,
  type ExtensionWriter,
  type FormatContext,
  FunError,
  type ImageLayout,
  isBigType,
  isFloatType,
  isIntegerValued,
  isNumericType,
  isScaled,
  layoutOf,
  naturalType,
  newArray,
  type NumericArray,
  type NumericType,
  packedLayout,
  type RecordLayout,
  requireColumn,
  selectedCount,
  type Sink,
  stridedOf,
  valueType,
  type Writer,
} from "@funtools-ts/core";
import {
  type ArrayLayout,
  descriptionOf,
  type EventLayout,
  isArrayType,
  isLittleEndian,
  parseArray,
  parseEvents,
  skipOf,
} from "./layout.js";

/** Gives a column's selected rows in another type. The result lasts until the next call. */
type Converter = (data: ColumnData, batch: Batch) => ColumnData;

/** Whether the stored bytes serve as they are in a file that has no header to hold a scaling. */
function isStoredAs(from: Column, to: Column): boolean {
  return from.type === to.type && !isScaled(from);
}

function nameOf({ name }: Column): string {
  return name ? `column ${name}` : "the image";
}

/** Refuses a null among a column's selected rows, since only floats can say so without a header. */
function nullCheck(from: Column, to: Column, file: string): ((data: ColumnData, batch: Batch) => void) | undefined {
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
function converter(from: Column, to: Column, file: string): Converter {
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

/** Writes one table or one image, so that the name that wrote a file also reads it. */
export function rawWriter(sink: Sink, context: FormatContext): Writer {
  const word = context.spec.format?.word;
  const refuse = (message: string): never => {
    throw new FunError("BAD_ARGUMENT", message, { file: sink.name });
  };
  return {
    scaling: true,
    cards: false,
    async table({ columns }) {
      if (word === "ARRAY") refuse("ARRAY() holds an image: write a table with EVENTS()");
      return eventWriter(sink, columns, context);
    },
    async image(layout) {
      if (word === "EVENTS") refuse("EVENTS() holds a table: write an image with ARRAY()");
      return arrayWriter(sink, layout, context);
    },
    async close() {},
  };
}

async function eventWriter(sink: Sink, columns: readonly Column[], context: FormatContext): Promise<ExtensionWriter> {
  const file = sink.name;
  const text = descriptionOf("EVENTS", context);
  const layout = text ? parseEvents(text, context) : ownLayout(columns, context);
  const positions = layout.columns.map((field, i) => (text ? requireColumn(columns, field.name, file) : i));
  layout.columns.forEach((field, i) => checkShape(columns[positions[i]], field, file));
  checkApart(layout, file);
  const encode = encoder(columns, positions, layout.columns, layout, file);
  await pad(sink, sink.appending ? 0 : skipOf("EVENTS", context));
  return {
    async write(batch) {
      await sink.write(encode(batch));
      await sink.settle();
    },
    async end() {},
  };
}

function ownLayout(columns: readonly Column[], context: FormatContext): EventLayout {
  const fields = columns.map((column): Column => {
    const type: ColumnType = valueType(column);
    return { name: column.name, type: type === "i8" ? "i16" : type === "u64" ? "i64" : type, repeat: column.repeat };
  });
  return { columns: fields, ...packedLayout(fields, isLittleEndian("EVENTS", context)) };
}

function checkShape(column: Column, field: Column, file: string): void {
  if (column.variable) {
    throw new FunError("UNSUPPORTED", `column ${column.name} varies in length, which a raw record cannot`, { file });
  }
  const count = column.type === field.type ? column.repeat : layoutOf(column).count;
  if (count === field.repeat || (column.type === "string" && field.type === "string" && count < field.repeat)) return;
  const message = `column ${column.name} has ${count} elements, but EVENTS() gives it ${field.repeat}`;
  throw new FunError("BAD_ARGUMENT", message, { file });
}

/** Fields may share bytes when they are read, but in writing one would spoil the other. */
function checkApart({ columns, offsets }: EventLayout, file: string): void {
  const fields = columns
    .map((column, i) => ({ name: column.name, start: offsets[i], end: offsets[i] + cellBytes(column) }))
    .filter(({ start, end }) => end > start)
    .sort((a, b) => a.start - b.start);
  const at = fields.findIndex(({ start }, i) => i > 0 && start < fields[i - 1].end);
  if (at < 0) return;
  const message = `${fields[at - 1].name} and ${fields[at].name} share bytes in EVENTS(), so both cannot be written`;
  throw new FunError("BAD_ARGUMENT", message, { file });
}

async function arrayWriter(sink: Sink, image: ImageLayout, context: FormatContext): Promise<ExtensionWriter> {
  const text = descriptionOf("ARRAY", context);
  const { type, shape, skip, littleEndian } = text ? parseArray(text, context) : ownArray(image.pixel, context);
  const [described, actual] = [shape ?? image.shape, image.shape].map((axes) => axes.join(".").replace(/(\.1)+$/, ""));
  if (described !== actual) {
    const message = `the image is ${image.shape.join(" by ")}, but ARRAY() says ${shape?.join(" by ")}`;
    throw new FunError("BAD_ARGUMENT", message, { file: sink.name });
  }
  const [width, ...otherAxes] = image.shape;
  const fields: Column[] = [{ name: "", type, repeat: width }];
  const layout = packedLayout(fields, littleEndian);
  const encode = encoder([{ ...image.pixel, name: "", repeat: width }], [0], fields, layout, sink.name);
  const start = sink.appending ? 0 : skip;
  return {
    write: (batch) => sink.write(encode(batch), start + batch.firstRow * layout.stride),
    end: () => pad(sink, start + otherAxes.reduce((bytes, length) => bytes * length, layout.stride)),
  };
}

function ownArray(pixel: Column, context: FormatContext): ArrayLayout {
  const natural = naturalType(pixel);
  const type: NumericType = isArrayType(natural) ? natural : natural === "i8" ? "i16" : "i64";
  return { type, shape: undefined, skip: skipOf("ARRAY", context), littleEndian: isLittleEndian("ARRAY", context) };
}

/** Makes the sink `size` bytes long with zeros. */
async function pad(sink: Sink, size: number): Promise<void> {
  if (sink.size < size) await sink.write(new Uint8Array(1), size - 1);
}

/** Turns the selected rows into records, whose field i comes from column `positions[i]`. They last until the next call. */
function encoder(
  columns: readonly Column[],
  positions: readonly number[],
  fields: readonly Column[],
  layout: RecordLayout,
  file: string,
): (batch: Batch) => Uint8Array {
  const sources = positions.map((position) => columns[position]);
  const converters = sources.map((from, i) =>
    isStoredAs(from, fields[i]) ? undefined : converter(from, fields[i], file),
  );
  const checks = sources.map((from, i) => nullCheck(from, fields[i], file));
  const written = sources.map((from, i) => (converters[i] ? fields[i] : from));
  let buffer = new Uint8Array(0);
  return (batch) => {
    const length = selectedCount(batch);
    if (buffer.length < length * layout.stride) buffer = new Uint8Array(length * layout.stride);
    const data = positions.map((position) => batch.columns[position]);
    checks.forEach((check, i) => check?.(data[i], batch));
    let rows: Batch = { ...batch, columns: data };
    if (converters.some(Boolean)) {
      // A converter gives only the selected rows, so the other columns must match it.
      const dense = batch.selection ? copyBatch(sources, rows) : rows;
      rows = { ...dense, columns: dense.columns.map((cells, i) => converters[i]?.(cells, dense) ?? cells) };
    }
    encodeRecords(written, layout, rows, buffer);
    return buffer.subarray(0, length * layout.stride);
  };
}
