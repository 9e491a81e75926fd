import { FunError, type Host, isFunError } from "@funtools-ts/core";
import { byteSet, isSpreadsheetError } from "../cells/words.js";
import type { TextOptions } from "../options.js";
import { isLineEnd, type TextWindow } from "../window.js";

/** What every step in reading one file shares. */
export interface Reading {
  readonly file: string;
  readonly options: TextOptions;
  readonly host: Pick<Host, "limits" | "warn">;
}

export function badLine({ file }: Reading, line: number, message: string): FunError {
  return new FunError("BAD_DATA", `line ${line}: ${message}`, { file });
}

/** An error from a part that knows neither the file nor the line, with both. */
export function atLine(error: unknown, { file }: Reading, line: number): unknown {
  if (!isFunError(error) || error.file !== undefined) return error;
  return new FunError(error.code, `line ${line}: ${error.message}`, { file });
}

export function warnAt({ file, host }: Reading, line: number, message: string): void {
  host.warn(`${file}: line ${line}: ${message}`);
}

/** A value from the file, fit for a message of one line. */
export function shown(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `break` is a form feed, and `eot` the lines of `eot=`. `unknown` needs more of the text to tell. */
type LineKind = "row" | "blank" | "comment" | "break" | "eot" | "unknown";

const BLANKS = byteSet(" \t\x1a");

/** Tells rows from the other lines of a file. */
export class LineSorter {
  /** The first bytes of lines that may be no row. */
  readonly suspects: Uint8Array;
  private readonly comments: Uint8Array;
  private readonly eot: readonly string[];
  private readonly eotStart: number | undefined;

  constructor({ comchars, eot = [] }: TextOptions) {
    const marks = comchars.replace(/\s/g, "");
    this.comments = byteSet(marks);
    this.eot = eot.map((line) => line.trim());
    this.eotStart = new TextEncoder().encode(this.eot.at(0)).at(0);
    this.suspects = byteSet(`${marks} \t\x1a\n\r\f\v`);
    if (this.eotStart !== undefined) this.suspects[this.eotStart] = 1;
  }

  kindAt(window: TextWindow, start: number): LineKind {
    const { bytes } = window;
    let at = start;
    while (BLANKS[bytes[at]] === 1) at++;
    const byte = bytes[at];
    if (this.eot.length > 0 && (byte === this.eotStart || (this.eotStart === undefined && isLineEnd(byte)))) {
      const kind = this.matchEot(window, start);
      if (kind) return kind;
    }
    if (isLineEnd(byte)) return "blank";
    if (byte === 0x0c || byte === 0x0b) return "break";
    // After a tab a comment character starts a value whose left neighbour is empty.
    const isValue = at > start && bytes[at - 1] === 0x09 && bytes[at + 1] > 0x20;
    return this.comments[byte] === 1 && !isValue && !isSpreadsheetError(bytes, at) ? "comment" : "row";
  }

  /** Consumes a form feed or the lines of `eot=`. */
  skipEnd(window: TextWindow, kind: "break" | "eot"): void {
    if (kind === "eot") return this.eot.forEach(() => window.skipLine());
    while (BLANKS[window.bytes[window.at]] === 1) window.at++;
    window.at++;
  }

  private matchEot(window: TextWindow, start: number): LineKind | undefined {
    let at = start;
    for (const line of this.eot) {
      if (at >= window.end) return window.ended ? undefined : "unknown";
      if (window.text(at).trim() !== line) return undefined;
      at = window.nextLine(at);
    }
    return "eot";
  }
}

/** Whether a line holds nothing but the delimiters between `width` empty cells. */
export function isNullRow(line: string, delimiters: string, width: number): boolean {
  if (width < 2 || delimiters.length !== 1 || delimiters === " ") return false;
  const cells = line.split(delimiters);
  return cells.length === width && cells.every((cell) => /^ *(?:"" *)?$/.test(cell));
}

/** Whether a line is only dashes or the like, as under column names or around a table. */
export function isRule(line: string): boolean {
  return /^[-=+|:;,\s]*$/.test(line) && /-|==/.test(line);
}
