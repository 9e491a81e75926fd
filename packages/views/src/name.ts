import { FunError } from "@funtools-ts/core";

/** `v:target` or `v::list:target`, taken apart. */
interface ViewName {
  readonly list: readonly string[] | undefined;
  /** False after `v:-`. */
  readonly templates: boolean;
  /** A view or a file, with its brackets. */
  readonly target: string;
}

export function isViewName(name: string): boolean {
  return name.trimStart().startsWith("v:");
}

/** The prefix `v:` may be left out. */
export function parseViewName(name: string): ViewName {
  const text = name.trim().replace(/^v:\s*/, "");
  const listed = /^(:[+-]?|[+-])([^:[]*):(.*)$/s.exec(text);
  if (!listed && text.startsWith(":")) {
    const place = { text: name, offset: name.length };
    throw new FunError("SYNTAX", "a view list needs a second colon, as in v::view1,view2:file", { place });
  }
  const target = listed ? listed[3].trim() : text;
  if (withoutBrackets(target) === "") {
    const place = { text: name, offset: name.trimEnd().length - target.length };
    throw new FunError("SYNTAX", listed ? "a view list needs a file after it" : "v: needs a view or a file", { place });
  }
  return { list: listed?.[2].split(/[\s,]+/).filter(Boolean), templates: !listed?.[1].endsWith("-"), target };
}

/** Whether the brackets in a name belong to its parts, and not to the whole. */
export function isCompound(name: string): boolean {
  return /^\s*(list|pipe):/i.test(name);
}

export function withoutBrackets(name: string): string {
  const bracket = name.indexOf("[");
  return bracket >= 0 && name.endsWith("]") && !isCompound(name) ? name.slice(0, bracket).trimEnd() : name;
}

/** A variable that is not set stays as it is written. */
export function expandVariables(text: string, env: (name: string) => string | undefined): string {
  return text.replace(
    /\$(?:\{(\w+)\}|(\w+))/g,
    (all, braced?: string, bare?: string) => env(braced ?? bare ?? "") ?? all,
  );
}

/** The path from the top, without `.` and `..`. No link is followed. */
export function absolutePath(path: string, folder: string): string {
  const parts: string[] = [];
  for (const part of (path.startsWith("/") ? path : `${folder}/${path}`).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}
