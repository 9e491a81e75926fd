import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  lstatSync,
  openSync,
  promises,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { FunError } from "../errors.js";
import type { Host } from "../model/plugin.js";
import type { Finished, Sink, SinkOptions, Store } from "../model/source.js";
import { streamSink } from "../sources/stream.js";
import { descriptorWriter, FileStore, realTarget, systemError, settled } from "./descriptor.js";
import { isSameVersion } from "./file-source.js";

/** A file that stays below this size is written at once, as starting Node's thread pool would cost more. */
const DIRECT_BYTES = 2 ** 24;
const BUFFER_BYTES = 2 ** 22;

/** Gathers what is added to a large file in one buffer while the other is being written, so writing overlaps with work. */
class WriteBehind implements Store {
  size = 0;
  private pair: Uint8Array[] | undefined;
  /** The bytes in the first buffer, which are the last of the file. */
  private filled = 0;
  /** Once it has failed, so does every later call. */
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly file: FileStore) {}

  async write(bytes: Uint8Array, position = this.size): Promise<void> {
    if (position !== this.size || position < DIRECT_BYTES) {
      // The bytes may lie in the buffer, which stays as it is until more are added.
      await this.drain();
      await this.file.write(bytes, position);
      if (bytes.length > 0) this.size = Math.max(this.size, position + bytes.length);
      return;
    }
    for (let done = 0; done < bytes.length; ) {
      const part = bytes.subarray(done, done + BUFFER_BYTES - this.filled);
      const [buffer] = this.buffers;
      if (part.buffer !== buffer.buffer || part.byteOffset !== this.filled) buffer.set(part, this.filled);
      this.filled += part.length;
      this.size += part.length;
      done += part.length;
      if (this.filled === BUFFER_BYTES) await this.send();
    }
  }

  async room(length: number): Promise<Uint8Array | undefined> {
    if (this.size < DIRECT_BYTES || length > BUFFER_BYTES) return undefined;
    if (this.filled + length > BUFFER_BYTES) await this.send();
    return this.buffers[0].subarray(this.filled, this.filled + length);
  }

  async read(into: Uint8Array, position: number): Promise<number> {
    await this.drain();
    return this.file.read(into, position);
  }

  /** Resolves when everything is in the file. */
  async drain(): Promise<void> {
    if (this.filled > 0) await this.send();
    await this.writing;
  }

  async end(): Promise<void> {
    await this.drain();
    this.pair = undefined;
  }

  private get buffers(): Uint8Array[] {
    return (this.pair ??= [new Uint8Array(BUFFER_BYTES), new Uint8Array(BUFFER_BYTES)]);
  }

  private async send(): Promise<void> {
    await this.writing;
    this.writing = this.file.writeAside(this.buffers[0].subarray(0, this.filled), this.size - this.filled);
    // The next call reports a failure.
    this.writing.catch(() => undefined);
    this.buffers.reverse();
    this.filled = 0;
  }
}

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
    // A new file needs no look at the disk beyond its folder, which counts when there are thousands.
    const target = entry ? realTarget(path) : join(realpathSync.native(dirname(path)), basename(path));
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
