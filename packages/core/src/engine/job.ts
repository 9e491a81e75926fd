import type { Handle } from "../model/handle.js";
import type { Source } from "../model/source.js";
import type { Spec } from "../model/spec.js";
import type { ToolkitOptions } from "../model/toolkit.js";
import type { CountMemory } from "./compiled-count.js";
import type { CrewPlan } from "./crew.js";
import type { RingPlan } from "./ring.js";

/** What a worker needs to open the same table and to take ranges of a scan. */
export interface ScanJob {
  readonly spec: Spec;
  readonly format: string;
  readonly filterPlugin: string | undefined;
  readonly options: Pick<ToolkitOptions, "allow" | "root" | "env" | "limits">;
  /** The files that the table and its filter were read from. A worker that sees any other takes no part. */
  readonly fileVersions: readonly string[];
  readonly work: Work;
}

export type Job = ScanJob | { readonly crew: CrewPlan };

/** The threads that a toolkit has for some work. */
export interface Helpers {
  /** The caller's included. */
  readonly count: number;
  readonly launch: (workers: number) => Promise<Workers>;
}

/** Undefined unless work that takes as long as a scan of so many bytes is to be shared. */
export type HelperSource = (workBytes: number) => Promise<Helpers | undefined>;

/** The key of a host's `HelperSource`, which is no part of the public interface. */
export const HELPERS = Symbol();

/** Filter ranges and hand their rows over, or count them. */
export type Work = { readonly ring: RingPlan } | { readonly count: CountMemory };

/** The threads that may share a scan. */
export interface Threads {
  /** The caller's included. */
  readonly count: number;
  /** Starts the workers ahead of their job. */
  prepare(): Promise<void>;
  start(workers: number, work: Work): Promise<Workers>;
  /** Keeps workers whose job is done for the file's next. */
  rest(workers: Workers): void;
}

/** The workers of one scan. */
export interface Workers {
  /** Gives the first `count` of them their job. */
  send(job: Job, count: number): void;
  /** Resolves after the event loop has had a turn, and rejects if a worker has died. */
  check(): Promise<void>;
  stop(): void;
}

/** The version of an input that a worker could not open again. */
export const UNREPEATABLE = "";

export function fileVersionOf({ name, size, modified, access }: Source): string {
  return access === "once" || modified === undefined ? UNREPEATABLE : `${name} ${size} ${modified}`;
}

/** The key of a handle's method that gives a `Pass`, which is no part of the public interface. */
export const PASS = Symbol();

/** What a reduction scans, and the threads that may share the scan. */
export interface Pass {
  readonly handle: Handle;
  /** Whether a second scan costs no more than the first. */
  readonly mayRepeat?: boolean;
  readonly threads?: () => Promise<Threads | undefined>;
}
