// Who is at work in a folder. Each process keeps a file that says so, which a kill leaves behind to be seen through.

import { randomUUID } from "node:crypto";
import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { FunError } from "@funtools-ts/core";
import type { Folder } from "./folder.js";

const TICK_MILLISECONDS = 200;
const RENEW_MILLISECONDS = 5000;
/** A process on another machine is taken for dead after this silence. */
const STALE_MILLISECONDS = 90_000;
const TRIES = 5;

interface Note {
  readonly role: "driver" | "task";
  readonly host: string;
  readonly pid: number;
  readonly started: string | undefined;
  /** The keys of the rows that it is running. */
  readonly keys: readonly string[];
}

/** When a process started, which tells it from a later one of the same number. Only Linux says. */
function startOf(pid: number): string | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

function isAlive({ host, pid, started }: Note, path: string): boolean {
  if (host !== hostname()) return Date.now() - statSync(path).mtimeMs < STALE_MILLISECONDS;
  if (started !== undefined) return startOf(pid) === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** The notes of the living. `sweep` removes the others. */
export function present(folder: Folder, sweep = false): (Note & { readonly path: string })[] {
  return folder.list("running").flatMap((name) => {
    if (!name.endsWith(".json")) return [];
    const path = folder.path("running", name);
    try {
      const note = JSON.parse(readFileSync(path, "utf8")) as Note;
      if (isAlive(note, path)) return { ...note, path };
    } catch {
      // It has just left, or its machine went down as it wrote.
    }
    if (sweep) rmSync(path, { force: true });
    return [];
  });
}

export class Presence {
  readonly keys = new Set<string>();
  private readonly path: string;
  private readonly self: Omit<Note, "keys">;
  private readonly timer: NodeJS.Timeout;
  private written = { text: "", time: 0 };

  constructor(folder: Folder, role: Note["role"]) {
    this.path = folder.path("running", `${randomUUID()}.json`);
    this.self = { role, host: hostname(), pid: process.pid, started: startOf(process.pid) };
    this.write();
    this.timer = setInterval(this.renew, TICK_MILLISECONDS).unref();
    process.on("exit", this.leave);
  }

  /** Makes this the folder's one driver. Each announces itself before it looks, so two cannot both find it free. */
  static async ofDriver(folder: Folder): Promise<Presence> {
    for (let tries = 1; ; tries++) {
      const own = new Presence(folder, "driver");
      const other = present(folder, true).find(({ role, path }) => role === "driver" && path !== own.path);
      if (!other) return own;
      own.leave();
      const message = `another fun batch is at work here (process ${other.pid} on ${other.host}): wait for it, or stop it`;
      if (tries === TRIES) throw new FunError("BAD_STATE", message, { file: folder.name });
      await sleep(100 * Math.random());
    }
  }

  private readonly renew = (): void => {
    try {
      this.write();
    } catch {
      // A disk that is full stops the run where a result is written.
    }
  };

  readonly leave = (): void => {
    clearInterval(this.timer);
    process.off("exit", this.leave);
    rmSync(this.path, { force: true });
  };

  private write(): void {
    const text = JSON.stringify({ ...this.self, keys: [...this.keys] } satisfies Note);
    if (text === this.written.text && Date.now() - this.written.time < RENEW_MILLISECONDS) return;
    writeFileSync(`${this.path}.tmp`, text);
    renameSync(`${this.path}.tmp`, this.path);
    this.written = { text, time: Date.now() };
  }
}
