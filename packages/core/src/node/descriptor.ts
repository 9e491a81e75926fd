// File descriptors and paths, with the system's errors in plain words.

import {
  closeSync,
  lstatSync,
  read,
  readlinkSync,
  readSync,
  realpathSync,
  type Stats,
  write,
  writeSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { type ErrorCode, FunError, isFunError } from "../errors.js";
import type { ByteReader, ByteWriter, Store } from "../model/source.js";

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

/** What is no failure of the system. */
const CODES: Readonly<Record<string, ErrorCode | undefined>> = {
  ENOENT: "NOT_FOUND",
  ENOTDIR: "NOT_FOUND",
  EISDIR: "BAD_ARGUMENT",
  ENAMETOOLONG: "BAD_ARGUMENT",
  EPIPE: "BROKEN_PIPE",
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function systemError(cause: unknown, action: "read" | "write", file: string): FunError {
  if (isFunError(cause)) return cause;
  const system = codeOf(cause) ?? "";
  return new FunError(CODES[system] ?? "IO", `cannot ${action}: ${REASONS[system] ?? (cause as Error).message}`, {
    file,
    cause,
  });
}

export function attempt<T>(action: "read" | "write", file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw systemError(error, action, file);
  }
}

/** A path with every link followed, also if the file at its end is still to be made. */
export function realTarget(path: string): string {
  try {
    // Looking costs less than an error does.
    if (dirname(path) === path || lstatSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || dirname(path) === path) throw error;
  }
  const folder = realTarget(dirname(path));
  const inFolder = join(folder, basename(path));
  const dangling = lstatSync(inFolder, { throwIfNoEntry: false })?.isSymbolicLink();
  return dangling ? realTarget(resolve(folder, readlinkSync(inFolder))) : inFolder;
}

export function confine(name: string, root: string): string {
  const realRoot = attempt("read", root, () => realpathSync.native(root));
  const inside = (folder: string, path: string): boolean => {
    const way = relative(folder, path);
    return way.split(sep)[0] !== ".." && !isAbsolute(way);
  };
  // Judged as written first, so that the answer tells nothing of what exists outside.
  const written = resolve(root, name);
  if (inside(resolve(root), written) || inside(realRoot, written)) {
    const real = attempt("read", name, () => realTarget(written));
    if (inside(realRoot, real)) return real;
  }
  throw new FunError("FORBIDDEN", "the file lies outside the permitted folder", { file: name });
}

const BYTES_BETWEEN_TURNS = 2 ** 25;
/** What one system call moves at most. */
const MOST_BYTES = 2 ** 30;
let bytesSinceTurn = 0;

/** Files are read and written synchronously, which is faster, so timers and signals need a turn now and then. */
async function takeTurns(bytes: number): Promise<void> {
  bytesSinceTurn += bytes + 2 ** 14;
  if (bytesSinceTurn < BYTES_BETWEEN_TURNS) return;
  bytesSinceTurn = 0;
  await new Promise((resolve) => setImmediate(resolve));
}

/** A regular file, or the part of it from `base` on. */
export class FileStore implements Store {
  constructor(
    private descriptor: number | undefined,
    private readonly name: string,
    public size: number,
    private readonly base = 0,
  ) {}

  /** `check` runs as soon as the bytes are read. */
  async read(into: Uint8Array, position: number, check?: () => void): Promise<number> {
    const descriptor = this.open();
    let filled = 0;
    for (let got = -1; got !== 0 && filled < into.length; filled += got) {
      const length = Math.min(MOST_BYTES, into.length - filled);
      got = attempt("read", this.name, () => readSync(descriptor, into, filled, length, this.base + position + filled));
    }
    check?.();
    await takeTurns(filled);
    return filled;
  }

  async write(bytes: Uint8Array, position = this.size): Promise<void> {
    const descriptor = this.open();
    for (let done = 0; done < bytes.length; ) {
      const length = Math.min(MOST_BYTES, bytes.length - done);
      done += attempt("write", this.name, () =>
        writeSync(descriptor, bytes, done, length, this.base + position + done),
      );
    }
    if (bytes.length > 0) this.size = Math.max(this.size, position + bytes.length);
    await takeTurns(bytes.length);
  }

  /** As `write`, but on a thread of Node's pool. */
  async writeAside(bytes: Uint8Array, position: number): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      done += await new Promise<number>((resolve, reject) => {
        write(this.open(), bytes, done, bytes.length - done, this.base + position + done, (error, written) =>
          error ? reject(systemError(error, "write", this.name)) : resolve(written),
        );
      });
    }
  }

  close(): void {
    const { descriptor } = this;
    // The number may soon belong to another file.
    this.descriptor = undefined;
    if (descriptor !== undefined) attempt("write", this.name, () => closeSync(descriptor));
  }

  private open(): number {
    if (this.descriptor === undefined) throw new FunError("BAD_STATE", "the file is closed", { file: this.name });
    return this.descriptor;
  }
}

/** Waits for a non-blocking pipe to have data or room. */
function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 1));
}

function closer(descriptor: number): () => Promise<void> {
  let open = descriptor > 2;
  return async () => {
    if (open) closeSync(descriptor);
    open = false;
  };
}

/** Reads a pipe, a terminal or a device. */
export function descriptorReader(descriptor: number, name: string): ByteReader {
  return {
    async read(into) {
      for (;;) {
        try {
          return await new Promise<number>((resolve, reject) => {
            read(descriptor, into, 0, into.length, null, (error, got) => (error ? reject(error) : resolve(got)));
          });
        } catch (error) {
          if (codeOf(error) === "EOF") return 0;
          if (codeOf(error) !== "EAGAIN") throw systemError(error, "read", name);
          await pause();
        }
      }
    },
    close: closer(descriptor),
  };
}

export function descriptorWriter(descriptor: number, name: string): ByteWriter {
  const close = closer(descriptor);
  return {
    async write(bytes) {
      for (let done = 0; done < bytes.length; ) {
        try {
          done += writeSync(descriptor, bytes, done);
        } catch (error) {
          if (codeOf(error) !== "EAGAIN") throw systemError(error, "write", name);
          await pause();
        }
      }
      await takeTurns(bytes.length);
    },
    close,
    abort: close,
  };
}

/** While Node's last `stat` is that of a pipe, its imports follow no links, and fail in an install by pnpm. */
export function settled<S extends Stats | undefined>(stats: S): S {
  if (stats?.isFIFO() || stats?.isSocket()) lstatSync(process.execPath);
  return stats;
}
