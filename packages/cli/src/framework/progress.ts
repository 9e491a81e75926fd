import { fstatSync } from "node:fs";
import type { Progress } from "@funtools-ts/core";
import type { SingleBar } from "cli-progress";

/** How long the work must run in silence before the bar shows. */
const QUIET_MILLISECONDS = 1000;

/** A bar on stderr, if that is a terminal. Nothing is loaded for quick work. */
export class ProgressBar {
  private quietSince = Date.now();
  private loading = false;
  private stdoutIsFile: boolean | undefined;
  private makeBar: ((format: string) => SingleBar) | undefined;
  private bar: SingleBar | undefined;
  private format = "";

  constructor(private readonly label: string) {}

  readonly update = (progress: Progress): void => this.show(progress, this.label, "rows");

  readonly opening = (progress: Progress): void => this.show(progress, `${this.label} opening`, "bytes");

  /** Takes the bar away, before anything else is printed. */
  readonly clear = (): void => {
    this.bar?.stop();
    this.bar = undefined;
    this.quietSince = Date.now();
  };

  /** The same before stdout is written, unless that is a file: a pipe may lead to the terminal too. */
  readonly clearForStdout = (): void => {
    if (!(this.stdoutIsFile ??= fstatSync(1).isFile())) this.clear();
  };

  private show({ done, total }: Progress, label: string, unit: string): void {
    if (Date.now() - this.quietSince < QUIET_MILLISECONDS) return;
    if (!this.makeBar) return void this.load();
    const format = `${label} ${total === undefined ? `{value} ${unit}` : "[{bar}] {percentage}%"}`;
    if (!this.bar || format !== this.format) {
      this.bar?.stop();
      this.bar = this.makeBar((this.format = format));
      this.bar.start(total ?? Number.MAX_SAFE_INTEGER, done);
    }
    this.bar.setTotal(total ?? Number.MAX_SAFE_INTEGER);
    this.bar.update(done);
  }

  private async load(): Promise<void> {
    if (this.loading) return;
    this.loading = true;
    if (!(await import("node:tty")).isatty(2) || process.env.TERM === "dumb") return;
    const { SingleBar } = (await import("cli-progress")).default;
    // With `linewrap` it changes no mode of the terminal, so a killed run leaves none behind.
    this.makeBar = (format) => new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true });
  }
}
