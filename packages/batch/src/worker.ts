// A process that runs row after row. A thread would take the driver with it when it runs out of memory.

import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, ftruncateSync, openSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FunError } from "@funtools-ts/core";
import { PIECE_BYTES, Reader } from "./files.js";
import type { Outcome } from "./journal.js";

/** How workers are started, and how long a row may take. */
export interface WorkerOptions {
  readonly program: string;
  readonly plugins: readonly string[];
  readonly settings: Readonly<Record<string, string | undefined>>;
  readonly timeout?: number | undefined;
}

/** The time that a worker gets to remove its temporary files. */
const GRACE_MILLISECONDS = 1000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** A file with no name that stands for stdout or stderr, so it catches every way to print, in any amount. */
class Capture {
  readonly reader: Reader;

  constructor() {
    const path = join(tmpdir(), `funtools-${randomUUID()}`);
    this.reader = new Reader(openSync(path, "ax+", 0o600));
    unlinkSync(path);
  }

  get size(): number {
    return fstatSync(this.reader.descriptor).size;
  }

  lines(): string[] {
    this.reader.rewind();
    const text = Array.from(this.reader.pieces(PIECE_BYTES), (piece) => Buffer.from(piece).toString()).join("");
    return text.split("\n").filter((line) => line.trim() !== "");
  }

  clear(): void {
    if (this.size > 0) ftruncateSync(this.reader.descriptor);
    this.reader.rewind();
  }
}

export class Worker {
  readonly stdout = new Capture();
  readonly stderr = new Capture();
  private child: ChildProcess | undefined;
  private ended: Promise<void> = Promise.resolve();
  /** Takes the process's next message, or the way in which it ended. */
  private hear: (news: Outcome | string) => void = () => undefined;

  constructor(private readonly options: WorkerOptions) {}

  /** What the row printed is in `stdout` and `stderr` until the next one. */
  async run(words: readonly string[]): Promise<Outcome> {
    const { timeout, plugins } = this.options;
    if (!this.child) await this.start();
    this.stdout.clear();
    this.stderr.clear();
    const late = { cause: `it was stopped after ${timeout} s, the timeout` };
    const timer = timeout && setTimeout(() => this.hear(late), Math.min(1000 * timeout, LONGEST_TIMER));
    const at = words[0] === "fun" ? 2 : 1;
    this.child?.send(words.toSpliced(at, 0, ...plugins.map((name) => `--plugin=${name}`)), () => undefined);
    const news = await this.next();
    clearTimeout(timer);
    if (news === late) await this.stop();
    return typeof news === "string" ? { cause: `its worker ${this.lastWords(news)}` } : news;
  }

  async stop(): Promise<void> {
    const { child } = this;
    child?.kill("SIGTERM");
    const timer = setTimeout(() => child?.kill("SIGKILL"), GRACE_MILLISECONDS);
    await this.ended;
    clearTimeout(timer);
  }

  /** As `stop`, for a driver that is about to end, and whose event loop gets no further turn. */
  static abandon(workers: readonly Worker[]): void {
    for (const { child } of workers) child?.kill("SIGTERM");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, GRACE_MILLISECONDS / 4);
    for (const { child } of workers) child?.kill("SIGKILL");
  }

  async close(): Promise<void> {
    await this.stop();
    for (const { reader } of [this.stdout, this.stderr]) closeSync(reader.descriptor);
  }

  private next(): Promise<Outcome | string> {
    return new Promise((resolve) => (this.hear = resolve));
  }

  private lastWords(end: string): string {
    const lines = this.stderr.lines();
    const said = lines.find((line) => line.startsWith("FATAL")) ?? lines.at(-1);
    return said === undefined ? end : `${end}: ${said}`;
  }

  private async start(): Promise<void> {
    const { program, settings } = this.options;
    // One that was killed from outside as it started is no reason to give up.
    for (let tries = 1; ; tries++) {
      const child = spawn(process.execPath, [program, "batch-step", "worker"], {
        env: { FUN_THREADS: "1", ...process.env, ...settings },
        stdio: ["ignore", this.stdout.reader.descriptor, this.stderr.reader.descriptor, "ipc"],
      });
      this.child = child;
      child.on("message", (message) => this.hear(message as Outcome));
      this.ended = new Promise((resolve) => {
        const end = (how: string): void => {
          if (this.child !== child) return;
          this.child = undefined;
          this.hear(how);
          resolve();
        };
        child.on("error", ({ message }) => end(`failed: ${message}`));
        child.on("close", (status, signal) => end(signal ? `was killed by ${signal}` : `ended with status ${status}`));
      });
      const news = await this.next();
      if (typeof news !== "string") return;
      if (tries === 3) throw new FunError("IO", `cannot start a worker: it ${this.lastWords(news)}`);
    }
  }
}
