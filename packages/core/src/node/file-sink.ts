import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  lstatSync,
  openSync,
  promises,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { FunError } from "../errors.js";
import type { Host } from "../model/plugin.js";
import type { Finished, Sink, SinkOptions } from "../model/source.js";
import { streamSink } from "../sources/stream.js";
import { descriptorWriter, FileStore, realTarget, systemError, settled } from "./descriptor.js";
import { isSameVersion } from "./file-source.js";
import { WriteBehind } from "./write-behind.js";

/** For each temporary file, what to do if the process exits before its output is closed. */
const unfinished = new Set<(status: number) => void>();

function onExit(status: number): void {
  for (const discard of unfinished) discard(status);
}

/** Writes beside the target and renames on close, so that at any moment the old file is whole or the new one is. */
export async function fileSink(path: string, name: string, host: Host, options: SinkOptions): Promise<Sink> {
  const { append = false } = options;
  try {
    const entry = settled(lstatSync(path, { throwIfNoEntry: false }));
    const old = entry?.isSymbolicLink() ? settled(statSync(path, { throwIfNoEntry: false })) : entry;
    // Such names stand for open descriptors, even when those lead to a regular file.
    if (old && (!old.isFile() || /^\/(dev\/(std|fd\/)|proc\/)/.test(path))) {
      const writer = descriptorWriter(openSync(path, append || old.isFile() ? "a" : "w"), name);
      return streamSink(writer, { name, host, appending: append && (!old.isFile() || old.size > 0) });
    }
    if (path.endsWith("/")) throw new FunError("NOT_FOUND", "cannot write: no such directory", { file: name });
    if (old) accessSync(path, constants.W_OK);
    // A new file needs no further look at the disk, which counts when there are thousands.
    const isPlain = !entry && !append && !options.lock && !path.includes("..");
    const target = isPlain ? resolve(path) : realTarget(path);
    return await replacingSink(target, old, name, host, options);
  } catch (error) {
    throw systemError(error, "write", name);
  }
}

async function replacingSink(
  target: string,
  seen: Stats | undefined,
  name: string,
  host: Host,
  options: SinkOptions,
): Promise<Sink> {
  const { append, lock } = options;
  const nameless = options.nameless && !append ? await import("./nameless.js") : undefined;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${crypto.randomUUID()}.tmp`);
  const version = (): Stats | undefined => statSync(target, { throwIfNoEntry: false });
  let store: FileStore | undefined;
  let unlock = append || lock ? await (await import("./lock.js")).lock(target, name, () => store?.size) : undefined;

  function forget(): void {
    unlock?.();
    unlock = undefined;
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
  async function orDiscard<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      discard();
      throw systemError(error, "write", name);
    }
  }

  function remember(): void {
    if (unfinished.size === 0) process.on("exit", onExit);
    unfinished.add(discardAtExit);
  }

  if (!nameless) remember();
  const { file, descriptor, base, old } = await orDiscard(async () => {
    const old = unlock ? version() : seen;
    const mode = old ? 0o600 : 0o666;
    const descriptor = nameless ? nameless.openNameless(temporary, mode) : openSync(temporary, "wx+", mode);
    store = new FileStore(descriptor, name, 0, old && append ? old.size : 0);
    // On another thread, so that the lock is renewed meanwhile.
    if (old && append) await promises.copyFile(target, temporary, constants.COPYFILE_FICLONE);
    if (old && !nameless) keepOwnership(temporary, old);
    return { file: store, descriptor, base: old && append ? old.size : 0, old };
  });
  const output = new WriteBehind(file);
  const finished: Finished = {
    close: () =>
      orDiscard(() => {
        if (unlock && !isSameVersion(old, version()))
          throw new FunError("IO", "another program changed the file meanwhile, so it is left as it is", {
            file: name,
          });
        renameSync(temporary, target);
        forget();
      }),
    abort: async () => discard(),
  };
  const finish = (): Promise<Finished> =>
    orDiscard(async () => {
      await output.end();
      if (nameless) {
        remember();
        await nameless.giveName(descriptor, temporary);
        if (old) keepOwnership(temporary, old);
      }
      file.close();
      return finished;
    });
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
    finish,
    close: async () => (await finish()).close(),
    abort: () => output.drain().then(discard, discard),
  };
}

function keepOwnership(path: string, { uid, gid, mode }: Stats): void {
  const descriptor = openSync(path, constants.O_WRONLY | constants.O_NOFOLLOW);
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
  closeSync(descriptor);
}
