import type { Fetch } from "./http/request.js";
import type { Scratch, Source, Sink, SinkOptions, ByteWriter } from "./io/types.js";
import type { StoragePlugin, Host } from "./plugin.js";
import type { Workers } from "./threads/job.js";

/** What differs between Node and a browser. */
export interface Platform {
  /** Undefined where there is no file system. */
  readonly files?: FileSystem;
  readonly storages: readonly StoragePlugin[];
  /** Undefined where there are no workers. */
  readonly threads?: {
    cores(): Promise<number>;
    /** As many as the limits of the process have room for, the caller's included. */
    most(): Promise<number>;
    start(script: string | URL, count: number): Promise<Workers>;
  };
  env(name: string): string | undefined;
  scratch(): Scratch;
  /** In place of the standard `fetch`. */
  readonly fetch?: Fetch;
  /** `onTrailing` is called if other bytes follow the last member. */
  gunzip(chunks: AsyncIterable<Uint8Array>, onTrailing?: () => void): AsyncIterable<Uint8Array>;
}

export interface FileSystem {
  pathOfUrl(url: URL): Promise<string>;
  /** The path to use for a name, which must lie in `root`. */
  confine(name: string, root: string): string;
  /** The absolute path of `root`, or else of the current folder. */
  folder(root: string | undefined): string;
  exists(path: string): boolean;
  /** Whether a path that exists is a regular file that is not empty. */
  holdsBytes(path: string): boolean;
  /** Whether two paths that exist lead to one file. */
  isSame(path: string, other: string): boolean;
  /** `name` is for messages. */
  open(path: string, name: string, host: Host): Source;
  create(path: string, name: string, host: Host, options: SinkOptions): Promise<Sink>;
  gzip(writer: ByteWriter): Promise<ByteWriter>;
}
