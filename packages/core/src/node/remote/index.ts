import { FunError } from "../../errors.js";
import type { StoragePlugin } from "../../plugin.js";

const SOCKET_NAME = /^(socket:)?([a-z\d][\w.-]*)?:\d{1,5}$/i;

function refuseSharedMemory(file: string): Promise<never> {
  const message = "Node cannot reach System V shared memory: use a file, such as one in /dev/shm, or a pipe";
  return Promise.reject(new FunError("UNSUPPORTED", message, { file }));
}

/** Commands, shared memory and sockets. The order matters: `shm:12` and `pipe:12` look like a host and a port. */
export const remoteStorages: StoragePlugin[] = [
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
