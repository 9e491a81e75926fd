import { createHash } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import lockfile from "proper-lockfile";
import { FunError } from "../errors.js";
import { attempt, codeOf } from "./descriptor.js";

/** A holder renews its lock each second, so one of this age is that of a process that was killed. */
const STALE_MILLISECONDS = 15_000;

// The library would have this signal end the process, where a write past `ulimit -f` is to be an error.
process.on("SIGXFSZ", () => undefined);

/** How far this program has come with each file that it has locked. */
const holders = new Map<string, () => unknown>();

function tryLock(path: string, stale: number): (() => void) | undefined {
  try {
    // A holder that lost its lock finds out when it sees that the file has changed.
    const options = { lockfilePath: path, realpath: false, stale, update: 1000, onCompromised: () => undefined };
    return lockfile.lockSync(path, options);
  } catch (error) {
    if (codeOf(error) === "ELOCKED") return undefined;
    throw error;
  }
}

/** One waiter at a time may break a stale lock, or the second would remove the one that the first has just made. */
function breakStale(path: string): (() => void) | undefined {
  if (lockfile.checkSync(path, { lockfilePath: path, realpath: false, stale: STALE_MILLISECONDS })) return undefined;
  const leave = tryLock(`${path}-break`, STALE_MILLISECONDS);
  try {
    return leave && tryLock(path, STALE_MILLISECONDS);
  } finally {
    leave?.();
  }
}

/** Waits for the turn to change a file, and gives the call that ends it. `progress` changes as the holder works. */
export async function lock(target: string, name: string, progress: () => unknown): Promise<() => void> {
  const base = basename(target);
  const short = Buffer.byteLength(base) < 200 ? base : createHash("sha256").update(base).digest("hex");
  const path = join(dirname(target), `.${short}.lock`);
  for (let seen: unknown, since = Date.now(); ; await sleep(10 + 30 * Math.random())) {
    const holder = holders.get(path);
    if (holder) {
      // The program may be waiting for this very call before it closes the other output.
      if (holder() !== seen) [seen, since] = [holder(), Date.now()];
      if (Date.now() - since < STALE_MILLISECONDS) continue;
      throw new FunError("BAD_STATE", "this program is adding to the file already: close that output first", {
        file: name,
      });
    }
    const release = attempt("write", name, () => tryLock(path, Infinity) ?? breakStale(path));
    since = Date.now();
    if (!release) continue;
    holders.set(path, progress);
    return () => {
      holders.delete(path);
      try {
        release();
      } catch {
        // It was broken, or it will grow stale.
      }
    };
  }
}
