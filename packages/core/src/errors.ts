import { redactName, redactPlace, redactText } from "./redact.js";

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
  | "ABORTED";

/** A position in text that the user wrote. */
export interface Place {
  readonly text: string;
  readonly offset: number;
}

export interface ErrorDetails {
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
