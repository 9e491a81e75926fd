import type { Handle, Input, OpenOptions } from "./handle-types.js";
import type { ByteWriter, Scratch, Sink, Source } from "./io/types.js";
import type { Limits } from "./limits.js";
import type { CreateOptions, Output, Target } from "./output/types.js";
import type { Host, Permission, StoragePlugin } from "./plugin.js";
import type { Spec } from "./spec/spec.js";
import type { Workers } from "./threads/job.js";

export interface ToolkitOptions {
  /** What names may reach beyond files: by default nothing. */
  readonly allow?: readonly Permission[] | "all" | undefined;
  /** Confines all file access to this folder, from which relative names then count. Links may not lead out of it. */
  readonly root?: string | undefined;
  /** Variables to use in place of the process's environment. Giving them allows them. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Shares the scans of large tables on disk among threads, in Node. Results do not depend on their number. */
  readonly threads?: ThreadOptions | undefined;
  /** By default `console.warn`. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

export interface ThreadOptions {
  /** A module that calls `serveScans` with the same plugins, such as `funtools-ts/worker`. */
  readonly worker: string | URL;
  /** Threads in all, the caller's included. By default one for each core, up to four. */
  readonly count?: number | undefined;
  /** Smaller tables never start a worker. By default 256 MB, below which starting one costs more than it saves. */
  readonly minimumBytes?: number | undefined;
}

export interface Toolkit {
  readonly open: (input: Input, options?: OpenOptions) => Promise<Handle>;
  readonly create: (target: Target, options?: CreateOptions) => Promise<Output>;
  /** Parses `file[...]`, with no resolver and no I/O. */
  readonly parse: (name: string) => Spec;
  /** The bytes of an output that is no table or image, with the same rules for names and the same safety. */
  readonly sink: (name: string, options?: { readonly append?: boolean }) => Promise<Sink>;
  /** What plugins are given. */
  readonly host: Host;
}

/** What differs between Node and a browser. */
export interface Platform {
  /** Undefined where there is no file system. */
  readonly files?: FileSystem;
  readonly storages: readonly StoragePlugin[];
  /** Undefined where there are no workers. */
  readonly threads?: {
    cores(): Promise<number>;
    start(script: string | URL, count: number): Promise<Workers>;
  };
  env(name: string): string | undefined;
  scratch(): Scratch;
  gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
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
  /** `name` is for messages. */
  open(path: string, name: string, host: Host): Source;
  create(path: string, name: string, host: Host, append: boolean): Sink;
  gzip(writer: ByteWriter): Promise<ByteWriter>;
}
