import type { TaskOptions, Toolkit } from "@funtools-ts/core";

export interface BatchOptions extends TaskOptions {
  /** A table, with a filter if wanted, or a plain list of names, which is the column `file`. */
  readonly manifest: string;
  /** Keeps what is done. It is made if need be. */
  readonly folder: string;
  /** The words of one of our commands, in which `{column}` takes the row's value. */
  readonly command: readonly string[];
  /** A table of any format that gets the CSV which the rows print. */
  readonly gather?: string | undefined;
  /** Workers: by default one for each core, or on Slurm for each core of a task. */
  readonly jobs?: number | undefined;
  /** Seconds after which a row is stopped. */
  readonly timeout?: number | undefined;
  readonly slurm?: boolean | SlurmOptions | undefined;
  /** The path of `fun`. By default that of `@funtools-ts/cli` for the current folder, or else the one on PATH. */
  readonly program?: string | undefined;
  /** Modules that every worker and job loads, as with `--plugin`. */
  readonly plugins?: readonly string[] | undefined;
  /** Reads the manifest and writes the gathered table. */
  readonly toolkit?: Toolkit | undefined;
  /** Without `gather`, it gets what the rows printed, in the manifest's order, once all have run. */
  readonly onOutput?: ((bytes: Uint8Array) => void) | undefined;
  /** Gets each line that a row printed on stderr though it did not fail. By default `console.warn`. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

export interface SlurmOptions {
  /** Words for sbatch, or one text with the quotes of a shell. */
  readonly sbatch?: string | readonly string[] | undefined;
  /** Rows in a task: by default the square root of their number. It grows if the cluster allows too few tasks. */
  readonly chunk?: number | undefined;
  /** Return once the jobs are submitted. */
  readonly detach?: boolean | undefined;
}

export interface RowFailure {
  /** From 1, among the rows that pass the manifest's filter. */
  readonly row: number;
  readonly cause: string;
}

/** `done`, `running`, `failed` and `waiting` add up to `rows`. */
export interface BatchStatus {
  readonly rows: number;
  readonly done: number;
  readonly running: number;
  readonly failed: number;
  /** Not started, or cut short. */
  readonly waiting: number;
  /** Whether a driver or a job is at work. */
  readonly active: boolean;
  /** Slurm's numbers for the jobs that are queued or running. */
  readonly jobs: readonly string[];
  /** The first ten. `failures.csv` in the folder has all. */
  readonly failures: readonly RowFailure[];
}

export interface BatchResult extends BatchStatus {
  /** The rows that an earlier run had done. */
  readonly kept: number;
}
