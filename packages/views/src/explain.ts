import type { Spec, Toolkit } from "@funtools-ts/core";
import { loadViews } from "./load.js";
import type { ViewMatch } from "./match.js";
import { override, specsOf } from "./spec.js";
import type { ViewOptions } from "./types.js";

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
