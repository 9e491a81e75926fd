import { FunError } from "../errors.js";
import type { Host } from "../plugin.js";
import { readChunks } from "./bytes.js";
import type { ByteWriter, Sink } from "./types.js";

export interface StreamSinkOptions {
  readonly name: string;
  readonly host: Pick<Host, "scratch">;
  readonly appending?: boolean | undefined;
}

/** A sink on bytes that leave in order. They wait in scratch space until they are settled. */
export function streamSink(writer: ByteWriter, { name, host, appending = false }: StreamSinkOptions): Sink {
  let waiting = host.scratch();
  let sent = 0;

  function offsetOf(position: number): number {
    if (position < sent) throw new FunError("BAD_STATE", "cannot go back in a stream", { file: name });
    return position - sent;
  }

  async function settle(): Promise<void> {
    for await (const chunk of readChunks(waiting, 0, waiting.size)) await writer.write(chunk);
    sent += waiting.size;
    await waiting.close();
    waiting = host.scratch();
  }

  return {
    name,
    appending,
    get size() {
      return sent + waiting.size;
    },
    write: async (bytes, position) => waiting.write(bytes, position === undefined ? undefined : offsetOf(position)),
    read: async (into, position) => waiting.read(into, offsetOf(position)),
    settle,
    async close() {
      await settle();
      await writer.close();
    },
    async abort() {
      await waiting.close();
      await writer.abort();
    },
  };
}
