import { addressSpace } from "../engine/arenas.js";
import type { ScanJob } from "../engine/job.js";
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
  const [{ parentPort }, { serveJob }] = await Promise.all([import("node:worker_threads"), import("./serve.js")]);
  await serveJob(nodePlatform, plugins, await new Promise<ScanJob>((resolve) => parentPort?.once("message", resolve)));
}
