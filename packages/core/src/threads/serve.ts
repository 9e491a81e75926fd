import { isFunError } from "../errors.js";
import { open } from "../open/opener.js";
import type { Plugin } from "../plugin.js";
import { setUp } from "../open/setup.js";
import type { Platform } from "../platform.js";
import type { ScanJob } from "./job.js";

/** A worker's part in a scan. If it cannot open the very same table and filter, it leaves the work to the others. */
export async function serveJob(platform: Platform, plugins: readonly Plugin[], job: ScanJob): Promise<void> {
  let warnings = 0;
  const setup = setUp(platform, plugins, { ...job.options, onWarning: () => warnings++ });
  const stamps: string[] = [];
  const handle = await open(setup, job.spec, { literal: true }, { depth: 0, typed: false, stamps }).catch(
    (error: unknown) => {
      if (!isFunError(error)) throw error;
    },
  );
  if (!handle) return;
  try {
    const sameFiles = stamps.every((stamp) => job.stamps.includes(stamp));
    if (handle.format !== job.format || setup.filters.at(0)?.name !== job.filterPlugin || !sameFiles) return;
    const { work } = job;
    if ("tally" in work) await (await import("../tally/run.js")).serveTally(handle, work.tally, () => warnings);
    else await (await import("./scan.js")).serveRing(handle, work.ring, () => warnings);
  } finally {
    await handle.close();
  }
}
