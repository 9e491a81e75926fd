// Errors. Their messages never hold a URL's user, password, query and fragment, or a `pipe:` command.

/** A command starts a word, or follows a switch's letters. */
const PIPE = /(?<=^-[a-z]{1,9}|^|[\s"'@=;:,([])(pipe:)/;
/** The end of a URL's scheme, even a mistyped one. */
const SCHEME = /(?<=\w):\/\/+|https?(?::[/\\]*|\/\/)/;
/** A URL whose scheme was forgotten: a host with a path and a query, or with a user and a password. */
const NO_SCHEME =
  /^(?=(?:localhost|[\w.-]+\.\w+)(?::\d+)?\/[^\s?[]*\?\w+=|(?!v:|list:|[^@[]*\[[^@]*@[^[]*\])\w+:[^\s/@]+@[\w.:-]+\/)/;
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
function redactPlace({ text, offset }: { text: string; offset: number }): { text: string; offset: number } {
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

/** What GERROR or GWARNING asks for, read as by atoi: 0 is silence, 1 a message, and 2 makes an error fatal too. */
export function reportLevel(setting: string | undefined): number {
  return setting === undefined ? 2 : Math.abs(Number.parseInt(setting, 10) || 0);
}

export type ErrorCode =
  /** A file does not exist. */
  | "NOT_FOUND"
  /** The system refused a read or a write. */
  | "IO"
  /** No format knows the file. */
  | "UNKNOWN_FORMAT"
  /** The file ends before the data that it announces. */
  | "TRUNCATED"
  /** The file breaks the rules of its format. */
  | "BAD_DATA"
  | "NO_EXTENSION"
  | "NO_COLUMN"
  /** A name, filter, region or program cannot be parsed. */
  | "SYNTAX"
  /** A value is out of range, or of the wrong kind. */
  | "BAD_ARGUMENT"
  /** The request is valid, but this format or this build cannot serve it. */
  | "UNSUPPORTED"
  /** The toolkit's options forbid the request. */
  | "FORBIDDEN"
  /** The input is past one of the stated limits. */
  | "LIMIT"
  /** A closed handle, a second pass over a pipe, a call out of order. */
  | "BAD_STATE"
  | "BROKEN_PIPE"
  | "ABORTED"
  /** A fault in this library or in a plugin. */
  | "INTERNAL";

/** A position in text that the user wrote. */
export interface Place {
  readonly text: string;
  readonly offset: number;
}

interface ErrorDetails {
  readonly file?: string | undefined;
  readonly place?: Place | undefined;
  readonly cause?: unknown;
}

/**
 * The one error class. Its message is a single line, which starts with the file if there is one. No part of it holds
 * what `redactName` takes from a name.
 */
export class FunError extends Error {
  override readonly name = "FunError";
  readonly code: ErrorCode;
  /** The message without the file. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly place: Place | undefined;

  constructor(code: ErrorCode, message: string, { file, place, cause }: ErrorDetails = {}) {
    const shown = file && redactName(file);
    const reason = redactText(file && shown && shown !== file ? message.replaceAll(file, () => shown) : message);
    const kept = shown === file ? cause : bareCause(cause);
    super(shown === undefined ? reason : `${shown}: ${reason}`, kept === undefined ? undefined : { cause: kept });
    this.code = code;
    this.reason = reason;
    this.file = shown;
    this.place = place && redactPlace(place);
  }
}

/** The system's errors repeat a name in fields of their own, such as `path`, `input` and `spawnargs`. */
function bareCause(cause: unknown): unknown {
  if (!(cause instanceof Error) || isFunError(cause)) return typeof cause === "string" ? redactText(cause) : cause;
  const { code } = cause as { code?: unknown };
  return Object.assign(new Error(redactText(cause.message)), code === undefined ? {} : { code });
}

/** Use this, not `instanceof`: a plugin may hold its own copy of the class. */
export function isFunError(error: unknown, code?: ErrorCode): error is FunError {
  return error instanceof Error && error.name === "FunError" && (!code || (error as FunError).code === code);
}

/** Undefined where the work ends in a `FunError`. */
export function ifAny<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (isFunError(error)) return undefined;
    throw error;
  }
}

/** The same error, naming `file` unless it names one already. */
export function inFile(error: unknown, file: string): unknown {
  if (!isFunError(error) || error.file !== undefined) return error;
  return new FunError(error.code, error.message, { file, place: error.place, cause: error.cause });
}

/** Stops waiting for work that may stall, such as a read from a server. Closing its file ends the work itself. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  let stop = (): void => undefined;
  // Work that has not stalled gets a turn to end by itself.
  const stopped = new Promise((resolve) => (stop = () => void setTimeout(resolve))).then(
    () => throwIfAborted(signal) as never,
  );
  if (signal.aborted) stop();
  signal.addEventListener("abort", stop);
  return Promise.race([work, stopped]).finally(() => signal.removeEventListener("abort", stop));
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new FunError("ABORTED", "the operation was cancelled", { cause: signal.reason });
}
