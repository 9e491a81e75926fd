import { nodePlatform } from "./platform.js";
import type { Plugin } from "../plugin.js";
import type { ScanJob } from "../threads/job.js";
import { buildToolkit } from "../toolkit.js";
import type { Toolkit, ToolkitOptions } from "../toolkit-types.js";

export * from "../exports.js";

export function createToolkit(plugins: readonly Plugin[], options: ToolkitOptions = {}): Toolkit {
  return buildToolkit(nodePlatform, plugins, options);
}

export async function serveScans(plugins: readonly Plugin[]): Promise<void> {
  const [{ parentPort }, { serveJob }] = await Promise.all([
    import("node:worker_threads"),
    import("../threads/serve.js"),
  ]);
  await serveJob(nodePlatform, plugins, await new Promise<ScanJob>((resolve) => parentPort?.once("message", resolve)));
}
