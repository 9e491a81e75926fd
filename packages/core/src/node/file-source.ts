// Files and standard input as sources, and the room that `ulimit` leaves for them.

import { closeSync, fstatSync, openSync, readFileSync, type Stats } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { FunError } from "../errors.js";
import type { Host } from "../model/plugin.js";
import type { Source } from "../model/source.js";
import { streamSource } from "../sources/stream.js";
import { attempt, descriptorReader, FileStore, settled } from "./descriptor.js";

let limits: string | undefined;

function own(file: string): string {
  try {
    return readFileSync(`/proc/self/${file}`, "latin1");
  } catch {
    return "";
  }
}

/** Only Linux tells it cheaply. */
function limitOf(pattern: RegExp): number {
  return Number(pattern.exec((limits ??= own("limits")))?.[1] ?? Infinity);
}

/** Elsewhere it is taken to be the least that is usual. */
export function mostOpenFiles(): number {
  const most = limitOf(/open files +(\d+)/);
  return limits ? most : 256;
}

/** The bytes that may still be reserved. */
export function freeAddressSpace(): number {
  const most = limitOf(/address space +(\d+)/);
  return most === Infinity ? most : most - 1024 * Number(/VmSize:\s+(\d+)/.exec(own("status"))?.[1] ?? 0);
}

/** For each input that has a descriptor, the call that gives it up. The one that was read longest ago is first. */
const holding = new Set<() => void>();
const ALWAYS_HELD = 8;

export function isSameVersion(a: Stats | undefined, b: Stats | undefined): boolean {
  return a?.ino === b?.ino && a?.size === b?.size && a?.mtimeMs === b?.mtimeMs;
}

/** To be called after each read, as a writer changes a file's time before its bytes. */
function requireUnchanged(descriptor: number, opened: Stats, name: string): void {
  const now = attempt("read", name, () => fstatSync(descriptor));
  if (isSameVersion(opened, now)) return;
  // With `>>` a command may add to its own input.
  const printed = settled(fstatSync(1));
  if (now.size > opened.size && printed.ino === opened.ino && printed.dev === opened.dev) return;
  throw new FunError("IO", "the file changed while it was being read", { file: name });
}

export function openStdin(host: Host): Source {
  const name = "stdin";
  const stats = attempt("read", name, () => settled(fstatSync(0)));
  const reader = descriptorReader(0, name);
  const read = (into: Uint8Array): Promise<number> => reader.read(into).finally(() => requireUnchanged(0, stats, name));
  return streamSource(() => (stats.isFile() ? { ...reader, read } : reader), { name, host });
}

/** Inputs hold a quarter of the descriptors that the process may have. Past that, one is opened again when it is read. */
export function openFile(path: string, name: string, host: Host): Source {
  let descriptor = attempt("read", name, () => openSync(path, "r"));
  const stats = settled(fstatSync(descriptor));
  if (stats.isDirectory()) {
    closeSync(descriptor);
    throw new FunError("BAD_ARGUMENT", "cannot read: it is a directory", { file: name });
  }
  if (!stats.isFile()) return streamSource(() => descriptorReader(descriptor, name), { name, host });
  const absolute = isAbsolute(path) ? path : `${resolve()}/${path}`;
  let store: FileStore | undefined = new FileStore(descriptor, name, stats.size);

  function letGo(): void {
    holding.delete(letGo);
    store?.close();
    store = undefined;
  }
  function hold(): void {
    holding.delete(letGo);
    if (holding.size >= ALWAYS_HELD && holding.size >= mostOpenFiles() / 4) holding.values().next().value?.();
    holding.add(letGo);
  }

  hold();
  let closed = false;
  return {
    name,
    size: stats.size,
    access: "random",
    modified: stats.mtimeMs,
    async read(into, position) {
      if (closed) throw new FunError("BAD_STATE", "the file is closed", { file: name });
      if (!store) descriptor = attempt("read", name, () => openSync(absolute, "r"));
      store ??= new FileStore(descriptor, name, stats.size);
      hold();
      return store.read(into, position, () => requireUnchanged(descriptor, stats, name));
    },
    async close() {
      closed = true;
      letGo();
    },
  };
}
