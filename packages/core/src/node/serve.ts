import type { ScanJob } from "../engine/job.js";
import { isFunError } from "../errors.js";
import type { Plugin } from "../model/plugin.js";
import { open } from "../open/opener.js";
import { type Platform, setUp } from "../open/setup.js";

/** A worker's part in a scan. If it cannot open the very same table and filter, it leaves the work to the others. */
export async function serveJob(platform: Platform, plugins: readonly Plugin[], job: ScanJob): Promise<void> {
  let warnings = 0;
  const setup = setUp(platform, plugins, { ...job.options, onWarning: () => warnings++ });
  const fileVersions: string[] = [];
  const handle = await open(setup, job.spec, { literal: true }, { depth: 0, typed: false, fileVersions }).catch(
    (error: unknown) => {
      if (!isFunError(error)) throw error;
    },
  );
  if (!handle) return;
  try {
    const sameFiles = fileVersions.every((version) => job.fileVersions.includes(version));
    if (handle.format !== job.format || setup.filters.at(0)?.name !== job.filterPlugin || !sameFiles) return;
    const { work } = job;
    if ("count" in work)
      await (await import("../engine/compiled-count.js")).serveCount(handle, work.count, () => warnings);
    else await (await import("../engine/ring.js")).serveRing(handle, work.ring, () => warnings);
  } finally {
    await handle.close();
  }
}
