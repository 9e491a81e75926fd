import { type Card, encodeLatin1, type Handle, Header } from "@funtools-ts/core";
import type { Stdout } from "../../framework/stdout.js";

const LINE = 80;
const END_LINE = "END".padEnd(LINE);
const TYPE_LETTERS: Readonly<Record<Card["type"], string>> = {
  string: "s",
  integer: "i",
  real: "r",
  logical: "l",
  complex: "x",
  commentary: "c",
  undefined: "u",
};

/** The cards in the file, which for a compressed image are those of its table. */
export function storedHeader({ extension, header }: Handle): Header {
  return extension.stored?.header ?? header;
}

/** A card has several lines if it is a long string. */
export function linesOf({ text }: Card): string[] {
  const lines: string[] = [];
  for (let at = 0; at < text.length; at += LINE) lines.push(text.slice(at, at + LINE));
  return lines;
}

/** Prints a line with the bytes that it has in the file. */
export function printLine(out: Stdout, line: string): void {
  out.addBytes(encodeLatin1(`${line}\n`));
  out.flushIfFull();
}

/** Only the first line of a card with a short keyword has a value of its own. */
function hasValue(card: Card, line: string): boolean {
  return card.type !== "commentary" && line[8] === "=";
}

export function printHeader(out: Stdout, header: Header, style: { short: boolean; types: boolean }): void {
  const name = header.string("EXTNAME");
  const alias = header.string("HDUNAME");
  if (name !== undefined) printLine(out, `\t\tExtension: ${name}${alias === undefined ? "" : `/${alias}`}\n`);
  const print = (letter: string, line: string): void =>
    printLine(out, style.types ? `${letter} ${line.slice(0, 77)}` : style.short ? line.slice(0, 79) : line);
  for (const card of header.cards) {
    for (const line of linesOf(card)) print(hasValue(card, line) ? TYPE_LETTERS[card.type] : "c", line);
  }
  print("c", END_LINE);
}

export function listHeader(out: Stdout, header: Header, name: string): void {
  out.line(`\nFITSNAME\t${name}`);
  for (const card of header.cards) {
    for (const line of card.key === "" ? [] : linesOf(card)) {
      printLine(out, `${line.slice(0, 8)}\t${hasValue(card, line) ? listedValue(line) : line.slice(8)}`);
    }
  }
  printLine(out, `${END_LINE.slice(0, 8)}\t${END_LINE.slice(8)}`);
}

function listedValue(line: string): string {
  const field = line.slice(9).trimStart();
  return field.startsWith("'") ? Header.parse(line).cards[0].literal : field.split("/")[0];
}
