// The work folder, whose layout the manual's page on many files describes.

import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { FunError, isFunError } from "@funtools-ts/core";
import { readJson, writeJson } from "./files.js";

const MARK = { format: "funtools-batch", version: 1 };
const FOLDERS = ["results", "runs", "running"];

/** What one run was asked for. It is written last, so a run that has it has its rows too. */
export interface Plan {
  readonly columns: readonly string[];
  /** For each column, whether all its cells are empty or read back the same as numbers. */
  readonly numeric: readonly boolean[];
  readonly rows: number;
  readonly kept: number;
  /** The lines of `todo.jsonl`. */
  readonly todo: number;
}

/** A line of `rows.jsonl`. A row with no key cannot run, for the reason given. */
export interface PlannedRow {
  readonly cells: readonly string[];
  readonly key?: string;
  /** The result of an earlier run stands. */
  readonly kept?: true;
  readonly refused?: string;
}

/** A line of `todo.jsonl`. */
export interface Work {
  readonly row: number;
  readonly key: string;
  readonly words: readonly string[];
}

type RunFile = `${"plan" | "job" | "slurm" | "outcome"}.json` | `${"rows" | "todo"}.jsonl` | "logs" | "scratch";

/** One call of the driver. Runs are numbered, so that no clock decides which result is the later. */
export class Run {
  constructor(
    readonly folder: Folder,
    readonly number: number,
  ) {}

  get plan(): Plan {
    return readJson(this.path("plan.json")) as Plan;
  }

  path(file: RunFile): string {
    return this.folder.path("runs", String(this.number), file);
  }

  /** The path for a file that is needed only for a moment. */
  scratch(name: string): string {
    mkdirSync(this.path("scratch"), { recursive: true });
    return join(this.path("scratch"), name);
  }

  clearScratch(): void {
    rmSync(this.path("scratch"), { recursive: true, force: true });
  }
}

export class Folder {
  private readonly root: string;

  private constructor(readonly name: string) {
    this.root = resolve(name);
  }

  static open(name: string): Folder {
    const folder = new Folder(name);
    const mark = readJson(folder.path("batch.json")) as Partial<typeof MARK> | null | undefined;
    if (mark?.format !== MARK.format) throw new FunError("NOT_FOUND", "it is no folder of fun batch", { file: name });
    if (mark.version !== MARK.version) {
      const message = `its layout has version ${mark.version}, and this release knows ${MARK.version}: use a newer one`;
      throw new FunError("UNSUPPORTED", message, { file: name });
    }
    return folder;
  }

  static create(name: string): Folder {
    if (name === "") throw new FunError("BAD_ARGUMENT", "the name of the work folder is empty");
    const folder = new Folder(name);
    mkdirSync(folder.root, { recursive: true });
    const taken = [...FOLDERS, "failures.csv"].find((entry) => existsSync(folder.path(entry)));
    if (!existsSync(folder.path("batch.json"))) {
      const message = `it has a ${taken} that fun batch did not make: give another folder`;
      if (taken) throw new FunError("BAD_ARGUMENT", message, { file: name });
      writeJson(folder.path("batch.json"), MARK);
    }
    Folder.open(name);
    for (const entry of FOLDERS) mkdirSync(folder.path(entry), { recursive: true });
    return folder;
  }

  path(...parts: string[]): string {
    return join(this.root, ...parts);
  }

  list(part: string): string[] {
    return existsSync(this.path(part)) ? readdirSync(this.path(part)) : [];
  }

  latestRun(): Run | undefined {
    return this.runs().findLast((run) => existsSync(run.path("plan.json")));
  }

  newRun(): Run {
    const names = [...this.list("runs"), ...this.list("results")];
    const last = names.reduce((most, name) => Math.max(most, Number.parseInt(name, 10) || 0), 0);
    mkdirSync(this.path("runs", String(last + 1)));
    return new Run(this, last + 1);
  }

  /** Removes the plans and logs of all other runs. Their results stay. */
  keepOnly(run: Run | undefined): void {
    for (const { number } of this.runs())
      if (number !== run?.number) rmSync(this.path("runs", String(number)), { recursive: true, force: true });
  }

  private runs(): Run[] {
    const numbers = this.list("runs").flatMap((name) => (/^\d+$/.test(name) ? Number(name) : []));
    return numbers.sort((a, b) => a - b).map((number) => new Run(this, number));
  }
}

/** Gives the errors of the system, and of a damaged file, the folder's name. */
export async function inFolder<T>(name: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if (isFunError(cause) || !(cause instanceof Error)) throw cause;
    if (cause instanceof SyntaxError)
      throw new FunError("BAD_DATA", `a file of the folder is damaged: ${cause.message}`, { file: name, cause });
    if (!("syscall" in cause)) throw cause;
    throw new FunError("IO", `cannot use the folder: ${cause.message.replace(/^\w+: /, "")}`, { file: name, cause });
  }
}
