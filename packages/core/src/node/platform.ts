import { existsSync, fstatSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { streamSink } from "../io/stream-sink.js";
import type { StoragePlugin } from "../plugin.js";
import type { Platform } from "../platform.js";
import { descriptorWriter } from "./descriptor.js";
import { fileSink } from "./file-sink.js";
import { openFile, openStdin } from "./file-source.js";
import { confine } from "./paths.js";
import { remoteStorages } from "./remote/index.js";
import { fileScratch } from "./scratch.js";
import { attempt } from "./system-error.js";

const standardStreams: StoragePlugin = {
  kind: "storage",
  name: "stdio",
  apiVersion: 1,
  permission: "stdio",
  claims: (name, mode) => name === "-" || name.toLowerCase() === (mode === "read" ? "stdin" : "stdout"),
  open: async (_name, host) => openStdin(host),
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
    most: async () => (await import("./workers.js")).mostThreads(),
    start: async (script, count) => (await import("./workers.js")).startWorkers(script, count),
  },
  env: (name) => process.env[name],
  fetch: async (url, request) => (await import("./http.js")).fetchReply(url, request),
  scratch: fileScratch,
  async *gunzip(chunks, onTrailing) {
    yield* (await import("./gzip.js")).gunzip(chunks, onTrailing);
  },
};
