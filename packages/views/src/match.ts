import { absolutePath, expandVariables, parseViewName, withoutBrackets } from "./name.js";
import type { ViewRow } from "./types.js";

export function isTemplate(text: string): boolean {
  return /[*?[]/.test(text);
}

/** A template that matches only `text`. */
function escapeTemplate(text: string): string {
  return text.replace(/[*?[]/g, "[$&]");
}

/** Matches a whole name against `*`, `?` and `[a-z]`, where a leading `~`, `!` or `^` inverts a set. */
export function matchesTemplate(template: string, name: string): boolean {
  const steps = template.match(/\[[~!^]?[^\]]{1,1024}\]|[^]/gu) ?? [];
  const characters = [...name];
  // Only the latest star ever needs to take more, so the time is at most the product of the lengths.
  let [step, at, star, starAt] = [0, 0, -1, 0];
  while (at < characters.length) {
    if (steps[step] === "*") [star, starAt] = [step++, at];
    else if (step < steps.length && accepts(steps[step], characters[at])) [step, at] = [step + 1, at + 1];
    else if (star >= 0) [step, at] = [star + 1, ++starAt];
    else return false;
  }
  return steps.slice(step).every((rest) => rest === "*");
}

function accepts(step: string, character: string): boolean {
  if (step === "?") return true;
  if (step === "[" || !step.startsWith("[")) return step === character;
  const inverted = step.length > 3 && "~!^".includes(step[1]);
  const parts = [...step.slice(inverted ? 2 : 1, -1).matchAll(/([^])(?:-([^]))?/gu)];
  return parts.some(([, low, high = low]) => low <= character && character <= high) !== inverted;
}

export interface MatchOptions {
  /** Stop at the first row that matches. */
  readonly single?: boolean | undefined;
  /** The absolute folder from which relative paths count; `/` by default. */
  readonly folder?: string | undefined;
  readonly env?: ((name: string) => string | undefined) | undefined;
}

/** A value, with the row that gave it and how that row matched. */
export interface ViewValue {
  readonly value: string;
  readonly row: ViewRow;
  readonly rule: "view" | "view list" | "file" | "view template" | "file template";
}

export interface ViewMatch {
  /** The name after the prefix and any view list, with its brackets. It is the file unless a row gives one. */
  readonly target: string;
  readonly file: ViewValue | undefined;
  readonly filter: ViewValue | undefined;
  readonly columns: ViewValue | undefined;
  readonly format: ViewValue | undefined;
  /** The names in a view list that no row has. */
  readonly unknown: readonly string[];
}

type Hit = Omit<ViewValue, "value">;

/** Applies the matching rules to a name such as `v:soft` or `v::soft,narrow:obs.fits`. It reads and changes nothing. */
export function matchView(name: string, rows: readonly ViewRow[], options: MatchOptions = {}): ViewMatch {
  const { folder = "/", env = () => undefined } = options;
  const { list, templates, target } = parseViewName(name);
  const typed = withoutBrackets(target);
  const typedPath = expandVariables(typed, env);
  const fileOf = (row: ViewRow): string => expandVariables(row.file?.trim() ?? "", env);
  const hitsOf = (rule: Hit["rule"], test: (row: ViewRow, view: string) => boolean): Hit[] =>
    rows.filter((row) => test(row, row.view?.trim() ?? "")).map((row) => ({ row, rule }));

  const listed = new Set(list);
  let hits = list
    ? hitsOf("view list", (_, view) => listed.has(view))
    : hitsOf("view", (_, view) => view === typed).slice(0, 1);
  for (const { row } of hits) listed.delete(row.view?.trim() ?? "");
  if (hits.length === 0) {
    hits = hitsOf("file", (row) => isSameFile(typedPath, withoutBrackets(fileOf(row)), folder)).slice(0, 1);
  }
  const first = hits.at(0);
  const file =
    first && first.rule !== "view list" && fileOf(first.row) ? { ...first, value: fileOf(first.row) } : undefined;

  if (templates) {
    const paths = file ? [typedPath, withoutBrackets(file.value)] : [typedPath];
    hits = hits.concat(
      list ? [] : hitsOf("view template", (_, view) => isTemplate(view) && matchesTemplate(view, typed)),
      hitsOf("file template", (row) => paths.some((path) => fitsFileTemplate(path, fileOf(row), folder))),
    );
  }
  const used = options.single ? hits.slice(0, 1) : hits;
  const valueOf = (key: "filter" | "columns" | "format"): ViewValue | undefined => {
    const hit = used.find(({ row }) => row[key]?.trim());
    return hit && { ...hit, value: hit.row[key]?.trim() ?? "" };
  };
  return {
    target,
    file,
    filter: valueOf("filter"),
    columns: valueOf("columns"),
    format: valueOf("format"),
    unknown: [...listed],
  };
}

/** A name typed without a folder also matches the last part of a path. */
function isSameFile(typed: string, file: string, folder: string): boolean {
  if (file === "") return false;
  return absolutePath(typed, folder) === absolutePath(file, folder) || typed === file.slice(file.lastIndexOf("/") + 1);
}

function fitsFileTemplate(path: string, template: string, folder: string): boolean {
  if (!isTemplate(template)) return false;
  const absolute = absolutePath(template, escapeTemplate(folder));
  return matchesTemplate(template, path) || matchesTemplate(absolute, absolutePath(path, folder));
}
