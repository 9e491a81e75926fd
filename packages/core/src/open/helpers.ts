import type { Helpers } from "../engine/job.js";
import type { Setup } from "./setup.js";

const MINIMUM_BYTES = 2 ** 28;
const MOST_THREADS_BY_DEFAULT = 4;

/** The threads for work that takes as long as a scan of so many bytes, if the toolkit has them and that repays their start. */
export async function helpersFor({ options, platform }: Setup, workBytes: number): Promise<Helpers | undefined> {
  const [{ threads }, system] = [options, platform.threads];
  if (!threads || !system || !(workBytes >= (threads.minimumBytes ?? MINIMUM_BYTES))) return undefined;
  const asked = threads.count ?? Math.min(MOST_THREADS_BY_DEFAULT, await system.cores());
  const count = asked > 1 ? Math.min(asked, await system.most()) : 1;
  return count > 1 ? { count, launch: (workers) => system.start(threads, workers) } : undefined;
}
