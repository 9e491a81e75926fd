import { FunError } from "../errors.js";
import { redactText } from "../redact.js";

/** A server that sends nothing for this long has failed. */
const IDLE_SECONDS = 60;
const RETRIED_STATUS = new Set([408, 425, 429, 500, 502, 503, 504]);

/** A failure that another try may get past, perhaps after a wait that the server asked for. */
export class Setback extends Error {
  constructor(
    message: string,
    readonly seconds?: number,
  ) {
    // It may name an address that a redirect gave.
    super(redactText(message));
  }
}

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  /** After redirects. */
  readonly url: string;
  /** The next part of the body, decoded if it was compressed in transit; undefined at its end. */
  next(): Promise<Uint8Array | undefined>;
  cancel(): void;
}

/** One request. A broken connection, a silent server and a status that may pass are setbacks. */
export async function request(url: string, options: { range?: string; method?: string } = {}): Promise<Reply> {
  const controller = new AbortController();
  async function watched<T>(step: Promise<T>): Promise<T> {
    const timer = setTimeout(() => controller.abort(new Error(`no answer for ${IDLE_SECONDS} s`)), 1000 * IDLE_SECONDS);
    try {
      return await step;
    } catch (error) {
      const { message, cause } = error as Error;
      throw new Setback((cause instanceof Error && cause.message) || message);
    } finally {
      clearTimeout(timer);
    }
  }
  // No other header is sent, as any would make a browser ask the server's leave first.
  const headers = new Headers(options.range === undefined ? {} : { Range: `bytes=${options.range}` });
  const response = await watched(fetch(url, { method: options.method ?? "GET", headers, signal: controller.signal }));
  const reader = response.body?.getReader();
  const cancel = (): void => void reader?.cancel().catch(() => undefined);
  if (RETRIED_STATUS.has(response.status)) {
    cancel();
    throw new Setback(`the server answered ${response.status}`, secondsOf(response.headers.get("Retry-After")));
  }
  return {
    status: response.status,
    headers: response.headers,
    url: response.url || url,
    next: async () => reader && (await watched(reader.read())).value,
    cancel,
  };
}

function secondsOf(retryAfter: string | null): number | undefined {
  if (retryAfter === null) return undefined;
  const seconds = /^\d+$/.test(retryAfter) ? Number(retryAfter) : (Date.parse(retryAfter) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** Throws unless the reply has the file or a part of it. */
export function requireData(reply: Reply, file: string): void {
  const { status } = reply;
  if (status === 200 || status === 203 || status === 206) return;
  reply.cancel();
  if (status === 404 || status === 410)
    throw new FunError("NOT_FOUND", `no such file on the server (${status})`, { file });
  const why = status === 401 || status === 403 ? "refuses access" : "does not send the file";
  throw new FunError("IO", `the server ${why} (${status})`, { file });
}

export function isCompressed({ headers }: Reply): boolean {
  return (headers.get("Content-Encoding") ?? "identity") !== "identity";
}

/** The bytes in the body, if the server states them. */
export function lengthOf(reply: Reply): number | undefined {
  const length = reply.headers.get("Content-Length");
  return length !== null && /^\d+$/.test(length) && !isCompressed(reply) ? Number(length) : undefined;
}

/** Where a partial body starts, and the size of the file. A page sees them only if the server exposes the header. */
export function rangeOf({ headers }: Reply): { start: number; size: number | undefined } | undefined {
  const match = /^bytes[ =]\s*(\d+)-\d+\/(\d+|\*)$/i.exec(headers.get("Content-Range") ?? "");
  return match ? { start: Number(match[1]), size: match[2] === "*" ? undefined : Number(match[2]) } : undefined;
}
