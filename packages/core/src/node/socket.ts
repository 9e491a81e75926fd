import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { FunError } from "../errors.js";
import type { Host } from "../model/plugin.js";
import type { Sink, Source } from "../model/source.js";
import { chunkReader, streamSink, streamSource } from "../sources/stream.js";
import { codeOf } from "./descriptor.js";

/** The two ends of a distributed pipe may start in either order, so a writer waits this long for its reader. */
const CONNECT_SECONDS = 60;
const RETRY_MILLISECONDS = 100;
const LOOPBACK = "127.0.0.1";
const EVERY_INTERFACE = "0.0.0.0";

interface Address {
  readonly name: string;
  readonly machine: string | undefined;
  readonly port: number;
}

/**
 * A reader waits for one writer to connect. If it names a machine whose port it cannot listen on, because that is
 * another machine or a server has the port, it connects and reads what it is sent.
 */
export async function openSocket(name: string, host: Host): Promise<Source> {
  const address = addressOf(name);
  const socket = await accept(address).catch((error: unknown) => {
    const named = address.machine !== undefined && address.machine !== EVERY_INTERFACE;
    const elsewhere = named && /^EADDR(INUSE|NOTAVAIL)$/.test(codeOf(error) ?? "");
    if (!elsewhere) throw failed(name, `cannot listen on port ${address.port}`, error);
    return reach(address, host);
  });
  async function* received(): AsyncGenerator<Uint8Array> {
    try {
      yield* socket;
    } catch (error) {
      throw failed(name, "the sender failed, or the connection broke", error);
    }
  }
  return streamSource(() => chunkReader(received(), () => void socket.destroy()), { name, host, checkedAtEnd: true });
}

export async function createSocket(name: string, host: Host, appending: boolean): Promise<Sink> {
  const socket = await reach(addressOf(name), host);
  const send = (action: (done: (error?: Error | null) => void) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      action((error) => (error ? reject(failed(name, "the receiver went away", error)) : resolve()));
    });
  const writer = {
    write: (bytes: Uint8Array) => send((done) => socket.write(bytes, done)),
    close: () => send((done) => socket.end(done).unref()),
    // A reset tells the receiver that what it has is not the whole.
    abort: async () => void (socket.destroyed || socket.resetAndDestroy()),
  };
  return streamSink(writer, { name, host, appending });
}

function addressOf(name: string): Address {
  const [machine, digits] = name.replace(/^socket:(?=.*:)/i, "").split(":");
  const port = Number(digits);
  if (port < 1 || port > 65535)
    throw new FunError("BAD_ARGUMENT", "a port is a number from 1 to 65535", { file: name });
  // The C tools know only IPv4.
  return { name, machine: machine === "localhost" ? LOOPBACK : machine || undefined, port };
}

/** Whoever connects first supplies the data, so other machines may do so only if the name says so. */
async function accept({ machine = LOOPBACK, port }: Address): Promise<Socket> {
  const server = createServer().listen(port, machine);
  try {
    const [socket] = (await once(server, "connection")) as [Socket];
    return quiet(socket);
  } finally {
    server.close();
  }
}

async function reach({ name, machine = LOOPBACK, port }: Address, host: Host): Promise<Socket> {
  const setting = Number.parseFloat(host.env("FUN_CONNECT_TIMEOUT") ?? "");
  const seconds = setting >= 0 ? setting : CONNECT_SECONDS;
  const deadline = Date.now() + 1000 * seconds;
  for (;;) {
    const socket = quiet(connect({ host: machine, port, allowHalfOpen: true }));
    try {
      await once(socket, "connect");
      return socket;
    } catch (error) {
      if (codeOf(error) !== "ECONNREFUSED") throw failed(name, `cannot connect to ${machine}`, error);
      if (Date.now() >= deadline) throw failed(name, `nothing listened on the port within ${seconds} s`, error);
    }
    await sleep(RETRY_MILLISECONDS);
  }
}

/** An error is met by the next read or write, and must not end the process before then. */
function quiet(socket: Socket): Socket {
  return socket.on("error", () => undefined);
}

function failed(file: string, what: string, cause: unknown): FunError {
  return new FunError("IO", `${what} (${codeOf(cause) ?? String(cause)})`, { file, cause });
}
