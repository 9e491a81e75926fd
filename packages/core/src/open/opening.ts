import { throwIfAborted } from "../errors.js";
import type { TaskOptions } from "../handle-types.js";
import type { Source } from "../io/types.js";

/** A call of `open`. A format may read a whole file in it, so until it ends every read shows progress and can be stopped. */
export class Opening {
  private task: TaskOptions | undefined;
  private readonly followers: AbortController[] = [];
  private readonly follow = (): void => this.followers.forEach((one) => one.abort());

  constructor({ signal, onProgress }: TaskOptions) {
    throwIfAborted(signal);
    this.task = (signal ?? onProgress) ? { signal, onProgress } : undefined;
    signal?.addEventListener("abort", this.follow);
  }

  /** Follows the caller's until the call ends. Each file gets its own, as Node warns of many listeners on one. */
  get signal(): AbortSignal | undefined {
    const given = this.task?.signal;
    return given?.aborted === false ? this.followers[this.followers.push(new AbortController()) - 1].signal : given;
  }

  watch(source: Source): Source {
    if (!this.task) return source;
    const { name, size, access, modified } = source;
    return {
      ...{ name, size, access, modified },
      read: (into, position) => (this.task ? read(source, into, position, this.task) : source.read(into, position)),
      keep: source.keep?.bind(source),
      verify: source.verify?.bind(source),
      close: () => source.close(),
    };
  }

  end(): void {
    this.task?.signal?.removeEventListener("abort", this.follow);
    this.task = undefined;
  }
}

async function read(source: Source, into: Uint8Array, position: number, task: TaskOptions): Promise<number> {
  throwIfAborted(task.signal);
  const length = await source.read(into, position);
  if (length > 0) task.onProgress?.({ done: position + length, total: source.size });
  return length;
}
