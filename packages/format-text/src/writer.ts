import {
  cellOf,
  cellReader,
  type Column,
  type ColumnData,
  decodeString,
  encodeLatin1,
  type ExtensionWriter,
  FunError,
  isBigType,
  isIntegerValued,
  isValid,
  isVariable,
  layoutOf,
  naturalType,
  newArray,
  selectedCount,
  type Sink,
  stringBytes,
  stringCount,
  stringsOf,
  type Writer,
  type WriterContext,
} from "@funtools-ts/core";
import { ByteBuffer } from "@funtools-ts/core/printf";
import { csvCell, paddedInteger, QUOTED_NULL } from "./csv-cell.js";
import { outputDelimiter } from "./options.js";
import { LF } from "./window.js";

const HEX_DIGITS = encodeLatin1("0123456789abcdef");

/** A buffer that also takes numbers, in the forms that the text reader gives back unchanged. */
class TextBuffer extends ByteBuffer {
  addHex(byte: number): void {
    this.addByte(HEX_DIGITS[byte >> 4]);
    this.addByte(HEX_DIGITS[byte & 15]);
  }

  /** A whole number. */
  addInteger(value: number): void {
    if (!(Math.abs(value) < 2 ** 31)) return this.addText(String(value));
    const bytes = this.reserve(11);
    if (value < 0) bytes[this.length++] = 0x2d;
    let rest = Math.abs(value) | 0;
    for (let power = 10; power <= rest; power *= 10) this.length++;
    let at = this.length++;
    do {
      const tens = (rest / 10) | 0;
      bytes[at--] = 0x30 + rest - 10 * tens;
      rest = tens;
    } while (rest > 0);
  }

  /** The shortest digits that give the same double, with a point so that the column reads back as reals. */
  addReal(value: number): void {
    if (Math.abs(value) === Infinity) return this.addText(value > 0 ? "Inf" : "-Inf");
    if (!Number.isInteger(value) || Math.abs(value) >= 1e21) return this.addText(String(value));
    if (Object.is(value, -0)) this.addByte(0x2d);
    this.addInteger(value);
    this.addText(".0");
  }

  /** Empties the buffer. The bytes last until it is written to. */
  take(): Uint8Array {
    const taken = this.view();
    this.length = 0;
    return taken;
  }
}

/** Prints the cell of the nth of some rows, or its nth element in a row of several. */
type Print = (index: number) => void;

/** Whether a column's cell is written as one string, though it holds numbers. */
function isList(column: Column): boolean {
  return column.variable === true || (column.type === "bits" && column.repeat > 32);
}

/** The cells of a file that one cell of a column takes. */
function cellsOf(column: Column): number {
  if (column.type === "string") return stringCount(column);
  return column.type === "bits" || column.variable ? 1 : layoutOf(column).count;
}

/** Decodes some rows of a column for printing. */
function printerOf(column: Column, data: ColumnData, rows: Uint32Array, alwaysQuote: boolean, out: TextBuffer): Print {
  const strings = stringCount(column);
  if (strings > 1) {
    const cells = Array.from(rows, (row) => stringsOf(column, data, row));
    return (i) => {
      const text = cells[Math.floor(i / strings)].at(i % strings);
      if (text) out.addText(csvCell(decodeString(text), { alwaysQuote }));
    };
  }
  if (column.type === "string") {
    return (i) => out.addText(csvCell(decodeString(stringBytes(column, data, rows[i])), { alwaysQuote }));
  }
  if (column.type !== "bits" && !column.variable) {
    const print = elementPrinter(column, data, rows, cellsOf(column), out);
    return alwaysQuote ? quoted(print, out) : print;
  }
  if (column.type === "bits") {
    const print: Print = (i) => {
      const bytes = cellOf(column, data, rows[i]);
      out.addText(bytes.length > 0 ? "0x" : "0x0");
      for (const byte of bytes) out.addHex(byte);
    };
    return isList(column) ? quoted(print, out) : print;
  }
  return (i) => {
    const { count } = layoutOf(column, isVariable(data) && isValid(data, rows[i]) ? data.counts[rows[i]] : 0);
    const print = elementPrinter(column, data, rows.subarray(i, i + 1), count, out);
    out.addText('"[');
    for (let element = 0; element < count; element++) {
      if (element > 0) out.addText(" ");
      const start = out.length;
      print(element);
      if (out.length === start) out.addText("NaN");
    }
    out.addText(']"');
  };
}

function quoted(print: Print, out: TextBuffer): Print {
  return (i) => {
    out.addText('"');
    print(i);
    out.addText('"');
  };
}

/** A null integer or logical prints nothing. */
function elementPrinter(column: Column, data: ColumnData, rows: Uint32Array, count: number, out: TextBuffer): Print {
  if (column.type === "bool") {
    return (i) => {
      const row = rows[Math.floor(i / count)];
      const letter = isValid(data, row) ? cellOf(column, data, row)[i % count] : 0;
      if (letter !== 0) out.addText(letter === 0x54 ? "T" : "F");
    };
  }
  const read = cellReader(column, { count });
  const values = new Float64Array(rows.length * count);
  read(data, rows, rows.length, values);
  const type = naturalType(column);
  if (!isBigType(type) && !isIntegerValued(column)) return (i) => out.addReal(values[i]);
  const exact = isBigType(type) ? newArray(type, values.length) : values;
  if (exact !== values) read(data, rows, rows.length, exact);
  const { digits } = column;
  return (i) => {
    if (Number.isNaN(values[i])) return;
    if (exact === values && digits === undefined) out.addInteger(values[i]);
    else out.addText(paddedInteger(exact[i], digits));
  };
}

/** Text is made for about this many cells at a time. */
const CELLS_AT_ONCE = 2 ** 16;

export function createTextWriter(sink: Sink, { spec, host }: WriterContext): Writer {
  const delimiter = outputDelimiter(spec.format?.argument ?? "") ?? (/\.tsv(\.gz)?$/i.test(spec.file) ? "\t" : ",");
  if (!/^[,;|\t]$/.test(delimiter)) {
    throw new FunError("BAD_ARGUMENT", "the delimiter of an output must be a comma, a tab, a semicolon or a bar");
  }
  return {
    scaling: true,
    cards: false,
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
  const counts = kept.map(({ column }) => cellsOf(column));
  const separator = delimiter.charCodeAt(0);
  const out = new TextBuffer();
  const send = async (): Promise<void> => {
    await sink.write(out.take());
    await sink.settle();
  };
  out.addText(`${kept.flatMap(({ column }) => namesOf(column)).join(delimiter)}\n`);
  await send();

  const nullRow = `${delimiter.repeat(Math.max(0, width - 1))}\n`;
  // A row of nulls waits, as it is marked if it is the last.
  let endsInNulls = false;
  const rowsAtOnce = Math.ceil(CELLS_AT_ONCE / Math.max(1, width));
  return {
    async write(batch) {
      const count = selectedCount(batch);
      const selected = batch.selection?.rows ?? new Uint32Array(count).map((_, row) => row);
      for (let first = 0; first < count; first += rowsAtOnce) {
        const rows = selected.subarray(first, Math.min(count, first + rowsAtOnce));
        const printers = kept.map(({ column, index }) =>
          printerOf(column, batch.columns[index], rows, alwaysQuote, out),
        );
        if (endsInNulls) out.addText(nullRow);
        endsInNulls = printRows(printers, counts, rows.length, separator, out) === width && width > 1;
        if (endsInNulls) out.length -= width;
        await send();
      }
    },
    async end() {
      if (!endsInNulls) return;
      out.addText(QUOTED_NULL + nullRow);
      await send();
    },
  };
}

/** Gives the bytes of the last line. */
function printRows(
  printers: readonly Print[],
  counts: readonly number[],
  rows: number,
  separator: number,
  out: TextBuffer,
): number {
  let start = out.length;
  for (let row = 0; row < rows; row++) {
    start = out.length;
    for (let column = 0; column < printers.length; column++) {
      for (let element = 0; element < counts[column]; element++) {
        if (column > 0 || element > 0) out.addByte(separator);
        printers[column](row * counts[column] + element);
      }
    }
    if (out.length === start && printers.length > 0) out.addText(QUOTED_NULL);
    out.addByte(LF);
  }
  return out.length - start;
}

function namesOf(column: Column): string[] {
  const count = cellsOf(column);
  const names = count === 1 ? [column.name] : Array.from({ length: count }, (_, i) => `${column.name}_${i + 1}`);
  // Unquoted, x:E would be a name with a type.
  return names.map((name) => csvCell(name, { alwaysQuote: name.includes(":") }));
}
