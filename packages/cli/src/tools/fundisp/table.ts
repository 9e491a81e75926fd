// A table as text.

import { type Batch, type Column, isIntegerValued, selectedCount } from "@funtools-ts/core";
import { ByteBuffer } from "@funtools-ts/core/printf";
import type { Stdout } from "../../framework/stdout.js";
import type { CellFormat, DisplayFormats } from "./formats.js";
import { elementNames, NumberCells, type Shown, textCell } from "./shown.js";

export interface TableStyle {
  readonly separator: string;
  readonly rdb: boolean;
  readonly heading: boolean;
}

/** Prints one column's cells. `index` counts the selected rows of the batch last loaded. */
interface Field {
  load(batch: Batch): void;
  print(out: Stdout, index: number): void;
}

const [NEWLINE, BLANK, QUOTE] = [10, 32, 39];

export async function displayTable(
  out: Stdout,
  columns: readonly Shown[],
  batches: AsyncIterable<Batch>,
  formats: DisplayFormats,
  style: TableStyle,
): Promise<void> {
  const described = columns.map(({ column }) => ({ column, format: formats.of(column) }));
  const fields = columns.map((shown, i) => fieldOf(shown, described[i].format, style));
  const separator = Buffer.from(style.separator);
  // The heading waits for the scan to start, so that a bad filter prints nothing but its error.
  let pending = style.heading;
  for await (const batch of batches) {
    if (pending) printHeading(out, described, style);
    pending = false;
    for (const field of fields) field.load(batch);
    printRows(out, fields, selectedCount(batch), separator);
  }
  if (pending) printHeading(out, described, style);
}

function printRows(out: Stdout, fields: readonly Field[], count: number, separator: Uint8Array): void {
  for (let index = 0; index < count; index++) {
    for (let i = 0; i < fields.length; i++) {
      if (i > 0) {
        if (separator.length === 1) out.addByte(separator[0]);
        else out.addBytes(separator);
      }
      fields[i].print(out, index);
    }
    out.addByte(NEWLINE);
    out.flushIfFull();
  }
}

export function printHeading(
  out: Stdout,
  columns: readonly { readonly column: Column; readonly format: CellFormat }[],
  { separator, rdb }: TableStyle,
): void {
  const headings = columns.map(({ column, format: { width } }) => {
    const names = column.type === "string" || column.variable ? [column.name] : elementNames(column);
    const dashes = names.map(() => "-".repeat(width)).join(rdb ? "-" : " ");
    if (!rdb) return [names.map((name) => name.slice(-width).padStart(width)).join(" "), dashes];
    return [names.length === 0 ? "" : " ".repeat(dashes.length - width) + column.name.padStart(width), dashes];
  });
  for (const line of [0, 1]) out.line(headings.map((heading) => heading[line]).join(separator));
}

function fieldOf(shown: Shown, format: CellFormat, { rdb }: TableStyle): Field {
  const { column } = shown;
  if (column.type === "string") return new TextField(shown, format, !rdb);
  // A null integer shows as it is stored, as in the C tools. Among fractions that would pass for a value.
  const cells = new NumberCells(shown, isIntegerValued(column) ? "stored" : "nan");
  if (format.takesText && column.type === "bool") return new ListField(cells, format, (value) => (value ? "T" : "F"));
  if (format.takesText && column.type === "bits") {
    const plain = cells.count === 1 && !column.variable && format.text === `%${format.conversion.width}s`;
    return plain ? new HexField(cells, format.width) : new ListField(cells, format, (bits) => `0x${bits.toString(16)}`);
  }
  const scalar = cells.count === 1 && !column.variable && cells.values instanceof Float64Array;
  return scalar ? new NumberField(cells, format) : new ListField(cells, format);
}

class NumberField implements Field {
  private values: Float64Array = new Float64Array(0);

  constructor(
    private readonly cells: NumberCells,
    private readonly format: CellFormat,
  ) {}

  load(batch: Batch): void {
    this.cells.load(batch);
    this.values = this.cells.values as Float64Array;
  }

  print(out: Stdout, index: number): void {
    this.format.printFrom(out, this.values, index);
  }
}

/** Any number of values, with blanks between them. */
class ListField implements Field {
  constructor(
    private readonly cells: NumberCells,
    private readonly format: CellFormat,
    private readonly asText?: (value: number) => string,
  ) {}

  load(batch: Batch): void {
    this.cells.load(batch);
  }

  print(out: Stdout, index: number): void {
    const { cells, format, asText } = this;
    const { values } = cells;
    const start = cells.start(index);
    const end = cells.start(index + 1);
    if (start === end && cells.isVariable) out.addText(" ".repeat(format.width));
    for (let at = start; at < end; at++) {
      if (at > start) out.addByte(BLANK);
      if (!(values instanceof Float64Array)) format.printer.printOne(out, values[at]);
      else if (asText) format.printer.printOne(out, asText(values[at]));
      else format.printFrom(out, values, at);
    }
  }
}

/** Up to 32 bits as `0x1f`, aligned to the right. */
class HexField implements Field {
  constructor(
    private readonly cells: NumberCells,
    private readonly width: number,
  ) {}

  load(batch: Batch): void {
    this.cells.load(batch);
  }

  print(out: Stdout, index: number): void {
    const bits = (this.cells.values as Float64Array)[index] | 0;
    const digits = 8 - (Math.clz32(bits | 1) >> 2);
    const bytes = out.reserve(this.width + 10);
    let at = out.length;
    for (let blanks = this.width - digits - 2; blanks > 0; blanks--) bytes[at++] = BLANK;
    bytes[at++] = 0x30;
    bytes[at++] = 0x78;
    for (let shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
      bytes[at++] = "0123456789abcdef".charCodeAt((bits >>> shift) & 15);
    }
    out.length = at;
  }
}

class TextField implements Field {
  private batch: Batch = { firstRow: 0, length: 0, columns: [] };
  private readonly quotedText = new ByteBuffer();

  constructor(
    private readonly shown: Shown,
    private readonly format: CellFormat,
    private readonly quoted: boolean,
  ) {}

  load(batch: Batch): void {
    this.batch = batch;
  }

  print(out: Stdout, index: number): void {
    const { quotedText, format } = this;
    const text = textCell(this.shown, this.batch, index);
    if (!this.quoted) return format.printer.printOne(out, text);
    quotedText.length = 0;
    quotedText.addByte(QUOTE);
    quotedText.addBytes(text);
    quotedText.addByte(QUOTE);
    const start = out.length;
    format.printer.printOne(out, quotedText.view());
    // A string that its format cuts still ends in a quote.
    if (out.length > start) out.bytes[out.length - 1] = QUOTE;
  }
}
