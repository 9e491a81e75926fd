import { FunError, throwIfAborted } from "../errors.js";
import type { Source } from "../io/types.js";
import type { Host } from "../plugin.js";
import { FIRST_BYTES, RangeSource } from "./range-source.js";
import { Remote } from "./remote.js";
import { Client, type Fetch, isCompressed, lengthOf, type Reply, rangeOf, requireData } from "./request.js";
import { Retries } from "./retries.js";
import { wholeSource } from "./whole-source.js";

export async function openUrl(name: string, host: Host, fetch: Fetch | undefined): Promise<Source> {
  checkUrl(name);
  throwIfAborted(host.signal);
  const client = new Client(name, fetch);
  host.signal?.addEventListener("abort", client.close, { signal: client.signal });
  try {
    return await sourceOf(client, host);
  } catch (error) {
    client.close();
    throw error;
  }
}

/** Asks for the first bytes, and learns from the answer whether the server honours ranges. */
async function sourceOf(client: Client, host: Host): Promise<Source> {
  const { name } = client;
  const retries = new Retries(client);
  let reply = await retries.run(() => client.request(name, { range: `0-${FIRST_BYTES - 1}` }));
  // A range of a compressed body cannot be decoded, and an empty file has no range at all.
  if (reply.status === 206 || reply.status === 416) {
    const size = reply.status === 206 && !isCompressed(reply) ? await sizeOf(client, reply) : undefined;
    if (size !== undefined) return new RangeSource(new Remote(client, reply), size, reply);
    reply.cancel();
    reply = await retries.run(() => client.request(name));
  }
  requireData(reply, name, false);
  return wholeSource(new Remote(client, reply), reply, host);
}

function checkUrl(name: string): void {
  let url: URL;
  try {
    url = new URL(name);
  } catch (cause) {
    throw new FunError("SYNTAX", "this is not a valid URL", { file: name, cause });
  }
  if (url.username || url.password) {
    throw new FunError("UNSUPPORTED", "a URL cannot hold a user or a password", { file: name });
  }
}

/** A page on another origin may be shown Content-Length, but not Content-Range. */
async function sizeOf(client: Client, reply: Reply): Promise<number | undefined> {
  const stated = rangeOf(reply)?.size;
  if (stated !== undefined) return stated;
  const head = await client.request(reply.url, { method: "HEAD" }).catch(() => undefined);
  return head?.status === 200 ? lengthOf(head) : undefined;
}
