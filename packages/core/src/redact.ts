// What is never printed or stored of a name: a URL's user, password, query and fragment, and a `pipe:` command.

/** A command starts a word, or follows a switch's letters. */
const PIPE = /(?<=^-[a-z]{1,9}|^|[\s"'@=;:,([])(pipe:)/;
/** The end of a URL's scheme, even a mistyped one. */
const SCHEME = /(?<=\w):\/\/+|https?(?::[/\\]*|\/\/)/;
/** A URL whose scheme was forgotten: a host with a path and a query, or with a user and a password. */
const NO_SCHEME = /^(?=(?:localhost|[\w.-]+\.\w+)(?::\d+)?\/[^\s?[]*\?\w+=|(?!v:|list:)\w+:[^\s/@]+@[\w.:-]+\/)/;
const OPENING = new RegExp([PIPE, SCHEME, NO_SCHEME].map(({ source }) => source).join("|"), "gi");
const LEFT_OUT = "...";
/** No scheme is longer. */
const SCHEME_LENGTH = 32;

interface Cut {
  readonly start: number;
  readonly end: number;
  readonly mark: string;
}

/**
 * A name as it may be shown or stored: without a URL's user, password, query and fragment, and with `pipe:...` for a
 * command. That holds inside a list and inside brackets too. Any other name comes back as it is.
 */
export function redactName(name: string): string {
  return withoutCuts(name, cutsOf(name, true));
}

/** The same for a message, where a URL ends at a blank. */
export function redactText(text: string): string {
  return withoutCuts(text, cutsOf(text, false));
}

/** The same for a name or a filter with a position in it. */
export function redactPlace({ text, offset }: { text: string; offset: number }): { text: string; offset: number } {
  const cuts = cutsOf(text, true);
  const lost = ({ start, end, mark }: Cut): number => (offset >= end ? end - start - mark.length : offset - start);
  const shift = cuts.reduce((sum, cut) => sum + (cut.start < offset ? lost(cut) : 0), 0);
  return { text: withoutCuts(text, cuts), offset: offset - shift };
}

function withoutCuts(text: string, cuts: readonly Cut[]): string {
  const kept = cuts.map(({ start, mark }, i) => text.slice(cuts[i - 1]?.end ?? 0, start) + mark);
  return kept.join("") + text.slice(cuts.at(-1)?.end ?? 0);
}

function cutsOf(text: string, isName: boolean): Cut[] {
  const cuts: Cut[] = [];
  if (!/[?#@]|pipe:/i.test(text)) return cuts;
  let end = 0;
  for (const { 0: opening, 1: pipe, index } of text.matchAll(OPENING)) {
    if (index < end) continue;
    const start = index + opening.length;
    const before = text.slice(Math.max(0, index - SCHEME_LENGTH), index);
    const lead = pipe ? before : before.replace(/[\w+.-]+$/, "");
    const quote = /["']$/.exec(lead)?.[0];
    const closing = quote ? closingQuote(text, start, quote) : undefined;
    if (pipe) {
      // What is marked already may have the rest of a message after it.
      if (!isName && text.startsWith(LEFT_OUT, start)) continue;
      end = closing ?? text.length;
      if (text.slice(start, end).trim() !== "") cuts.push({ start, end, mark: LEFT_OUT });
    } else {
      const isWhole = isName && /^(v:\s*(\S*:)?)?$/.test(lead.trimStart());
      end = closing ?? (isWhole ? text.length : endOfWord(text, start));
      end = start + lengthBeforeBrackets(text.slice(start, end));
      cuts.push(...urlCuts(text.slice(start, end), start));
    }
  }
  return cuts;
}

/** A quote inside brackets, or before more of the word, closes nothing. */
function closingQuote(text: string, start: number, quote: string): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === "[") depth++;
    else if (text[at] === "]" && depth > 0) depth--;
    else if (text[at] === quote && depth === 0 && /^[\s)\],:]?$/.test(text.charAt(at + 1))) return at;
  }
  return text.length;
}

/** At a blank or at the end of an enclosing bracket, and before the punctuation of a sentence. */
function endOfWord(text: string, start: number): number {
  let at = start;
  const isEnclosed = text.lastIndexOf("[", start) >= 0;
  for (let depth = 0; at < text.length && (depth > 0 || !/\s/.test(text[at])); at++) {
    if (text[at] === "[") depth++;
    else if (text[at] === "]" && depth > 0) depth--;
    else if (text[at] === "]" && isEnclosed) break;
  }
  return at > start && ":,".includes(text[at - 1]) ? at - 1 : at;
}

/** The brackets that end a name are no part of its URL. */
function lengthBeforeBrackets(name: string): number {
  let length = name.length;
  for (let at = length - 1, depth = 0; at >= 0; at--) {
    if (name[at] === "]") depth++;
    else if (depth > 0 && name[at] === "[" && --depth === 0) length = at;
    else if (depth === 0 && !/\s/.test(name[at])) break;
  }
  return length;
}

/** `url` follows the scheme, and stands at `start`. */
function urlCuts(url: string, start: number): Cut[] {
  const [authority] = url.split(/[/?#]/, 1);
  // A password may hold any sign, so a port that is no number may be the start of one.
  const hasUser = /@|:(?!\d*$)/.test(authority.replace(/^\[[\da-f:.]*\]/i, ""));
  const host = hasUser ? url.lastIndexOf("@") + 1 : 0;
  const query = url.search(/[?#]/);
  const end = start + url.length;
  if (query >= 0 && query < host) return [{ start, end, mark: LEFT_OUT }];
  return [
    ...(host > 0 ? [{ start, end: start + host, mark: "" }] : []),
    ...(query >= 0 ? [{ start: start + query, end, mark: "" }] : []),
  ];
}
