import { FunError, isFunError } from "../errors.js";

const REASONS: Readonly<Record<string, string | undefined>> = {
  ENOENT: "no such file or directory",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a directory",
  ENOTDIR: "a part of the path is not a directory",
  ENOSPC: "no space left on the device",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is too large",
  EROFS: "the file system is read-only",
  EMFILE: "too many open files",
  ELOOP: "too many symbolic links",
  ENAMETOOLONG: "the name is too long",
  EPIPE: "the reader has gone",
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function systemError(cause: unknown, action: "read" | "write", file: string): FunError {
  if (isFunError(cause)) return cause;
  const system = codeOf(cause) ?? "";
  const code = system === "ENOENT" ? "NOT_FOUND" : system === "EPIPE" ? "BROKEN_PIPE" : "IO";
  return new FunError(code, `cannot ${action}: ${REASONS[system] ?? (cause as Error).message}`, { file, cause });
}

export function attempt<T>(action: "read" | "write", file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw systemError(error, action, file);
  }
}
