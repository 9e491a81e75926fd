// The text of one column's cells.

import { type Batch, isIntegerValued, stringCount } from "@funtools-ts/core";
import { ByteBuffer, type TextColumn } from "@funtools-ts/core/printf";
import type { CellFormat } from "./formats.js";
import { NumberCells, type Shown, textCell } from "./shown.js";

/** `index` counts the selected rows of the batch last loaded. */
export interface CellPrinter {
  /** The bytes of a cell whose values fit their format; undefined if cells have no one size. */
  readonly width: number | undefined;
  load(batch: Batch): void;
  print(out: ByteBuffer, index: number): void;
  /** Prints the cells from `index` on into a column, or gives false if it has no quicker way than `print`. */
  fill(column: TextColumn, index: number): boolean;
}

const BLANK = 32;
const QUOTE = 39;
const HEX_DIGITS = Uint8Array.from("0123456789abcdef", (digit) => digit.charCodeAt(0));

export function fieldOf(shown: Shown, format: CellFormat, quoted: boolean): CellPrinter {
  return shown.column.type === "string" ? new TextField(shown, format, quoted) : new NumberField(shown, format);
}

/** Any number of values, with blanks between them. */
class NumberField implements CellPrinter {
  readonly width: number | undefined;
  private readonly cells: NumberCells;
  /** What a `%s` is given in place of a number. */
  private readonly spelling: "bool" | "bits" | undefined;

  constructor(
    private readonly shown: Shown,
    private readonly format: CellFormat,
  ) {
    const { column } = shown;
    const { width } = format.conversion;
    // A null integer shows as it is stored, as in the C tools. Among fractions that would pass for a value.
    this.cells = new NumberCells(shown, isIntegerValued(column) ? "stored" : "nan");
    this.width = column.variable || width === 0 ? undefined : Math.max(0, this.cells.count * (width + 1) - 1);
    this.spelling = format.takesText && (column.type === "bool" || column.type === "bits") ? column.type : undefined;
  }

  load(batch: Batch): void {
    this.cells.load(batch);
  }

  print(out: ByteBuffer, index: number): void {
    const { cells, format, spelling } = this;
    const { values } = cells;
    const start = cells.start(index);
    const end = cells.start(index + 1);
    if (start === end && this.shown.column.variable) out.addText(" ".repeat(format.width));
    for (let at = start; at < end; at++) {
      if (at > start) out.addByte(BLANK);
      if (spelling === "bool") format.printer.printOne(out, values[at] ? "T" : "F");
      else if (spelling === "bits") format.printer.printOne(out, `0x${values[at].toString(16)}`);
      else if (values instanceof Float64Array) format.printFrom(out, values, at);
      else format.printer.printOne(out, values[at]);
    }
  }

  fill(column: TextColumn, index: number): boolean {
    const { values, count } = this.cells;
    const { printer, conversion, text } = this.format;
    const isHex = this.spelling === "bits" && text === `%${conversion.width}s`;
    if (!(values instanceof Float64Array) || !(isHex || printer.fillColumn)) return false;
    for (let element = 0; element < count; element++) {
      const part = { ...column, offset: column.offset + element * (conversion.width + 1) };
      if (isHex) fillHex(part, conversion.width, values, index * count + element, count);
      else printer.fillColumn?.(part, values, index * count + element, count);
    }
    return true;
  }
}

function fillHex(column: TextColumn, width: number, values: Float64Array, first: number, step: number): void {
  const { bytes, offset, lineLength, misfits } = column;
  for (let line = 0; line < misfits.length; line++) {
    let bits = values[first + line * step] | 0;
    let digits = 8 - (Math.clz32(bits | 1) >> 2);
    if (digits + 2 > width) {
      misfits[line] = 1;
      continue;
    }
    let at = offset + line * lineLength + width;
    for (; digits > 0; digits--, bits >>= 4) bytes[--at] = HEX_DIGITS[bits & 15];
    bytes[at - 1] = 0x78;
    bytes[at - 2] = 0x30;
  }
}

class TextField implements CellPrinter {
  readonly width: number | undefined;
  private batch: Batch = { firstRow: 0, length: 0, columns: [] };
  private readonly quotedText = new ByteBuffer();
  private readonly count: number;

  constructor(
    private readonly shown: Shown,
    private readonly format: CellFormat,
    private readonly quoted: boolean,
  ) {
    const { width } = format.conversion;
    this.count = stringCount(shown.column);
    this.width = width === 0 ? undefined : this.count * (width + 1) - 1;
  }

  load(batch: Batch): void {
    this.batch = batch;
  }

  print(out: ByteBuffer, index: number): void {
    for (let element = 0; element < this.count; element++) {
      if (element > 0) out.addByte(BLANK);
      this.printOne(out, textCell(this.shown, this.batch, index, this.count > 1 ? element : undefined));
    }
  }

  private printOne(out: ByteBuffer, whole: Uint8Array): void {
    const { quotedText, format } = this;
    const room = format.conversion.precision - (this.quoted ? 2 : 0);
    if (format.isDefault && whole.length > room && this.overflow(out, whole, room)) return;
    const text = wholeLetters(whole, room);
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

  /** Prints a string that does not fit whole, unless only its padding would be cut. */
  private overflow(out: ByteBuffer, text: Uint8Array, room: number): boolean {
    let end = text.length;
    while (end > room && text[end - 1] === BLANK) end--;
    if (end === room) return false;
    if (this.quoted) out.addByte(QUOTE);
    out.addBytes(text.subarray(0, end));
    if (this.quoted) out.addByte(QUOTE);
    return true;
  }

  fill(): boolean {
    return false;
  }
}

/** The text, cut earlier if a cut after `room` bytes would split a letter of UTF-8. */
function wholeLetters(text: Uint8Array, room: number): Uint8Array {
  let end = room;
  while (end > 0 && end > room - 3 && end < text.length && text[end] >> 6 === 0b10) end--;
  return end < room && text[end] >> 6 === 0b11 ? text.subarray(0, end) : text;
}
