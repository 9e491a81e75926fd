import type { Resolution, ResolverContext } from "@funtools-ts/core";
import { loadViews } from "./load.js";
import { isCompound } from "./name.js";
import { override, specsOf } from "./spec.js";
import type { ViewOptions } from "./types.js";

export async function resolveView(name: string, options: ViewOptions, context: ResolverContext): Promise<Resolution> {
  const { stored, typed } = specsOf(name, await loadViews(options, context.host), context);
  const spec = override(stored, typed);
  if (!isCompound(spec.file)) return { spec };

  const list = await context.host.open(spec.file);
  const extensions = [list.primaryHeader && { kind: "other" as const, header: list.primaryHeader }, list.extension];
  return {
    spec: override(list.spec, spec),
    dataset: {
      first: list.primaryHeader ? 0 : 1,
      extension: async (index) => extensions[index],
      defaultExtension: async () => 1,
      keep: () => list.keep(),
      close: () => list.close(),
    },
  };
}
