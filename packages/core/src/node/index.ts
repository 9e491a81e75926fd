import { freeAddressSpace } from "./limits.js";
import { nodePlatform } from "./platform.js";
import type { Plugin } from "../plugin.js";
import type { ScanJob } from "../threads/job.js";
import { buildToolkit } from "../toolkit.js";
import type { Toolkit, ToolkitOptions } from "../toolkit-types.js";
import { addressSpace } from "../wasm/arenas.js";

export * from "../exports.js";

export function createToolkit(plugins: readonly Plugin[], options: ToolkitOptions = {}): Toolkit {
  addressSpace.free = freeAddressSpace;
  return buildToolkit(nodePlatform, plugins, options);
}

export async function serveScans(plugins: readonly Plugin[]): Promise<void> {
  addressSpace.free = freeAddressSpace;
  const [{ parentPort }, { serveJob }] = await Promise.all([
    import("node:worker_threads"),
    import("../threads/serve.js"),
  ]);
  await serveJob(nodePlatform, plugins, await new Promise<ScanJob>((resolve) => parentPort?.once("message", resolve)));
}
