import type { Handle } from "../handle-types.js";
import type { Source } from "../io/types.js";
import type { Spec } from "../spec/spec.js";
import type { TallyMemory } from "../tally/counter.js";
import type { ToolkitOptions } from "../toolkit-types.js";
import type { RingPlan } from "./ring.js";
import type { Threads } from "./start.js";

/** What a worker needs to open the same table and to take ranges of a scan. */
export interface ScanJob {
  readonly spec: Spec;
  readonly format: string;
  readonly filterPlugin: string | undefined;
  readonly options: Pick<ToolkitOptions, "allow" | "root" | "env" | "limits">;
  /** The files that the table and its filter were read from. A worker that sees any other takes no part. */
  readonly stamps: readonly string[];
  readonly work: Work;
}

/** Filter ranges and hand their rows over, or count them. */
export type Work = { readonly ring: RingPlan } | { readonly tally: TallyMemory };

/** The workers of one scan. */
export interface Workers {
  /** Gives the first `count` of them their job. */
  send(job: ScanJob, count: number): void;
  /** Resolves after the event loop has had a turn, and rejects if a worker has died. */
  check(): Promise<void>;
  stop(): void;
}

/** The stamp of an input that a worker could not open again. */
export const UNREPEATABLE = "";

export function stampOf({ name, size, modified, access }: Source): string {
  return access === "once" || modified === undefined ? UNREPEATABLE : `${name} ${size} ${modified}`;
}

/** The key of a handle's method that gives a `Pass`, which is no part of the public interface. */
export const PASS = Symbol();

/** What a reduction scans, and the threads that may share the scan. */
export interface Pass {
  readonly handle: Handle;
  readonly threads?: () => Promise<Threads | undefined>;
}
