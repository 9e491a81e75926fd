import {
  type Batch,
  type Column,
  type ColumnData,
  cellOf,
  cellReader,
  decodeString,
  type ExtensionWriter,
  FunError,
  isBigType,
  isFloatType,
  isIntegerValued,
  isValid,
  isVariable,
  layoutOf,
  naturalType,
  newArray,
  type Sink,
  selectedCount,
  stringBytes,
  type Writer,
  type WriterContext,
} from "@funtools-ts/core";
import { csvCell } from "./csv-cell.js";
import { parseOptions } from "./options.js";

/** Gives the text of one column in the rows: its cells, with delimiters between those of a vector. */
type Printer = (data: ColumnData, rows: Uint32Array) => string[];

/** Text is made for about this many cells at a time. */
const CELLS_AT_ONCE = 2 ** 14;

export function createTextWriter(sink: Sink, { spec, host }: WriterContext): Writer {
  if (sink.appending) {
    throw new FunError("UNSUPPORTED", "a CSV or TSV file holds one table, so none can be appended", {
      file: sink.name,
    });
  }
  const { delims } = parseOptions(spec.format?.argument ?? "", { env: () => undefined });
  const delimiter = delims ?? (/\.tsv(\.gz)?$/i.test(spec.file) ? "\t" : ",");
  if (!/^[,;|\t]$/.test(delimiter)) {
    throw new FunError("BAD_ARGUMENT", "the delimiter of an output must be a comma, a tab, a semicolon or a bar");
  }
  return {
    table: ({ columns }) => writeTable(sink, columns, delimiter, host.limits.columns),
    async close() {},
  };
}

async function writeTable(
  sink: Sink,
  columns: readonly Column[],
  delimiter: string,
  mostCells: number,
): Promise<ExtensionWriter> {
  const kept = columns.flatMap((column, index) => (cellsOf(column) > 0 ? [{ column, index }] : []));
  const width = kept.reduce((sum, { column }) => sum + cellsOf(column), 0);
  if (width > mostCells) {
    throw new FunError("LIMIT", `with its vectors the table has ${width} columns, and the limit is ${mostCells}`, {
      file: sink.name,
    });
  }
  // With no number to show it, only the quotes of the rows tell them from the header.
  const alwaysQuote = kept.every(({ column }) => column.type === "string" || column.type === "bool" || isList(column));
  const printers = kept.map(({ column }) => printerOf(column, delimiter, alwaysQuote));
  const encoder = new TextEncoder();
  const send = async (lines: readonly string[]): Promise<void> => {
    await sink.write(encoder.encode(`${lines.join("\n")}\n`));
    await sink.settle();
  };
  await send([kept.flatMap(({ column }) => namesOf(column)).join(delimiter)]);

  const rowsAtOnce = Math.ceil(CELLS_AT_ONCE / Math.max(1, width));
  return {
    async write(batch: Batch) {
      const count = selectedCount(batch);
      const selected = batch.selection?.rows ?? Uint32Array.from({ length: count }, (_, row) => row);
      for (let first = 0; first < count; first += rowsAtOnce) {
        const rows = selected.subarray(first, Math.min(count, first + rowsAtOnce));
        const [lines = [], ...others] = kept.map(({ index }, i) => printers[i](batch.columns[index], rows));
        for (const texts of others) for (let i = 0; i < lines.length; i++) lines[i] += delimiter + texts[i];
        await send(lines);
      }
    },
    async end() {},
  };
}

/** Whether a column's cell is written as one string, though it holds numbers. */
function isList(column: Column): boolean {
  return column.type === "bits" ? column.variable === true || column.repeat > 32 : column.variable === true;
}

function cellsOf(column: Column): number {
  return column.type === "string" || column.type === "bits" || column.variable ? 1 : layoutOf(column).count;
}

function namesOf(column: Column): string[] {
  const count = cellsOf(column);
  const names = count === 1 ? [column.name] : Array.from({ length: count }, (_, i) => `${column.name}_${i + 1}`);
  // Unquoted, x:E would be a name with a type.
  return names.map((name) => csvCell(name, { alwaysQuote: name.includes(":") }));
}

function printerOf(column: Column, delimiter: string, alwaysQuote: boolean): Printer {
  if (column.type === "string") {
    return (data, rows) =>
      Array.from(rows, (row) => csvCell(decodeString(stringBytes(column, data, row)), { alwaysQuote }));
  }
  if (column.type === "bits") {
    return (data, rows) =>
      Array.from(rows, (row) => {
        const digits = Array.from(cellOf(column, data, row), (byte) => byte.toString(16).padStart(2, "0")).join("");
        return isList(column) ? `"0x${digits}"` : `0x${digits || "0"}`;
      });
  }
  if (column.variable) {
    return (data, rows) =>
      Array.from(rows, (row, i) => {
        const { count } = layoutOf(column, isVariable(data) && isValid(data, row) ? data.counts[row] : 0);
        return `"[${elementsOf(column, data, rows.subarray(i, i + 1), count).join(" ")}]"`;
      });
  }
  const count = cellsOf(column);
  return (data, rows) => {
    const plain = elementsOf(column, data, rows, count);
    const elements = alwaysQuote ? plain.map((text) => `"${text}"`) : plain;
    return count === 1
      ? elements
      : Array.from(rows, (_, i) => elements.slice(i * count, (i + 1) * count).join(delimiter));
  };
}

/** The text of `count` elements of each row. A missing number is NaN, as an empty cell would read back as 0. */
function elementsOf(column: Column, data: ColumnData, rows: Uint32Array, count: number): string[] {
  if (column.type === "bool") {
    return Array.from(rows).flatMap((row) =>
      Array.from(cellOf(column, data, row).subarray(0, count), (byte) =>
        byte === 0 || !isValid(data, row) ? "" : byte === 0x54 ? "T" : "F",
      ),
    );
  }
  const read = cellReader(column, { count });
  const values = new Float64Array(rows.length * count);
  read(data, rows, rows.length, values);
  const type = naturalType(column);
  if (isBigType(type)) {
    const exact = newArray(type, values.length);
    read(data, rows, rows.length, exact);
    return Array.from(values, (value, i) => (Number.isNaN(value) ? "NaN" : String(exact[i])));
  }
  const print = isIntegerValued(column) && !isFloatType(column.type) ? String : realText;
  const texts = new Array<string>(values.length);
  for (let i = 0; i < values.length; i++) texts[i] = print(values[i]);
  return texts;
}

/** The shortest digits that give the same double, with a point so that the column reads back as reals. */
function realText(value: number): string {
  if (!Number.isInteger(value)) return value === Infinity ? "Inf" : value === -Infinity ? "-Inf" : String(value);
  if (Object.is(value, -0)) return "-0.0";
  return Math.abs(value) < 1e21 ? `${value}.0` : String(value);
}
