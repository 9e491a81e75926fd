import { addressSpace } from "../engine/arenas.js";
import type { Job } from "../engine/job.js";
import type { Plugin } from "../model/plugin.js";
import type { Toolkit, ToolkitOptions } from "../model/toolkit.js";
import { buildToolkit } from "../toolkit.js";
import { freeAddressSpace } from "./file-source.js";
import { nodePlatform } from "./platform.js";

export * from "../exports.js";

export function createToolkit(plugins: readonly Plugin[], options: ToolkitOptions = {}): Toolkit {
  addressSpace.free = freeAddressSpace;
  return buildToolkit(nodePlatform, plugins, options);
}

export async function serveScans(plugins: readonly Plugin[]): Promise<void> {
  addressSpace.free = freeAddressSpace;
  const [{ parentPort }, { default: events }] = await Promise.all([
    import("node:worker_threads"),
    import("node:events"),
  ]);
  for await (const [job] of (parentPort ? events.on(parentPort, "message") : []) as AsyncIterable<[Job]>) {
    if ("crew" in job) (await import("../engine/crew.js")).serveCrew(job.crew);
    else await (await import("./serve.js")).serveJob(nodePlatform, plugins, job);
  }
}
