// Whose fault an error is, for a service that must answer with it.

import { type ErrorCode, isFunError } from "../errors.js";

const STATUS: Readonly<Record<ErrorCode, number>> = {
  SYNTAX: 400,
  BAD_ARGUMENT: 400,
  NO_COLUMN: 400,
  NO_EXTENSION: 400,
  UNSUPPORTED: 400,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  LIMIT: 413,
  ABORTED: 499,
  BROKEN_PIPE: 499,
  UNKNOWN_FORMAT: 500,
  TRUNCATED: 500,
  BAD_DATA: 500,
  IO: 500,
  BAD_STATE: 500,
  INTERNAL: 500,
};

/** The code of anything that was thrown. What is no `FunError` was not foreseen, and is `INTERNAL`. */
export function errorCode(error: unknown): ErrorCode {
  if (isFunError(error)) return error.code;
  return error instanceof Error && error.name === "AbortError" ? "ABORTED" : "INTERNAL";
}

/** The HTTP status for an error. A damaged file is the server's fault, unless `upload` says that the client sent it. */
export function httpStatus(error: unknown, { upload = false }: { readonly upload?: boolean } = {}): number {
  const code = errorCode(error);
  return upload && ["UNKNOWN_FORMAT", "TRUNCATED", "BAD_DATA"].includes(code) ? 400 : STATUS[code];
}
