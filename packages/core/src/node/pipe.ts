import { type ChildProcess, spawn } from "node:child_process";
import { FunError } from "../errors.js";
import type { Host } from "../model/plugin.js";
import type { ByteReader, Sink, Source } from "../model/source.js";
import { chunkReader, streamSink, streamSource } from "../sources/stream.js";

/** The output of a shell command. It ends well only if the command does. */
export function openPipe(name: string, host: Host): Source {
  const command = commandOf(name);
  function start(): ByteReader {
    const child = spawn(command, { shell: true, cwd: host.folder, stdio: ["inherit", "pipe", "inherit"] });
    const failure = failureOf(child, name);
    async function* output(): AsyncGenerator<Uint8Array> {
      yield* child.stdout;
      const error = await failure;
      if (error) throw error;
    }
    return chunkReader(output(), () => stop(child));
  }
  return streamSource(start, { name, host, checkedAtEnd: true });
}

/** The input of a shell command. */
export function createPipe(name: string, host: Host, appending: boolean): Sink {
  const child = spawn(commandOf(name), { shell: true, cwd: host.folder, stdio: ["pipe", "inherit", "inherit"] });
  const failure = failureOf(child, name);
  // Each write hears of its own error.
  child.stdin.on("error", () => undefined);
  async function finish(): Promise<void> {
    child.stdin.end();
    const error = await failure;
    if (error) throw error;
  }
  async function write(bytes: Uint8Array): Promise<void> {
    const cause = await new Promise((resolve) => child.stdin.write(bytes, resolve));
    if (!cause) return;
    await finish();
    throw new FunError("BROKEN_PIPE", "the command stopped reading", { file: name, cause });
  }
  return streamSink({ write, close: finish, abort: async () => stop(child) }, { name, host, appending });
}

function commandOf(name: string): string {
  const command = name.slice(name.indexOf(":") + 1).trim();
  if (command !== "" && !command.includes("\0")) return command;
  throw new FunError("SYNTAX", "a command must follow pipe:", { place: { text: name, offset: name.length } });
}

/** Settles when the command ends, with its error if it failed. */
function failureOf(child: ChildProcess, file: string): Promise<FunError | undefined> {
  return new Promise((resolve) => {
    child.on("error", (cause) =>
      resolve(new FunError("IO", `the command cannot start: ${cause.message}`, { file, cause })),
    );
    child.on("exit", (status, signal) => {
      const how = signal ? `was stopped by ${signal}` : `failed with status ${status}`;
      resolve(status === 0 ? undefined : new FunError("IO", `the command ${how}`, { file }));
    });
  });
}

/** The signal comes first, so that the command does not take a closed pipe for the end of its data. */
function stop(child: ChildProcess): void {
  child.kill();
  child.stdin?.destroy();
  child.stdout?.destroy();
  child.unref();
}
