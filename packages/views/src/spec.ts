import { allOf, FunError, type ResolverContext, type Spec, suggest, type Toolkit } from "@funtools-ts/core";
import { loadViews, type Views } from "./load.js";
import { matchView, type ViewMatch } from "./match.js";
import { isCompound, isViewName } from "./name.js";
import type { ViewOptions } from "./types.js";

/** What a `v:` name comes to. */
interface ViewSpecs {
  readonly match: ViewMatch;
  /** What the database says. */
  readonly stored: Spec;
  /** What the name itself says. Its file is a view's name if a row gave the file. */
  readonly typed: Spec;
  /** Whether a variable was replaced in a file of the database. */
  readonly expanded: boolean;
}

export function specsOf(
  name: string,
  views: Views,
  context: Pick<ResolverContext, "host" | "parse">,
  depth = 0,
): ViewSpecs {
  const { host, parse } = context;
  const match = matchView(name, views.rows, views.matching);
  if (match.unknown.length > 0) {
    const [view] = match.unknown;
    const known = views.rows.flatMap((row) => row.view || []);
    throw new FunError("NOT_FOUND", `no view ${view}: ${suggest(view, known)}`, { file: name });
  }
  const parseName = (text: string): Spec => (isCompound(text) ? { file: text, settings: {} } : parse(text));
  const typed = parseName(match.target);
  const file = match.file?.value;
  if (/^\s*pipe:/i.test(file ?? match.target)) {
    throw new FunError("FORBIDDEN", "a view cannot run a command", { file: name });
  }
  let base: Spec = file === undefined || isViewName(file) ? { file: typed.file, settings: {} } : parseName(file);
  let expanded = file !== match.file?.row.file?.trim();
  if (file !== undefined && isViewName(file)) {
    if (depth >= host.limits.nesting) {
      throw new FunError("LIMIT", `views name other views more than ${depth} deep, or in a circle`, { file: name });
    }
    const inner = specsOf(file, views, context, depth + 1);
    base = override(inner.stored, inner.typed);
    expanded ||= inner.expanded;
  }
  const own = { columns: match.columns?.value, displayFormat: match.format?.value };
  const stored = override(base, { ...filterSpec(match.filter?.value, base, parse), ...own });
  return { match, stored, typed, expanded };
}

/** The filter column is a bracket's text, so it may hold a section or settings too. */
function filterSpec(filter: string | undefined, base: Spec, parse: (name: string) => Spec): Spec {
  if (filter === undefined) return { file: base.file, settings: {} };
  // A lone word is a column or a shape here, where a bracket would take it for an extension.
  if (/^[\w.+-]+$/.test(filter)) return { file: base.file, settings: {}, filter };
  const named = (text: string): string => `view${text.startsWith("[") ? text : `[${text}]`}`;
  const [, prefix = "", rest = ""] = /^(\w+:)(?!=)\s*(.*)$/s.exec(filter) ?? [];
  const foreign = prefix ? parse(`${prefix}view`).foreign : undefined;
  const spec = parse(foreign ? prefix + named(rest) : named(filter));
  return { ...spec, filter: allOf(base.filter, spec.filter) };
}

/** Each part of `over` but its file replaces that part of `base`. Computed columns and brackets in a dialect add up. */
export function override(base: Spec, over: Spec): Spec {
  const given = Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined));
  if (base.computed && over.computed) given.computed = [...base.computed, ...over.computed];
  if (base.foreign && over.foreign) given.foreign = [...base.foreign, ...over.foreign];
  return { ...base, ...given, file: base.file, settings: { ...base.settings, ...over.settings } };
}

export interface ViewExplanation {
  /** Undefined if the rows were given, or if no database was found. */
  readonly database: string | undefined;
  /** What the rows say, and which of them says it. */
  readonly match: ViewMatch;
  /** What opens, once the name's own brackets have had their say. */
  readonly spec: Spec;
  /** Whether the name's own filter replaces the view's. */
  readonly filterTyped: boolean;
}

/** Resolves a `v:` name as opening it would, but opens no data. */
export async function explainView(
  name: string,
  toolkit: Pick<Toolkit, "host" | "parse">,
  options: ViewOptions = {},
): Promise<ViewExplanation> {
  const views = await loadViews(options, toolkit.host);
  const { match, stored, typed } = specsOf(name, views, toolkit);
  return { database: views.database, match, spec: override(stored, typed), filterTyped: typed.filter !== undefined };
}
