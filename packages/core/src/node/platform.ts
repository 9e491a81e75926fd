import { existsSync, fstatSync, openSync, statSync, unlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { FunError } from "../errors.js";
import type { StoragePlugin } from "../model/plugin.js";
import type { Scratch } from "../model/source.js";
import type { Platform } from "../open/setup.js";
import { MemoryStore } from "../sources/bytes.js";
import { streamSink } from "../sources/stream.js";
import { attempt, confine, descriptorWriter, FileStore, settled } from "./descriptor.js";
import { fileSink } from "./file-sink.js";
import { openFile, openStdin } from "./file-source.js";
import { WriteBehind } from "./write-behind.js";

const MEMORY_BYTES = 2 ** 23;

/** Scratch space that moves to a file as it grows. The file is unlinked at once, so nothing can leave it behind. */
function fileScratch(): Scratch {
  const memory = new MemoryStore();
  let store: FileStore | undefined;
  let file: WriteBehind | undefined;
  let moving: Promise<void> | undefined;

  async function moveToFile(): Promise<void> {
    const folder = (await import("node:os")).tmpdir();
    const [path, name] = [join(folder, `funtools-${crypto.randomUUID()}`), `scratch space in ${folder}`];
    store = new FileStore(
      attempt("write", name, () => openSync(path, "wx+", 0o600)),
      name,
      0,
    );
    file = new WriteBehind(store);
    attempt("write", name, () => unlinkSync(path));
    await file.write(memory.bytes);
    await memory.close();
  }

  const size = (): number => Math.max(memory.size, file?.size ?? 0);
  return {
    get size() {
      return size();
    },
    async write(bytes, position = size()) {
      if (position + bytes.length > MEMORY_BYTES) moving ??= moveToFile();
      if (moving) await moving;
      await (file ?? memory).write(bytes, position);
    },
    async read(into, position) {
      if (moving) await moving;
      return (file ?? memory).read(into, position);
    },
    async close() {
      await moving?.catch(() => undefined);
      await file?.end().catch(() => undefined);
      store?.close();
      await memory.close();
    },
  };
}

const SOCKET_NAME = /^(socket:)?([a-z\d][\w.-]*)?:\d{1,5}$/i;

function refuseSharedMemory(file: string): Promise<never> {
  const message = "Node cannot reach System V shared memory: use a file, such as one in /dev/shm, or a pipe";
  return Promise.reject(new FunError("UNSUPPORTED", message, { file }));
}

/** Commands, shared memory and sockets. The order matters: `shm:12` and `pipe:12` look like a host and a port. */
const remoteStorages: StoragePlugin[] = [
  {
    kind: "storage",
    name: "pipe",
    apiVersion: 1,
    permission: "pipe",
    claims: (name) => /^\s*pipe:/i.test(name),
    open: async (name, host) => (await import("./pipe.js")).openPipe(name, host),
    create: async (name, host, { append }) => (await import("./pipe.js")).createPipe(name, host, append),
  },
  {
    kind: "storage",
    name: "shm",
    apiVersion: 1,
    claims: (name) => /^shm:/i.test(name),
    open: refuseSharedMemory,
    create: refuseSharedMemory,
  },
  {
    kind: "storage",
    name: "socket",
    apiVersion: 1,
    permission: "socket",
    claims: (name) => SOCKET_NAME.test(name),
    open: async (name, host) => (await import("./socket.js")).openSocket(name, host),
    create: async (name, host, { append }) => (await import("./socket.js")).createSocket(name, host, append),
  },
];

const standardStreams: StoragePlugin = {
  kind: "storage",
  name: "stdio",
  apiVersion: 1,
  permission: "stdio",
  claims: (name, mode) => name === "-" || name.toLowerCase() === (mode === "read" ? "stdin" : "stdout"),
  open: async (_name, host) => openStdin(host),
  async create(_name, host, { append }) {
    const stats = attempt("write", "stdout", () => settled(fstatSync(1)));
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
      const stats = attempt("read", path, () => settled(statSync(path)));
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
    start: async (options, count) => (await import("./workers.js")).startWorkers(options, count),
  },
  env: (name) => process.env[name],
  fetch: async (url, request) => (await import("./http.js")).fetchReply(url, request),
  scratch: fileScratch,
  async *gunzip(chunks, onTrailing) {
    yield* (await import("./gzip.js")).gunzip(chunks, onTrailing);
  },
};
