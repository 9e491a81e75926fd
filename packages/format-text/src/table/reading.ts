import { FunError, type Host, isFunError } from "@funtools-ts/core";
import type { TextOptions } from "../options.js";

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
