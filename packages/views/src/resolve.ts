import { FunError, type Resolution, type ResolverContext, suggest } from "@funtools-ts/core";
import { loadViews, screenOf } from "./load.js";
import { isCompound } from "./name.js";
import { override, specsOf } from "./spec.js";
import type { ViewOptions } from "./types.js";

export async function resolveView(name: string, options: ViewOptions, context: ResolverContext): Promise<Resolution> {
  const views = await loadViews(options, context.host);
  const { match, stored, typed, expanded } = specsOf(name, views, context);
  const screen = screenOf(name, views, expanded);
  const spec = override(stored, typed);
  if (!match.file && /^(?!stdin$)\w[\w-]*$/i.test(spec.file) && !(await context.host.exists(spec.file))) {
    const known = views.rows.flatMap(({ view }) => view || []);
    const hint = known.includes(spec.file)
      ? `the view has none, so write v::${spec.file}:FILE`
      : suggest(spec.file, known);
    throw new FunError("NOT_FOUND", `no such ${known.includes(spec.file) ? "" : "view or "}file: ${hint}`, {
      file: name,
    });
  }
  if (!isCompound(spec.file)) return { spec, screen };

  const list = await context.host.open(spec.file, { screen });
  const extensions = [list.primaryHeader && { kind: "other" as const, header: list.primaryHeader }, list.extension];
  return {
    spec: override(list.spec, spec),
    screen,
    dataset: {
      first: list.primaryHeader ? 0 : 1,
      extension: async (index) => extensions[index],
      defaultExtension: async () => 1,
      keep: () => list.keep(),
      close: () => list.close(),
    },
  };
}
