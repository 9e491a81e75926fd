import { isFunError, redactName } from "@funtools-ts/core";
import type { Place } from "@funtools-ts/core/internal";
import type { PluginModule } from "./plugins.js";

/** Rows of cells as lines, with each column as wide as its widest cell. */
export function alignedLines(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i]))
      .join("  ")
      .trimEnd(),
  );
}

/** Characters of a long line that are shown on each side of the caret. */
const REACH = 60;

/** One line, and the text with a caret if the error has a place. */
export function errorText(tool: string, error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const head = `${tool}: ${printable(isFunError(error) ? message : redactName(message))}\n`;
  return isFunError(error) && error.place ? head + placeText(error.place) : head;
}

export function warningText(tool: string, message: string): string {
  return `${tool}: warning: ${printable(message)}\n`;
}

function placeText({ text, offset }: Place): string {
  const at = Math.max(0, Math.min(offset, text.trimEnd().length));
  const lineStart = text.slice(0, at).lastIndexOf("\n") + 1;
  const newline = text.indexOf("\n", at);
  const lineEnd = newline < 0 ? text.length : newline;
  const from = Math.max(lineStart, at - REACH);
  const to = Math.min(lineEnd, at + REACH);
  const before = (from > lineStart ? "..." : "") + printable(text.slice(from, at));
  const after = printable(text.slice(at, to)).trimEnd() + (to < lineEnd ? "..." : "");
  return `  ${before}${after}\n  ${" ".repeat([...before].length)}^\n`;
}

/** Messages quote files, whose control characters must not reach a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => ("\t\r\n".includes(control) ? " " : "?"));
}

/** A word in quotes, if a shell needs them. */
export function forShell(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** An error of no known kind names the plugin in whose code, or else in whose folder, it arose. */
export function blamed(error: unknown, modules: readonly PluginModule[]): unknown {
  if (isFunError(error) || !(error instanceof Error)) return error;
  const passes = (place: string): boolean => error.stack?.includes(place) ?? false;
  const module = modules.find(({ url }) => passes(url)) ?? modules.find(({ url }) => passes(url.replace(/[^/]*$/, "")));
  return module ? new Error(`the plugin ${module.name} failed: ${error.message}`) : error;
}
