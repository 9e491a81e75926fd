import {
  type Batch,
  type ColumnData,
  chooseColumns,
  copyBatch,
  type Extension,
  FunError,
  type Handle,
  type Resolution,
  type ResolverContext,
  type ScanRequest,
  suggest,
  type TableExtension,
  tableHeader,
} from "@funtools-ts/core";
import { loadViews } from "./load.js";
import { isCompound, isViewName, parseViewName, withoutBrackets } from "./name.js";
import { redactedCards, redactedColumn } from "./redact.js";
import { override, specsOf } from "./spec.js";
import { isTemplate } from "./template.js";
import type { ViewOptions } from "./types.js";

/** Opens a named view as a file of one extension that holds nothing else, so that no request can reach past it. */
export async function openEnforced(name: string, options: ViewOptions, context: ResolverContext): Promise<Resolution> {
  const refuse = (message: string): never => {
    throw new FunError("FORBIDDEN", message, { file: name });
  };
  const views = await loadViews(options, context.host);
  const named = views.rows.flatMap(({ view, file }) =>
    view && file?.trim() && !isTemplate(view) ? [view.trim()] : [],
  );
  const parts = isViewName(name) && !context.literal ? parseViewName(name) : undefined;
  const view = withoutBrackets(parts?.target ?? name);
  if (!parts || parts.list || !named.includes(view)) {
    refuse(`only named views can be opened, as v:NAME: ${suggest(view, named)}`);
  }
  const { match, stored, typed } = specsOf(name, views, context);
  if (match.file?.rule !== "view") refuse(`the first row of the view ${view} has no file`);
  if (typed.format) refuse(`a view's file cannot be read anew with ${typed.format.word}()`);

  const inner = isCompound(stored.file)
    ? await context.host.open(stored.file, { filter: stored.filter })
    : await context.host.open({ ...stored, copyOthers: false }, { resolve: false });
  try {
    const { columns, section, settings, displayFormat } = override(inner.spec, stored);
    const extension = inner.kind === "table" ? narrowTable(inner, columns) : wholeImage(inner, name);
    return {
      spec: override({ file: `v:${view}`, section, settings, displayFormat }, typed),
      sealed: true,
      dataset: {
        first: 1,
        extension: async (index) => (index === 1 ? extension : undefined),
        keep: () => inner.keep(),
        close: () => inner.close(),
      },
    };
  } catch (error) {
    await inner.close();
    throw error;
  }
}

function narrowTable(inner: Handle, list: string | undefined): TableExtension {
  const shown = chooseColumns(inner.columns, list, inner.name).filter((choice) => typeof choice === "number");
  const hidden = inner.columns.filter((_, position) => !shown.includes(position));
  const columns = shown.map((position) => redactedColumn(inner.columns[position], hidden));
  const rowCount = inner.spec.filter === undefined ? inner.rowCount : undefined;

  // The rows are copied and numbered anew: a batch of the file would still hold the bytes of everything hidden.
  async function* scan({ columns: wanted = columns.map((_, i) => i), signal }: ScanRequest): AsyncGenerator<Batch> {
    let firstRow = 0;
    for await (const batch of inner.scan({ columns: wanted.map((i) => shown[i]), signal })) {
      const data: ColumnData[] = [];
      for (const i of wanted) data[i] = batch.columns[shown[i]];
      const copy = copyBatch(columns, { ...batch, columns: data });
      if (copy.length > 0) yield { ...copy, firstRow };
      firstRow += copy.length;
    }
  }
  const header = tableHeader(columns, { rowCount, cards: redactedCards(inner.header, hidden) });
  return { kind: "table", header, columns, rowCount, scan };
}

function wholeImage({ extension, spec }: Handle, name: string): Extension {
  if (extension.kind !== "image" || (spec.filter ?? spec.section ?? spec.settings.plane) !== undefined) {
    throw new FunError("UNSUPPORTED", "an enforced view is of a table, or of a whole image", { file: name });
  }
  const { kind, header, shape, pixel } = extension;
  return { kind, header, shape, pixel, scan: (window) => extension.scan(window) };
}
