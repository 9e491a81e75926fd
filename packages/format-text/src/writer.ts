import {
  type Column,
  type ExtensionWriter,
  FunError,
  selectedCount,
  type Sink,
  type Writer,
  type WriterContext,
} from "@funtools-ts/core";
import { csvCell, QUOTED_NULL } from "./csv-cell.js";
import { outputDelimiter } from "./options.js";
import { cellsOf, isList, type Print, printerOf, TextBuffer } from "./printers.js";
import { LF } from "./window.js";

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
