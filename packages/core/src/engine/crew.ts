// Calls of one compiled loop that any thread may run. Each works in its own part of a shared memory, so the results do
// not depend on who ran it.

import type { Host } from "../model/plugin.js";
import { instantiate, type Kernel, moduleOf, newMemory, type Routine } from "./assembler.js";
import { HELPERS, type HelperSource, type Workers } from "./job.js";

/** What a worker needs to join. It is plain data. */
export interface CrewPlan {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly queue: Int32Array;
}

/** The counters at the start of the queue. */
const [POSTED, CLAIMED, FIRST_SLOT] = [0, 1, 2];
/** A slot holds the number of its last finished call plus 1, whether that trapped, its result, and the parameters. */
const [FINISHED, TRAPPED, RESULT, PARAMETERS, SLOT_WORDS] = [0, 1, 2, 3, 16];
/** The most calls that may be open at once. */
const MOST_CALLS = 16;

const slotOf = (call: number): number => FIRST_SLOT + SLOT_WORDS * (call % MOST_CALLS);

function run(queue: Int32Array, kernel: Kernel, call: number): number {
  return kernel(...queue.subarray(slotOf(call) + PARAMETERS, slotOf(call) + SLOT_WORDS));
}

/** Runs the oldest call that nobody has, and says whether there was one. */
function runNext(queue: Int32Array, kernel: Kernel): boolean {
  const call = Atomics.load(queue, CLAIMED);
  if (call >= Atomics.load(queue, POSTED)) return false;
  if (Atomics.compareExchange(queue, CLAIMED, call, call + 1) !== call) return true;
  const slot = slotOf(call);
  try {
    queue[slot + RESULT] = run(queue, kernel, call);
    queue[slot + TRAPPED] = 0;
  } catch {
    queue[slot + TRAPPED] = 1;
  }
  Atomics.store(queue, slot + FINISHED, call + 1);
  Atomics.notify(queue, slot + FINISHED);
  return true;
}

export class Crew {
  constructor(
    readonly memory: WebAssembly.Memory,
    /** For a call on this thread, at once. */
    readonly kernel: Kernel,
    private readonly queue: Int32Array,
    private readonly workers: Workers | undefined,
  ) {}

  /** Queues a call, and gives its number. Its part of the memory must stay untouched until `result` has given that. */
  post(...parameters: number[]): number {
    const { queue } = this;
    const call = queue[POSTED];
    queue.set(parameters, slotOf(call) + PARAMETERS);
    Atomics.store(queue, POSTED, call + 1);
    // Waking a worker takes long, so it gets two calls at once.
    if (call > Atomics.load(queue, CLAIMED)) Atomics.notify(queue, POSTED, 1);
    return call;
  }

  /** Works on the queue until this call is done. */
  async result(call: number): Promise<number> {
    const [{ queue, kernel }, slot] = [this, slotOf(call)];
    for (let last; (last = Atomics.load(queue, slot + FINISHED)) !== call + 1; ) {
      if (runNext(queue, kernel)) continue;
      if (Atomics.wait(queue, slot + FINISHED, last, 20) === "timed-out") await this.workers?.check();
    }
    // Only this thread can report it.
    return queue[slot + TRAPPED] ? run(queue, kernel, call) : queue[slot + RESULT];
  }

  stop(): void {
    this.workers?.stop();
  }
}

interface CrewRequest {
  readonly host: Pick<Host, "limits"> & { readonly [HELPERS]?: HelperSource | undefined };
  readonly routine: Routine;
  readonly memoryBytes: number;
  /** The size of a plain table whose scan takes as long as the work. A small one starts no worker. */
  readonly workBytes: number;
  /** The most workers that the calls can keep busy. */
  readonly most: number;
}

/** Undefined if the loop cannot be compiled here. The caller stops it. */
export async function newCrew({ host, routine, memoryBytes, workBytes, most }: CrewRequest): Promise<Crew | undefined> {
  const helpers = await host[HELPERS]?.(workBytes);
  const memory = newMemory(memoryBytes, helpers !== undefined);
  const module = memory && moduleOf(routine, memory);
  if (!module) return undefined;
  const bytes = 4 * (FIRST_SLOT + SLOT_WORDS * MOST_CALLS);
  const queue = new Int32Array(helpers ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
  const count = Math.min(most, (helpers?.count ?? 1) - 1);
  const workers = await helpers?.launch(count);
  workers?.send({ crew: { module, memory, queue } }, count);
  return new Crew(memory, instantiate(module, memory), queue, workers);
}

/** A worker's part, which lasts until the worker is stopped. */
export function serveCrew({ module, memory, queue }: CrewPlan): never {
  const kernel = instantiate(module, memory);
  for (;;) {
    const posted = Atomics.load(queue, POSTED);
    if (!runNext(queue, kernel)) Atomics.wait(queue, POSTED, posted);
  }
}
