import { FunError } from "../errors.js";

/** Just past the quoted string that starts at `at`, or undefined. After a digit, a quote is a unit of angle. */
function endOfQuote(text: string, at: number): number | undefined {
  if ((text[at] !== '"' && text[at] !== "'") || /[\w.]/.test(text[at - 1] ?? "")) return undefined;
  const end = text.indexOf(text[at], at + 1);
  return end < 0 ? undefined : end + 1;
}

/** Splits a name into its file and the contents of the brackets that end it. Earlier brackets belong to the file. */
export function splitBrackets(name: string): { file: string; brackets: string[] } {
  let brackets: string[] = [];
  let [depth, fileEnd, start] = [0, name.length, 0];
  for (let at = 0; at < name.length; at++) {
    const char = name[at];
    const quoteEnd = depth > 0 ? endOfQuote(name, at) : undefined;
    if (quoteEnd !== undefined) {
      at = quoteEnd - 1;
    } else if (char === "[") {
      if (depth === 0 && brackets.length === 0) fileEnd = at;
      if (depth++ === 0) start = at + 1;
    } else if (char === "]" && depth > 0) {
      if (--depth === 0) brackets.push(name.slice(start, at));
    } else if (depth === 0 && brackets.length > 0 && !/\s/.test(char)) {
      [brackets, fileEnd] = [[], name.length];
    }
  }
  if (depth > 0) throw new FunError("SYNTAX", "this [ is never closed", { place: { text: name, offset: start - 1 } });
  return { file: brackets.length > 0 ? name.slice(0, fileEnd).trimEnd() : name, brackets };
}

/** Splits at the commas that stand outside parentheses, brackets and quotes. Joining the parts gives the text back. */
export function splitItems(text: string): string[] {
  const items: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const quoteEnd = endOfQuote(text, at);
    if (quoteEnd !== undefined) at = quoteEnd - 1;
    else if ("([{".includes(text[at])) depth++;
    else if (")]}".includes(text[at])) depth--;
    else if (text[at] === "," && depth === 0) {
      items.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...items, text.slice(start)];
}
