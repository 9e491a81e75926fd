import { FunError } from "../errors.js";

/** The names in `list: a b`. Blanks part them, except in brackets or in quotes around a whole name. */
export function splitMembers(list: string): string[] {
  const members: string[] = [];
  const fail = (message: string, offset: number): never => {
    throw new FunError("SYNTAX", message, { place: { text: list, offset } });
  };
  for (let at = list.indexOf(":") + 1; at < list.length; at++) {
    if (/\s/.test(list[at])) continue;
    const start = at;
    const quote = /["']/.test(list[at]) ? list[at++] : undefined;
    let depth = 0;
    for (; at < list.length; at++) {
      if (list[at] === "[") depth++;
      else if (list[at] === "]") depth = Math.max(0, depth - 1);
      else if (depth === 0 && (quote ? list[at] === quote : /\s/.test(list[at]))) break;
    }
    if (depth > 0) fail("a bracket in the list is not closed", list.indexOf("[", start));
    if (quote && at === list.length) fail("a quote in the list is not closed", start);
    const member = list.slice(quote ? start + 1 : start, at).trim();
    if (member === "") fail("a name in the list is empty", start);
    if (member.startsWith("[")) fail("a bracket in a list must follow its file with no blank", start);
    members.push(member);
  }
  return members.length > 0 ? members : fail("list: needs at least one file", list.length);
}
