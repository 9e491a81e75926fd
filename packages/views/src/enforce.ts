// An enforced view, and what it keeps from a stranger: its file, and the columns that it hides.

import {
  allowedPixels,
  type Batch,
  type Card,
  chooseColumns,
  type Column,
  type ColumnData,
  copyBatch,
  type Coverage,
  coverageOf,
  descriptiveCards,
  type ErrorCode,
  errorCode,
  type Extension,
  FunError,
  type Handle,
  Header,
  indexOfColumn,
  isFunError,
  makeCard,
  type Resolution,
  type ResolverContext,
  type ScanRequest,
  type Spec,
  suggest,
  type TableExtension,
  tableHeader,
} from "@funtools-ts/core";
import { loadViews, screenOf, type Views } from "./load.js";
import { isTemplate } from "./match.js";
import { isCompound, isViewName, parseViewName, withoutBrackets } from "./name.js";
import { override, specsOf } from "./spec.js";
import type { ViewOptions } from "./types.js";

/** Chandra's data subspace and column pairs: cards with one number speak of the same columns. */
const GROUPED_KEY = /^\d*(DS|M)(?:TYPE?|VAL|FORM?|UNIT?|REF)(\d+)$/;
/** Sums over the hidden bytes, and column cards of conventions that the core does not know. */
const STALE_KEY = /^(CHECKSUM|DATASUM|T[A-Z_]+\d+)$/;

/** The descriptive cards of a table, less those that name a hidden column or belong with one that does. */
function redactedCards(header: Header, hidden: readonly Column[]): Card[] {
  const pattern = anyName(hidden, "i");
  const mentions = (text: string | undefined): boolean => hidden.length > 0 && pattern.test(text ?? "");
  const tells = (card: Card): boolean =>
    card.type === "commentary"
      ? hidden.length > 0
      : card.key !== "EXTNAME" && (mentions(card.key) || (typeof card.value === "string" && mentions(card.value)));
  const groupOf = (card: Card): string | undefined => GROUPED_KEY.exec(card.key)?.slice(1).join();

  const cards = descriptiveCards(header).cards.filter((card) => !STALE_KEY.test(card.key));
  const hiddenGroups = new Set(cards.filter(tells).flatMap((card) => groupOf(card) ?? []));
  return cards
    .filter((card) => !tells(card) && !hiddenGroups.has(groupOf(card) ?? ""))
    .map((card) => (mentions(card.comment) ? makeCard(card.key, card.value) : card));
}

function anyName(columns: readonly Column[], flags: string): RegExp {
  const names = columns.map(({ name }) => name.replace(/[^\w]/g, (sign) => `\\u${hexOf(sign)}`));
  return new RegExp(`(?<![A-Za-z0-9])(${names.join("|")})(?![A-Za-z0-9])`, flags);
}

function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16).padStart(4, "0");
}

/** The column without the cards that relate it to a hidden one. */
function redactedColumn(column: Column, hidden: readonly Column[]): Column {
  const keywords = column.keywords?.filter(({ partner }) => !hidden.some(({ name }) => name === partner));
  return { ...column, keywords };
}

/** The view's defaults, in which a hidden column goes by a name that finds none. */
function redactedSpec(spec: Spec, hidden: readonly Column[]): Spec {
  if (hidden.length === 0) return spec;
  const redact = (text: string | undefined): string | undefined => text?.replace(anyName(hidden, "gi"), "_withheld_");
  const settings = Object.fromEntries(Object.entries(spec.settings).map(([key, value]) => [key, redact(value)]));
  return { ...spec, settings, displayFormat: redact(spec.displayFormat) };
}

const REASONS: Partial<Record<ErrorCode, string>> = {
  ABORTED: "the operation was cancelled",
  NOT_FOUND: "the view's data are missing",
  IO: "the view's data cannot be read",
  TRUNCATED: "the view's data are cut short",
  BAD_DATA: "the view's data are damaged",
  LIMIT: "the view's data are past a limit",
  INTERNAL: "the view's data could not be read, for an unforeseen reason",
};

/** An error that names only the view. Opened without `enforce`, the view gives the whole message. */
function discreetError(error: unknown, view: string): FunError {
  if (isFunError(error, "UNSUPPORTED") && error.file === view) return error;
  const code = errorCode(error);
  const reason = REASONS[code];
  if (reason) return new FunError(code, reason, { file: view });
  // A mistake in the view is not the caller's.
  const kept = code === "FORBIDDEN" || code === "BAD_STATE" ? code : "BAD_DATA";
  return new FunError(kept, "the view is not defined rightly for its data", { file: view });
}

async function discreetly<T>(view: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw discreetError(error, view);
  }
}

async function* discreetScan<T>(view: string, items: AsyncIterable<T>): AsyncGenerator<T> {
  try {
    yield* items;
  } catch (error) {
    throw discreetError(error, view);
  }
}

/** The table of an enforced view: its own rows and columns, with their true exposure. */
async function narrowTable(inner: Handle, list: string | undefined, name: string): Promise<TableExtension> {
  const shown = chooseColumns(inner.columns, list, inner.name).filter((choice) => typeof choice === "number");
  const hidden = inner.columns.filter((_, position) => !shown.includes(position));
  const columns = shown.map((position) => redactedColumn(inner.columns[position], hidden));
  const rowCount = inner.spec.filter === undefined && !inner.spec.section ? inner.rowCount : undefined;
  /** Positions in the file: those shown, and after them a hidden column that the good times go by. */
  const sources = [...shown];

  function redacted(coverage: Coverage | undefined): Coverage | undefined {
    if (!coverage) return undefined;
    const isTimed = indexOfColumn(columns, "TIME") >= 0;
    const chip = indexOfColumn(inner.columns, coverage.chipName ?? "");
    const hidesChip = isTimed && chip >= 0 && !shown.includes(chip);
    if (hidesChip) sources[shown.length] = chip;
    return {
      header: new Header(redactedCards(coverage.header, hidden)),
      primaryHeader: undefined,
      tables: (isTimed ? coverage.tables : []).map((table) => {
        const header = new Header(redactedCards(table.header, hidden)).filter(({ type }) => type !== "commentary");
        return { ...table, index: undefined, header };
      }),
      lack: isTimed && coverage.lack === undefined ? undefined : "the view's good times are not known",
      unknown: coverage.unknown,
      hidden: hidesChip ? { header: coverage.header, column: inner.columns[chip] } : undefined,
    };
  }

  // The rows are copied and numbered anew: a batch of the file would still hold the bytes of everything hidden.
  async function* scan({ columns: wanted = columns.map((_, i) => i), signal }: ScanRequest): AsyncGenerator<Batch> {
    const stored = sources.map((position) => inner.columns[position]);
    let firstRow = 0;
    for await (const batch of inner.scan({ columns: wanted.map((i) => sources[i]), signal })) {
      const data: ColumnData[] = [];
      for (const i of wanted) data[i] = batch.columns[sources[i]];
      const copy = copyBatch(stored, { ...batch, columns: data });
      if (copy.length > 0) yield { ...copy, firstRow };
      firstRow += copy.length;
    }
  }

  const changed = redacted(await coverageOf(inner));
  let whole: Promise<Coverage | undefined> | undefined;
  const ofWhole = async (): Promise<Coverage | undefined> => redacted(await coverageOf(inner, { always: true }));
  return {
    kind: "table",
    header: tableHeader(columns, { rowCount, cards: changed?.header.cards ?? redactedCards(inner.header, hidden) }),
    columns,
    rowCount,
    scan: (request) => discreetScan(name, scan(request)),
    allowedPixels: (grid) => discreetly(name, () => allowedPixels(inner, grid, shown)),
    coverage: async (always) => changed ?? (always ? (whole ??= discreetly(name, ofWhole)) : undefined),
  };
}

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
  if (isCompound(stored.file) && stored.foreign)
    throw new FunError("UNSUPPORTED", "an enforced view of a list takes a dialect only in its members", { file: name });
  const computed = stored.computed && Object.fromEntries(stored.computed);
  const inner = isCompound(stored.file)
    ? await context.host.open(stored.file, { filter: stored.filter, computed, screen })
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
