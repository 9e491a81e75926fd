import { FunError, redactName, redactText } from "../errors.js";
import type { ByteStream, Input } from "../model/handle.js";
import type { Host, Permission, Screen, StoragePlugin } from "../model/plugin.js";
import type { Sink, SinkOptions, Source } from "../model/source.js";
import type { ToolkitOptions } from "../model/toolkit.js";
import { blobSource, bytesSource } from "../sources/bytes.js";
import type { FileSystem, Platform } from "./setup.js";

const FORBIDDEN: Readonly<Record<Permission, string>> = {
  env: "environment variables",
  stdio: "standard input and output",
  pipe: "commands",
  socket: "sockets",
  url: "URLs in strings",
};

const MOST_REMEMBERED = 100;

export function isStream(input: unknown): input is ByteStream {
  return "getReader" in Object(input) || Symbol.asyncIterator in Object(input);
}

async function isGzip(source: Source): Promise<boolean> {
  const head = new Uint8Array(4);
  await source.read(head, 0);
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8 && head[3] < 0x20;
}

/** The one place where names become bytes, so the one place where permissions and confinement are enforced. */
export class Access {
  /** The latest names that held a secret. A message does not show where a command in it ends. */
  private secretNames: string[] = [];

  constructor(
    private readonly platform: Platform,
    private readonly storages: readonly StoragePlugin[],
    private readonly options: ToolkitOptions,
  ) {}

  folder(): string {
    return this.platform.files?.folder(this.options.root) ?? "/";
  }

  env(name: string): string | undefined {
    const { env } = this.options;
    if (env) return Object.hasOwn(env, name) ? env[name] : undefined;
    return this.allows("env") ? this.platform.env(name) : undefined;
  }

  /** Replaces `$VAR` and `${VAR}` where the variable is set. A command is left to its shell, and a URL as it is. */
  expand(name: string): string {
    if (/^(pipe:|https?:\/\/)/i.test(name)) return name;
    return name.replace(
      /\$(?:(\w+)|\{(\w+)\})/g,
      (all, bare?: string, braced?: string) => this.env(bare ?? braced ?? "") ?? all,
    );
  }

  /** The name with its variables expanded, unless it is literal. If that is an address, `screen` sees it first. */
  screened(name: string, screen: Screen | undefined, literal = false): string {
    const target = literal ? name : this.expand(name);
    const storage = screen && this.storageOf(target, "read", false);
    if (storage && storage.permission !== "stdio") screen(target, name);
    return target;
  }

  /** A message without the secrets of any name in it. */
  redact(message: string): string {
    const longestFirst = this.secretNames.toSorted((a, b) => b.length - a.length);
    return redactText(longestFirst.reduce((text, name) => text.replaceAll(name, () => redactName(name)), message));
  }

  exists(name: string): boolean {
    try {
      return this.platform.files?.exists(this.path(name)) ?? false;
    } catch {
      return false;
    }
  }

  isSameFile(name: string, other: string): boolean {
    const isFile = (one: string): boolean =>
      this.holdsBytes(one) && !this.storageOf(one, "read", true) && !this.storageOf(one, "write", true);
    return isFile(name) && isFile(other) && this.files(name).isSame(this.path(name), this.path(other));
  }

  /** Whether a name is that of a regular file that is not empty. */
  holdsBytes(name: string): boolean {
    return this.exists(name) && this.files(name).holdsBytes(this.path(name));
  }

  /** The decompressed bytes of an input. `typed` says that the user wrote the name. */
  async source(input: Input, host: Host, typed: boolean): Promise<Source> {
    const stored = await this.storedSource(input, host, typed);
    try {
      if (!(await isGzip(stored))) return stored;
      const isFile = typeof input === "string" && this.exists(input);
      return await (await import("./gzip.js")).gunzippedOnce(stored, host, this.platform, isFile ? this : undefined);
    } catch (error) {
      await stored.close();
      throw error;
    }
  }

  async sink(name: string, host: Host, options: SinkOptions, typed = true): Promise<Sink> {
    const { append = false } = options;
    const storage = this.storageOf(name, "write", typed);
    if (storage && !storage.create)
      throw new FunError("UNSUPPORTED", `${storage.name} cannot be written`, { file: name });
    if (storage?.create) return storage.create(name, host, { append });
    const files = this.files(name);
    const sink = await files.create(
      this.announced(name, append || options.lock ? "append" : "write"),
      name,
      host,
      options,
    );
    try {
      // What is added must be packed as the file is, whatever its name says.
      const old = append && this.holdsBytes(name) ? files.open(this.path(name), name, host) : undefined;
      try {
        if (!(old ? await isGzip(old) : /\.gz$/i.test(name))) return sink;
        return await (await import("./gzip.js")).gzipping(sink, old, host, this.platform, files);
      } finally {
        await old?.close();
      }
    } catch (error) {
      await sink.abort();
      throw error;
    }
  }

  private allows(permission: Permission): boolean {
    const { allow, root } = this.options;
    return allow === "all" || allow?.includes(permission) || (permission === "stdio" && root === undefined);
  }

  private files(name: string): FileSystem {
    if (this.platform.files) return this.platform.files;
    throw new FunError("UNSUPPORTED", "there is no file system here: give a File, a Blob, bytes or a URL", {
      file: name,
    });
  }

  private path(name: string): string {
    if (name === "" || name.includes("\0"))
      throw new FunError("BAD_ARGUMENT", `${JSON.stringify(name)} is no file name`);
    return this.options.root === undefined ? name : this.files(name).confine(name, this.options.root);
  }

  private announced(name: string, use: "read" | "write" | "append"): string {
    const path = this.path(name);
    this.options.onFile?.(path, use);
    return path;
  }

  private storageOf(name: string, mode: "read" | "write", typed: boolean): StoragePlugin | undefined {
    const storage = this.storages.find((plugin) => plugin.claims(name, mode));
    // A file such as "obs:12" is no socket.
    if (!storage || (storage.permission !== "stdio" && this.exists(name))) return undefined;
    const { permission } = storage;
    if (permission && !this.allows(permission)) {
      const message = `${FORBIDDEN[permission]} are not allowed: the toolkit needs allow: ["${permission}"]`;
      throw new FunError("FORBIDDEN", message, { file: name });
    }
    if (permission === "pipe" && !typed) {
      throw new FunError("FORBIDDEN", "a command runs only where it is typed, never from a file", { file: name });
    }
    if (redactName(name) !== name) {
      this.secretNames = [name, ...this.secretNames.slice(0, MOST_REMEMBERED - 1)];
    }
    return storage;
  }

  private async storedSource(input: Input, host: Host, typed: boolean): Promise<Source> {
    if (typeof input === "string") {
      return (
        this.storageOf(input, "read", typed)?.open(input, host) ??
        this.files(input).open(this.announced(input, "read"), input, host)
      );
    }
    if (isStream(input)) return (await import("../sources/incoming.js")).incomingSource(input, host);
    if (ArrayBuffer.isView(input))
      return bytesSource(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), "(bytes)");
    if ("byteLength" in input) return bytesSource(new Uint8Array(input), "(bytes)");
    if ("access" in input) return input;
    if (!("href" in input)) return blobSource(input);
    if (input.protocol === "file:") {
      const path = await this.files(input.href).pathOfUrl(input);
      return this.files(path).open(this.announced(path, "read"), path, host);
    }
    const storage = this.storages.find((plugin) => plugin.permission === "url" && plugin.claims(input.href, "read"));
    if (!storage) throw new FunError("UNSUPPORTED", `no plugin reads ${input.protocol} URLs`, { file: input.href });
    return storage.open(input.href, host);
  }
}
