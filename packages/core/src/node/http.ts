// Node's own `fetch` takes a gzip body that is cut short for a whole one, knows no proxy, and needs WebAssembly.

import http, { type Agent, type IncomingMessage } from "node:http";
import https from "node:https";
import { pipeline, type Transform } from "node:stream";
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { FunError } from "../errors.js";
import type { Fetch } from "../sources/http-request.js";

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;
const DECODERS = new Map<string, () => Transform>([
  ["gzip", createUnzip],
  ["x-gzip", createUnzip],
  ["deflate", createUnzip],
  ["br", createBrotliDecompress],
]);

export const fetchReply: Fetch = async (address, { method, headers, signal }) => {
  const sent = {
    "User-Agent": "funtools-ts",
    Accept: "*/*",
    "Accept-Encoding": "Range" in headers ? "identity" : "gzip",
    ...headers,
  };
  let url = new URL(address);
  for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
    const agent = await proxyFor(url);
    // In a tunnel, a certificate for a numeric address would be checked against "localhost".
    const host = url.hostname.replace(/^\[|\]$/g, "");
    const tunnel = agent && {
      agent,
      checkServerIdentity: (_: string, peer: PeerCertificate) => checkServerIdentity(host, peer),
    };
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      (url.protocol === "https:" ? https : http)
        .request(url, { method, headers: sent, signal, ...tunnel }, resolve)
        // A name with several addresses fails with an error for each, and no message of its own.
        .on("error", (error) => reject(error instanceof AggregateError ? (error.errors[0] as Error) : error))
        .end();
    });
    const { statusCode: status = 0, headers: given } = response;
    if (REDIRECTS.includes(status) && given.location) {
      response.destroy();
      // Node reads a header's bytes as Latin-1.
      url = new URL(Buffer.from(given.location, "latin1").toString(), url);
      if (!/^https?:$/.test(url.protocol))
        throw new FunError("IO", `the server redirects to a ${url.protocol} address`);
      continue;
    }
    const chunks = decoded(response);
    return {
      status,
      headers: { get: (name) => given[name.toLowerCase()]?.toString() ?? null },
      url: url.href,
      next: async () => (await chunks.next()).value ?? undefined,
      cancel: () => void response.destroy(),
    };
  }
  throw new FunError("IO", `the server redirects more than ${MOST_REDIRECTS} times`);
};

async function* decoded(response: IncomingMessage): AsyncGenerator<Uint8Array, void> {
  const codings = response.headers["content-encoding"]?.toLowerCase().match(/[\w-]+/g) ?? [];
  const decoders = codings.toReversed().flatMap((coding) => DECODERS.get(coding)?.() ?? []);
  if (decoders.length > 0) pipeline([response, ...decoders], () => undefined);
  try {
    yield* (decoders.at(-1) ?? response) as AsyncIterable<Uint8Array>;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ECONNRESET") throw new Error("the connection closed early");
    throw code === "Z_BUF_ERROR" ? new Error("the compressed reply ends early") : new Error(message);
  }
}

const agents = new Map<string, Agent>();

async function proxyFor({ protocol, hostname, port }: URL): Promise<Agent | undefined> {
  const variable = `${protocol.slice(0, -1)}_proxy`;
  const proxy = [process.env[variable], process.env[variable.toUpperCase()]].find(Boolean);
  if (!proxy) return undefined;
  const { getProxyForUrl } = await import("proxy-from-env");
  // As for curl and wget, a name in no_proxy covers the hosts below it.
  const names = /[a-z]$/.test(hostname) ? hostname.split(".").map((_, i, all) => all.slice(i).join(".")) : [hostname];
  if (names.some((name) => !getProxyForUrl(`${protocol}//${name}:${port}`))) return undefined;
  const address = proxy.includes("://") ? proxy : `http://${proxy}`;
  if (!/^https?:/i.test(address) || !URL.canParse(address))
    throw new FunError("UNSUPPORTED", `${variable} must be the URL of an http or https proxy`);
  const Kind =
    protocol === "https:"
      ? (await import("https-proxy-agent")).HttpsProxyAgent
      : (await import("http-proxy-agent")).HttpProxyAgent;
  const key = protocol + address;
  if (!agents.has(key)) agents.set(key, new Kind(address, { keepAlive: protocol === "https:" }));
  return agents.get(key);
}
