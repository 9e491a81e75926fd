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
  const job = (await import("node:worker_threads")).workerData as ScanJob;
  await (await import("../threads/serve.js")).serveJob(nodePlatform, plugins, job);
}
