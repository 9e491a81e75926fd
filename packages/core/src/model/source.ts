/** The bytes of an input. */
export interface Source {
  /** For messages. */
  readonly name: string;
  /** Known only for random access. */
  readonly size: number | undefined;
  /**
   * `random`: any read is cheap. `reopenable` (a gzip file): going back starts again. `once` (a pipe): going back is an
   * error, except within the first 64 KB or after `keep()`.
   */
  readonly access: "random" | "reopenable" | "once";
  /** When a file was last changed, in milliseconds. */
  readonly modified?: number | undefined;
  /** Fills `into` from `position`, and gives the number of bytes read, which is less only at the end. */
  read(into: Uint8Array, position: number): Promise<number>;
  /** Spools a one-shot source from here on, so that it can be read again. With `again`, a reopenable one too. */
  keep?(again?: boolean): void;
  /** Reads to the end and fails if the producer did: a gzip checksum, a command's status. */
  verify?(): Promise<void>;
  close(): Promise<void>;
}

/** Bytes that can be written anywhere and read back. Gaps read as zeros. */
export interface Store {
  readonly size: number;
  /** Writes at `position`, by default the end. `bytes` may be reused once the promise resolves. */
  write(bytes: Uint8Array, position?: number): Promise<void>;
  read(into: Uint8Array, position: number): Promise<number>;
}

/** Temporary space, in memory while it is small. */
export interface Scratch extends Store {
  close(): Promise<void>;
}

export interface SinkOptions {
  readonly append?: boolean | undefined;
  /** Waits until no other such sink is open on the file, so that it can be read, edited and replaced. Appends always do. */
  readonly lock?: boolean | undefined;
  /** The file has no name until it is closed, so nothing is left however the process ends. Closing may cost a copy. */
  readonly nameless?: boolean | undefined;
}

/** An output that is written in full, and has yet to be put in place or discarded. */
export interface Finished {
  close(): Promise<void>;
  abort(): Promise<void>;
}

/** The bytes of an output. Nothing replaces the target until `close()`. In append mode position 0 is the old end. */
export interface Sink extends Store {
  readonly name: string;
  /** Whether earlier output stands before position 0. */
  readonly appending: boolean;
  /** Memory to make the next bytes in, which saves a copy when they are written. It lasts until the next call. */
  room?(length: number): Promise<Uint8Array | undefined>;
  /** Promises not to go back to what is written so far, so that a pipe can send it on. */
  settle(): Promise<void>;
  /** Does all of `close()` except to replace the target, and lets go of descriptors and buffers. */
  finish?(): Promise<Finished>;
  close(): Promise<void>;
  /** Discards the output, and leaves an older file as it was. */
  abort(): Promise<void>;
}

/** The part of Node's `Writable` that an output uses. A server's response is one. */
export interface NodeWritable {
  readonly destroyed: boolean;
  write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  end(done: () => void): unknown;
  destroy(error?: Error): unknown;
  on(event: "error" | "close", listener: (error?: unknown) => void): unknown;
}

/** Bytes that arrive in order. */
export interface ByteReader {
  /** Reads some bytes, and gives 0 only at the end. */
  read(into: Uint8Array): Promise<number>;
  close(): Promise<void>;
}

/** Bytes that leave in order. */
export interface ByteWriter {
  /** `bytes` may be reused once the promise resolves. */
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
  abort(): Promise<void>;
}
