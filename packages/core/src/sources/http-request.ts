// Requests for one version of a file on a server.

import { FunError, inFile, isFunError, redactText, throwIfAborted, untilAborted } from "../errors.js";

/** A server that sends nothing for this long has failed. */
const IDLE_SECONDS = 60;
const RETRIED_STATUS = new Set([408, 425, 429, 500, 502, 503, 504]);

/** A failure that another try may get past, perhaps after a wait that the server asked for. */
export class TransientError extends Error {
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
  readonly headers: Pick<Headers, "get">;
  /** After redirects. */
  readonly url: string;
  /** The next part of the body, decoded if it was compressed in transit; undefined at its end. */
  next(): Promise<Uint8Array | undefined>;
  cancel(): void;
}

export type Fetch = (
  url: string,
  request: { readonly method: string; readonly headers: Record<string, string>; readonly signal: AbortSignal },
) => Promise<Reply>;

const standardFetch: Fetch = async (url, request) => {
  const response = await fetch(url, request);
  const reader = response.body?.getReader();
  return {
    status: response.status,
    headers: response.headers,
    url: response.url || url,
    next: async () => (await reader?.read())?.value,
    cancel: () => void reader?.cancel().catch(() => undefined),
  };
};

/** The requests for one file. */
export class Client {
  private readonly ending = new AbortController();
  readonly signal = this.ending.signal;

  constructor(
    readonly name: string,
    private readonly fetch = standardFetch,
  ) {}

  /** Ends every request and every wait, at once. */
  readonly close = (): void => this.ending.abort();

  /** One request. A broken connection, a silent server and a status that may pass are transient errors. */
  async request(url: string, { range, method = "GET" }: { range?: string; method?: string } = {}): Promise<Reply> {
    const controller = new AbortController();
    const watched = async <T>(step: () => Promise<T>): Promise<T> => {
      throwIfAborted(this.signal);
      const stop = (): void => controller.abort();
      const timer = setTimeout(stop, 1000 * IDLE_SECONDS);
      this.signal.addEventListener("abort", stop);
      try {
        return await untilAborted(step(), controller.signal);
      } catch (error) {
        throwIfAborted(this.signal);
        if (controller.signal.aborted) throw new TransientError(`no answer for ${IDLE_SECONDS} s`);
        if (isFunError(error)) throw inFile(error, this.name);
        const { message, cause } = error as Error;
        throw new TransientError((cause instanceof Error && cause.message) || message);
      } finally {
        clearTimeout(timer);
        this.signal.removeEventListener("abort", stop);
      }
    };
    // No other header is sent, as any would make a browser ask the server's leave first.
    const headers: Record<string, string> = range === undefined ? {} : { Range: `bytes=${range}` };
    const reply = await watched(() => this.fetch(url, { method, headers, signal: controller.signal }));
    if (RETRIED_STATUS.has(reply.status)) {
      reply.cancel();
      throw new TransientError(`the server answered ${reply.status}`, secondsOf(reply.headers.get("Retry-After")));
    }
    if (reply.status !== 501 || range === undefined) return { ...reply, next: () => watched(() => reply.next()) };
    reply.cancel();
    return this.request(url, { method });
  }
}

function secondsOf(retryAfter: string | null): number | undefined {
  if (retryAfter === null) return undefined;
  // One of HTTP's three forms of a date names no zone.
  const date = Date.parse(/GMT|UTC|Z$|[+-]\d\d:?\d\d$/.test(retryAfter) ? retryAfter : `${retryAfter} GMT`);
  const seconds = /^\d+(\.\d+)?$/.test(retryAfter) ? Number(retryAfter) : (date - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** Throws unless the reply has the file, or a part of it where one was asked for. */
export function requireData(reply: Reply, file: string, ranged: boolean): void {
  const { status } = reply;
  const [sent, range] = [[200, 203, 206].includes(status), rangeOf(reply)];
  const whole = range ? range.start === 0 && range.end === range.size : status !== 206;
  if (sent && (whole || (ranged && status === 206))) return;
  reply.cancel();
  if (sent) throw new FunError("IO", "the server sent a part of the file as if it were the whole", { file });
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

/** Where a partial body starts and ends, and the size of the file. A page sees them only if the server exposes the header. */
export function rangeOf({ headers }: Reply): { start: number; end: number; size: number | undefined } | undefined {
  const match = /^bytes[ =]\s*(\d+)-(\d+)\/(\d+|\*)$/i.exec(headers.get("Content-Range") ?? "");
  if (!match) return undefined;
  return { start: Number(match[1]), end: Number(match[2]) + 1, size: match[3] === "*" ? undefined : Number(match[3]) };
}

const MOST_IN_A_ROW = 4;
/** Also where each try brings a few bytes. */
const MOST_IN_ALL = 30;
const LONGEST_WAIT_SECONDS = 120;

/** Repeats the steps of one transfer that fail in passing, up to a limit. */
export class Retries {
  private inARow = 0;
  private inAll = 0;

  constructor(private readonly client: Client) {}

  /** New bytes have arrived. */
  progress(): void {
    this.inARow = 0;
  }

  /** Runs `attempt` again after each failure that may pass. */
  async run<T>(attempt: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof TransientError)) throw error;
        await this.waitAfter(error);
      }
    }
  }

  private async waitAfter(cause: TransientError): Promise<void> {
    const { name: file, signal } = this.client;
    const seconds = cause.seconds ?? 0.1 * 3 ** this.inARow;
    if (seconds > LONGEST_WAIT_SECONDS) {
      throw new FunError("IO", `${cause.message}, and asks to wait ${Math.ceil(seconds)} s`, { file, cause });
    }
    this.inAll++;
    if (++this.inARow > MOST_IN_A_ROW || this.inAll > MOST_IN_ALL) {
      throw new FunError("IO", `the transfer failed ${this.inAll} times: ${cause.message}`, { file, cause });
    }
    let timer: ReturnType<typeof setTimeout>;
    const waiting = new Promise((resolve) => (timer = setTimeout(resolve, 1000 * seconds)));
    await untilAborted(waiting, signal).finally(() => clearTimeout(timer));
  }
}

/** What tells one version of a file from another. */
interface Version {
  readonly tag: string | undefined;
  /** A strong tag vouches for every byte, while mirrors may each have their own date. */
  readonly strong: boolean;
  readonly date: string | undefined;
  readonly size: number | undefined;
}

/** One version of a file on a server: every later reply must be of the same version as the first. */
export class Remote {
  readonly name: string;
  private readonly version: Version;
  private url: string;

  constructor(
    readonly client: Client,
    first: Reply,
  ) {
    this.name = client.name;
    this.version = versionOf(first);
    this.url = first.url;
  }

  /** Whether a change that keeps the size would show. */
  get isStamped(): boolean {
    return (this.version.tag ?? this.version.date) !== undefined;
  }

  async get(range?: string): Promise<Reply> {
    const options = range === undefined ? {} : { range };
    let reply = await this.client.request(this.url, options);
    // The address that a redirect gave may be signed, and have expired.
    if (reply.status >= 400 && this.url !== this.name) {
      reply.cancel();
      reply = await this.client.request(this.name, options);
    }
    if (reply.status !== 416) requireData(reply, this.name, range !== undefined);
    const now = versionOf(reply);
    const differs = (key: keyof Version): boolean =>
      now[key] !== undefined && this.version[key] !== undefined && now[key] !== this.version[key];
    const dated = !(now.strong && this.version.strong);
    if (reply.status === 416 || differs("tag") || (dated && differs("date")) || differs("size")) {
      reply.cancel();
      throw this.changed();
    }
    this.url = reply.url;
    return reply;
  }

  changed(): FunError {
    return new FunError("IO", "the file changed on the server while it was being read", { file: this.name });
  }
}

function versionOf(reply: Reply): Version {
  return {
    // Servers mark the tag of a body that they compress in these two ways.
    tag: reply.headers.get("ETag")?.replace(/^W\/|-(gzip|br)(?="$)/g, ""),
    strong: reply.headers.get("ETag")?.startsWith("W/") === false,
    date: reply.headers.get("Last-Modified") ?? undefined,
    size: reply.status === 206 ? rangeOf(reply)?.size : lengthOf(reply),
  };
}
