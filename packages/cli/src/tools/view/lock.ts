import { existsSync, lstatSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** No edit takes this long, so an older lock is that of a process that was killed. */
const STALE_MILLISECONDS = 30_000;
const RETRY_MILLISECONDS = 20;

/** Runs one edit of a file at a time, as the later of two would otherwise undo the earlier. */
export async function withLock(file: string, edit: () => Promise<void>): Promise<void> {
  const lock = `${existsSync(file) ? realpathSync(file) : file}.lock`;
  const release = (): void => rmSync(lock, { force: true });
  for (;;) {
    try {
      writeFileSync(lock, "", { flag: "wx" });
      break;
    } catch (error) {
      // The edit meets the same obstacle, and names it better.
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") return edit();
    }
    const since = lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - since) > STALE_MILLISECONDS) release();
    else await sleep(RETRY_MILLISECONDS);
  }
  process.on("exit", release);
  try {
    await edit();
  } finally {
    process.off("exit", release);
    release();
  }
}
