import { closeSync, existsSync, fstatSync, openSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { FunError } from "../errors.js";
import { streamSink } from "../io/stream-sink.js";
import { streamSource } from "../io/stream-source.js";
import type { Source } from "../io/types.js";
import type { Host, StoragePlugin } from "../plugin.js";
import type { Platform } from "../platform.js";
import { descriptorReader, descriptorWriter, FileStore } from "./descriptor.js";
import { fileSink } from "./file-sink.js";
import { confine } from "./paths.js";
import { remoteStorages } from "./remote/index.js";
import { fileScratch } from "./scratch.js";
import { attempt } from "./system-error.js";

function openFile(path: string, name: string, host: Host): Source {
  const descriptor = attempt("read", name, () => openSync(path, "r"));
  const stats = fstatSync(descriptor);
  if (stats.isDirectory()) {
    closeSync(descriptor);
    throw new FunError("IO", "cannot read: it is a directory", { file: name });
  }
  if (!stats.isFile()) return streamSource(() => descriptorReader(descriptor, name), { name, host });
  const store = new FileStore(descriptor, name, stats.size);
  return {
    name,
    size: stats.size,
    access: "random",
    modified: stats.mtimeMs,
    read: (into, position) => store.read(into, position),
    close: async () => store.close(),
  };
}

const standardStreams: StoragePlugin = {
  kind: "storage",
  name: "stdio",
  apiVersion: 1,
  permission: "stdio",
  claims: (name, mode) => name === "-" || name.toLowerCase() === (mode === "read" ? "stdin" : "stdout"),
  open: async (_name, host) => streamSource(() => descriptorReader(0, "stdin"), { name: "stdin", host }),
  async create(_name, host, { append }) {
    const stats = attempt("write", "stdout", () => fstatSync(1));
    const appending = append && (!stats.isFile() || stats.size > 0);
    return streamSink(descriptorWriter(1, "stdout"), { name: "stdout", host, appending });
  },
};

export const nodePlatform: Platform = {
  files: {
    pathOfUrl: async (url) => (await import("node:url")).fileURLToPath(url),
    confine,
    folder: (root) => resolve(root ?? "."),
    exists: existsSync,
    holdsBytes(path) {
      const stats = attempt("read", path, () => statSync(path));
      return stats.isFile() && stats.size > 0;
    },
    isSame(...paths) {
      const [a, b] = paths.map((path) => attempt("read", path, () => statSync(path, { bigint: true })));
      return a.dev === b.dev && a.ino === b.ino;
    },
    open: openFile,
    create: fileSink,
    gzip: async (writer) => (await import("./gzip.js")).gzip(writer),
  },
  storages: [standardStreams, ...remoteStorages],
  threads: {
    cores: async () => (await import("node:os")).availableParallelism(),
    start: async (script, count) => (await import("./workers.js")).startWorkers(script, count),
  },
  env: (name) => process.env[name],
  scratch: fileScratch,
  async *gunzip(chunks) {
    yield* (await import("./gzip.js")).gunzip(chunks);
  },
};
