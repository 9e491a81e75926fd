import { throwIfAborted } from "../errors.js";
import type { TaskOptions } from "../handle-types.js";
import type { Source } from "../io/types.js";

/** A call of `open`. A format may read a whole file in it, so until it ends every read shows progress and can be stopped. */
export class Opening {
  /** Follows the caller's signal until the call ends, as a later abort must leave the handle usable. */
  readonly signal: AbortSignal | undefined;
  private task: TaskOptions | undefined;
  private readonly unfollow: () => void;

  constructor({ signal, onProgress }: TaskOptions) {
    throwIfAborted(signal);
    this.task = (signal ?? onProgress) ? { signal, onProgress } : undefined;
    const own = signal && new AbortController();
    const follow = (): void => own?.abort(signal?.reason);
    signal?.addEventListener("abort", follow);
    this.unfollow = () => signal?.removeEventListener("abort", follow);
    this.signal = own?.signal;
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
    this.task = undefined;
    this.unfollow();
  }
}

async function read(source: Source, into: Uint8Array, position: number, task: TaskOptions): Promise<number> {
  throwIfAborted(task.signal);
  const length = await source.read(into, position);
  if (length > 0) task.onProgress?.({ done: position + length, total: source.size });
  return length;
}
