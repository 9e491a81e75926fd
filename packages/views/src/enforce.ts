import {
  type Extension,
  FunError,
  type Handle,
  type Resolution,
  type ResolverContext,
  suggest,
} from "@funtools-ts/core";
import { loadViews, type Views } from "./load.js";
import { isCompound, isViewName, parseViewName, withoutBrackets } from "./name.js";
import { narrowTable } from "./narrow.js";
import { discreetly, discreetScan, redactedSpec } from "./redact.js";
import { screenOf } from "./screen.js";
import { override, specsOf } from "./spec.js";
import { isTemplate } from "./template.js";
import type { ViewOptions } from "./types.js";

/** Opens a named view as a file of one extension that holds nothing else, so that no request can reach past it. */
export async function openEnforced(name: string, options: ViewOptions, context: ResolverContext): Promise<Resolution> {
  const refuse = (message: string): never => {
    throw new FunError("FORBIDDEN", message, { file: name });
  };
  const views = await discreetly(name, () => loadViews(options, context.host));
  const named = views.rows.flatMap(({ view, file }) =>
    view && file?.trim() && !isTemplate(view) ? [view.trim()] : [],
  );
  const parts = isViewName(name) && !context.literal ? parseViewName(name) : undefined;
  const view = withoutBrackets(parts?.target ?? name);
  if (!parts || parts.list || !named.includes(view)) {
    refuse(`only named views can be opened, as v:NAME: ${suggest(view, named)}`);
  }
  // A mistake in the caller's own brackets is theirs to see.
  const typed = context.parse(parts?.target ?? name);
  if (typed.format) refuse(`a view's file cannot be read anew with ${typed.format.word}()`);
  const { spec, ...resolution } = await discreetly(`v:${view}`, () => openView(`v:${view}`, views, context));
  return { ...resolution, spec: override(spec, typed) };
}

async function openView(name: string, views: Views, context: ResolverContext): Promise<Resolution> {
  const { match, stored, expanded } = specsOf(name, views, context);
  if (match.file?.rule !== "view")
    throw new FunError("FORBIDDEN", "the first row of the view has no file", { file: name });
  const screen = screenOf(name, views, expanded);
  const inner = isCompound(stored.file)
    ? await context.host.open(stored.file, { filter: stored.filter, screen })
    : await context.host.open({ ...stored, copyOthers: false }, { resolve: false, screen });
  try {
    const { columns, section, settings, displayFormat } = override(inner.spec, stored);
    const extension = inner.kind === "table" ? await narrowTable(inner, columns, name) : wholeImage(inner, name);
    const shown = new Set(extension.kind === "table" ? extension.columns.map((column) => column.name) : []);
    const hidden = inner.columns.filter((column) => !shown.has(column.name));
    return {
      spec: redactedSpec({ file: name, section, settings, displayFormat }, hidden),
      sealed: true,
      dataset: {
        first: 1,
        extension: async (index) => (index === 1 ? extension : undefined),
        keep: () => inner.keep(),
        close: () => discreetly(name, () => inner.close()),
      },
    };
  } catch (error) {
    await inner.close();
    throw error;
  }
}

function wholeImage({ extension, spec }: Handle, name: string): Extension {
  if (extension.kind !== "image" || (spec.filter ?? spec.section ?? spec.settings.plane) !== undefined) {
    throw new FunError("UNSUPPORTED", "an enforced view is of a table, or of a whole image", { file: name });
  }
  const { kind, header, shape, pixel } = extension;
  return { kind, header, shape, pixel, scan: (window) => discreetScan(name, extension.scan(window)) };
}
