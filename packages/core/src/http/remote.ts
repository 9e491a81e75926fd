import { FunError } from "../errors.js";
import { type Client, lengthOf, type Reply, rangeOf, requireData } from "./request.js";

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
