// Writing a table as text below a declaration of its columns.

import { FunError, inFile } from "../errors.js";
import { allRows, type ColumnData, isValid, isVariable, selectedCount } from "../model/batch.js";
import { cellOf, cellReader, decodeString, stringsOf } from "../model/cells.js";
import { cellBytes, type Column, layoutOf, TRUE_BYTE } from "../model/column.js";
import { isBigType, isFloatType, newArray } from "../model/numeric.js";
import type { TableLayout, Writer, WriterContext } from "../model/plugin.js";
import type { Sink } from "../model/source.js";
import { shortestSingle } from "../printf/shortest-single.js";
import { readChunks } from "../sources/bytes.js";

/** A format's words for the values that are no plain numbers. `missing` is a null integer or logical. */
export type Spelling = Readonly<Record<"missing" | "nan" | "infinity" | "negativeInfinity" | "true" | "false", string>>;

/**
 * Gives the elements of the nth of some rows of an unscaled column: its strings as they are, its bits as logicals, and
 * its numbers in the shortest digits that read back the same. A complex number is two elements.
 */
export function cellSpeller(
  column: Column,
  data: ColumnData,
  rows: Uint32Array,
  words: Spelling,
): (index: number) => string[] {
  const lengthOf = (row: number): number =>
    !isVariable(data) ? column.repeat : isValid(data, row) ? data.counts[row] : 0;
  if (column.type === "string") return (i) => stringsOf(column, data, rows[i]).map(decodeString);
  if (column.type === "bool" || column.type === "bits") {
    return (i) => {
      const cell = cellOf(column, data, rows[i]);
      return Array.from({ length: lengthOf(rows[i]) }, (_, at) => {
        if (column.type === "bits") return cell[at >> 3] & (0x80 >> (at & 7)) ? words.true : words.false;
        return cell[at] === 0 || !isValid(data, rows[i])
          ? words.missing
          : cell[at] === TRUE_BYTE
            ? words.true
            : words.false;
      });
    };
  }
  const { type } = layoutOf(column);
  const spelled = (some: Uint32Array, count: number): string[] => {
    const read = cellReader(column, { count });
    const reals = new Float64Array(some.length * count);
    const exact = isBigType(type) ? newArray(type, reals.length) : reals;
    read(data, some, some.length, reals);
    if (exact !== reals) read(data, some, some.length, exact);
    const texts = new Array<string>(reals.length);
    for (let i = 0; i < reals.length; i++) {
      if (isFloatType(type)) texts[i] = realText(type === "f32" ? shortestSingle(reals[i]) : reals[i], reals[i], words);
      else texts[i] = Number.isNaN(reals[i]) ? words.missing : String(exact[i]);
    }
    return texts;
  };
  if (column.variable) return (i) => spelled(rows.subarray(i, i + 1), layoutOf(column, lengthOf(rows[i])).count);
  const { count } = layoutOf(column);
  const texts = spelled(rows, count);
  return (i) => texts.slice(i * count, (i + 1) * count);
}

function realText(short: number, value: number, words: Spelling): string {
  if (!Number.isFinite(value)) return value > 0 ? words.infinity : value < 0 ? words.negativeInfinity : words.nan;
  if (Object.is(value, -0)) return "-0.0";
  return Number.isInteger(short) && Math.abs(short) < 1e21 ? `${short}.0` : String(short);
}

/** The text of one table. */
export interface TableText {
  /** Gives the text of the nth of some rows of a column. It throws a FunError at a cell that the format cannot hold. */
  cells(column: number, data: ColumnData, rows: Uint32Array): (index: number) => string;
  /** A row, with its line end. */
  row(cells: readonly string[]): string;
  /** What stands above the rows. It is asked for after the last, when the header and the columns are final. */
  head(rowCount: number): Promise<string>;
  readonly tail: string;
}

/** Text is made for about this many stored bytes at a time. */
const BYTES_AT_ONCE = 2 ** 15;

/** A writer of one table, whose rows wait in scratch space until its head is known. */
export function spooledWriter(sink: Sink, { host }: WriterContext, textOf: (layout: TableLayout) => TableText): Writer {
  const scratch = host.scratch();
  const encoder = new TextEncoder();
  return {
    async table(layout) {
      const { columns } = layout;
      if (columns.length === 0)
        throw new FunError("UNSUPPORTED", "a table without columns cannot be written in this format", {
          file: sink.name,
        });
      const text = textOf(layout);
      const step = Math.ceil(BYTES_AT_ONCE / columns.reduce((sum, column) => sum + cellBytes(column), 1));
      let rowCount = 0;
      return {
        async write(batch) {
          const count = selectedCount(batch);
          for (let first = 0; first < count; first += step) {
            const rows = (batch.selection?.rows ?? allRows(count)).subarray(first, Math.min(count, first + step));
            const cells = columns.map((_, index) => text.cells(index, batch.columns[index], rows));
            let lines = "";
            try {
              for (let i = 0; i < rows.length; i++, rowCount++) lines += text.row(cells.map((cell) => cell(i)));
            } catch (error) {
              throw error instanceof FunError
                ? inFile(new FunError(error.code, `row ${rowCount + 1}: ${error.message}`), sink.name)
                : error;
            }
            await scratch.write(encoder.encode(lines));
          }
        },
        async end() {
          await sink.write(encoder.encode(await text.head(rowCount)));
          for await (const chunk of readChunks(scratch, 0, scratch.size)) {
            await sink.write(chunk);
            await sink.settle();
          }
          await sink.write(encoder.encode(text.tail));
        },
      };
    },
    close: () => scratch.close(),
    abort: () => scratch.close(),
  };
}
