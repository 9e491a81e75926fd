import {
  accessSync,
  constants,
  copyFileSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { FunError } from "../errors.js";
import { streamSink } from "../io/stream-sink.js";
import type { Sink } from "../io/types.js";
import type { Host } from "../plugin.js";
import { descriptorWriter, FileStore } from "./descriptor.js";
import { realTarget } from "./paths.js";
import { uniqueSuffix } from "./scratch.js";
import { attempt } from "./system-error.js";
import { WriteBehind } from "./write-behind.js";

/** For each temporary file, what to do if the process exits before its output is closed. */
const unfinished = new Set<(status: number) => void>();

function onExit(status: number): void {
  for (const discard of unfinished) discard(status);
}

/** Writes beside the target and renames on close, so that at any moment the old file is whole or the new one is. */
export function fileSink(path: string, name: string, host: Host, append: boolean): Sink {
  return attempt("write", name, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    // Such names stand for open descriptors, even when those lead to a regular file.
    if (old && (!old.isFile() || /^\/(dev\/(std|fd\/)|proc\/)/.test(path))) {
      const writer = descriptorWriter(openSync(path, append || old.isFile() ? "a" : "w"), name);
      return streamSink(writer, { name, host, appending: append && (!old.isFile() || old.size > 0) });
    }
    if (path.endsWith("/")) throw new FunError("NOT_FOUND", "cannot write: no such directory", { file: name });
    if (old) accessSync(path, constants.W_OK);
    return replacingSink(realTarget(path), name, host, old, append);
  });
}

function replacingSink(target: string, name: string, host: Host, old: Stats | undefined, append: boolean): Sink {
  const temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${uniqueSuffix()}.tmp`);
  let store: FileStore | undefined;

  function forget(): void {
    unfinished.delete(discardAtExit);
    if (unfinished.size === 0) process.off("exit", onExit);
  }
  function discard(): void {
    forget();
    try {
      store?.close();
    } finally {
      rmSync(temporary, { force: true });
    }
  }
  function discardAtExit(status: number): void {
    if (status === 0 && store?.size) host.warn(`${name} was written but never closed, so it is discarded`);
    discard();
  }
  function orDiscard<T>(work: () => T): T {
    try {
      return attempt("write", name, work);
    } catch (error) {
      discard();
      throw error;
    }
  }

  if (unfinished.size === 0) process.on("exit", onExit);
  unfinished.add(discardAtExit);
  const { file, base } = orDiscard(() => {
    if (old && append) copyFileSync(target, temporary, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    const descriptor = openSync(temporary, old && append ? "r+" : "wx+", old ? 0o600 : 0o666);
    const { size } = fstatSync(descriptor);
    store = new FileStore(descriptor, name, 0, size);
    if (old) keepOwnership(descriptor, old);
    return { file: store, base: size };
  });
  const output = new WriteBehind(file);
  return {
    name,
    appending: base > 0,
    get size() {
      return output.size;
    },
    write: (bytes, position) => output.write(bytes, position),
    read: (into, position) => output.read(into, position),
    room: (length) => output.room(length),
    async settle() {},
    async close() {
      await output.drain().catch((error: unknown) => {
        discard();
        throw error;
      });
      orDiscard(() => {
        file.close();
        renameSync(temporary, target);
      });
      forget();
    },
    abort: () => output.drain().then(discard, discard),
  };
}

function keepOwnership(descriptor: number, { uid, gid, mode }: Stats): void {
  const tries = [
    () => fchownSync(descriptor, -1, gid),
    () => fchownSync(descriptor, uid, -1),
    () => fchmodSync(descriptor, mode),
  ];
  for (const change of tries) {
    try {
      change();
    } catch {
      // Only root may give a file away, and some file systems have no owners or modes.
    }
  }
}
