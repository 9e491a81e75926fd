import type { Handle, Input, OpenOptions } from "./handle-types.js";
import type { Sink, SinkOptions } from "./io/types.js";
import type { Limits } from "./limits.js";
import type { CreateOptions, Output, Target } from "./output/types.js";
import type { Host, Permission } from "./plugin.js";
import type { Spec } from "./spec/spec.js";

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
  readonly sink: (name: string, options?: SinkOptions) => Promise<Sink>;
  /** What plugins are given. */
  readonly host: Host;
}
