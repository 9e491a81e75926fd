// A table as text.

import { type Batch, type Column, selectedCount } from "@funtools-ts/core";
import { ByteBuffer, type TextColumn } from "@funtools-ts/core/printf";
import type { Stdout } from "../../framework/stdout.js";
import { type CellPrinter, fieldOf } from "./fields.js";
import type { CellFormat } from "./formats.js";
import { elementNames, type Shown } from "./shown.js";

const NEWLINE = 10;
const PAGE_BYTES = 2 ** 16;
const FEWEST_LINES = 8;

/** Lines of blanks and separators, and where each field starts in a line. */
interface Page {
  readonly blank: Uint8Array;
  readonly lineLength: number;
  readonly offsets: readonly number[];
}

/** Where lines have one length they are filled a column at a time, which is several times faster. */
class LinePrinter {
  private readonly page: Page | undefined;
  private readonly cell = new ByteBuffer();

  constructor(
    private readonly fields: readonly CellPrinter[],
    private readonly separator: Uint8Array,
  ) {
    this.page = pageOf(fields, separator);
  }

  /** Prints the first `count` rows that the fields hold. */
  print(out: Stdout, count: number): void {
    const { page } = this;
    for (let index = 0; index < count; ) {
      const lines = page ? Math.min(count - index, page.blank.length / page.lineLength) : 0;
      if (page && lines >= FEWEST_LINES) {
        this.printPage(out, page, index, lines);
        index += lines;
      } else {
        this.printLine(out, index++);
      }
      out.flushIfFull();
    }
  }

  private printLine(out: Stdout, index: number): void {
    for (let i = 0; i < this.fields.length; i++) {
      if (i > 0) out.addBytes(this.separator);
      this.fields[i].print(out, index);
    }
    out.addByte(NEWLINE);
  }

  private printPage(out: Stdout, { blank, lineLength, offsets }: Page, index: number, lines: number): void {
    const start = out.length;
    out.addBytes(blank.subarray(0, lines * lineLength));
    const misfits = new Uint8Array(lines);
    this.fields.forEach((field, i) => {
      const column = { bytes: out.bytes, offset: start + offsets[i], lineLength, misfits };
      if (!field.fill(column, index)) this.fillSlowly(field, column, index);
    });
    if (!misfits.includes(1)) return;
    const filled = out.bytes.slice(start, out.length);
    out.length = start;
    for (let line = 0; line < lines; line++) {
      if (misfits[line]) this.printLine(out, index + line);
      else out.addBytes(filled.subarray(line * lineLength, (line + 1) * lineLength));
    }
  }

  private fillSlowly(field: CellPrinter, { bytes, offset, lineLength, misfits }: TextColumn, index: number): void {
    const { cell } = this;
    for (let line = 0; line < misfits.length; line++) {
      if (misfits[line]) continue;
      cell.length = 0;
      field.print(cell, index + line);
      if (cell.length !== field.width) misfits[line] = 1;
      else for (let i = 0, at = offset + line * lineLength; i < cell.length; i++) bytes[at + i] = cell.bytes[i];
    }
  }
}

function pageOf(fields: readonly CellPrinter[], separator: Uint8Array): Page | undefined {
  const line = new ByteBuffer();
  const offsets: number[] = [];
  for (const { width } of fields) {
    if (width === undefined || line.length + width > PAGE_BYTES) return undefined;
    if (offsets.length > 0) line.addBytes(separator);
    offsets.push(line.length);
    line.addText(" ".repeat(width));
  }
  line.addByte(NEWLINE);
  const blank = Buffer.alloc(Math.ceil(PAGE_BYTES / line.length) * line.length, line.view());
  return { blank, lineLength: line.length, offsets };
}

export interface TableStyle {
  readonly separator: string;
  readonly rdb: boolean;
  readonly heading: boolean;
}

export async function displayTable(
  out: Stdout,
  columns: readonly Shown[],
  batches: AsyncIterable<Batch>,
  formats: { of(column: Column, choice: Shown["choice"]): CellFormat },
  style: TableStyle,
): Promise<void> {
  const described = columns.map(({ column, choice }) => ({ column, format: formats.of(column, choice) }));
  const fields = columns.map((shown, i) => fieldOf(shown, described[i].format, !style.rdb));
  const lines = new LinePrinter(fields, Buffer.from(style.separator));
  // The heading waits for the scan to start, so that a bad filter prints nothing but its error.
  let pending = style.heading;
  for await (const batch of batches) {
    if (pending) printHeading(out, described, style);
    pending = false;
    for (const field of fields) field.load(batch);
    lines.print(out, selectedCount(batch));
  }
  if (pending) printHeading(out, described, style);
}

function printHeading(
  out: Stdout,
  columns: readonly { readonly column: Column; readonly format: CellFormat }[],
  { separator, rdb }: TableStyle,
): void {
  const headings = columns.map(({ column, format: { width } }) => {
    const names = column.type !== "string" && column.variable ? [column.name] : elementNames(column);
    const dashes = names.map(() => "-".repeat(width)).join(rdb ? "-" : " ");
    if (!rdb) return [names.map((name) => name.slice(-width).padStart(width)).join(" "), dashes];
    return [names.length === 0 ? "" : " ".repeat(dashes.length - width) + column.name.padStart(width), dashes];
  });
  for (const line of [0, 1]) out.line(headings.map((heading) => heading[line]).join(separator));
}
