import { FunError, suggest } from "@funtools-ts/core";
import type { Plist } from "./types.js";

/** As in C, one plist may serve several calls, each of which takes its own keywords. */
const KEYWORDS = ["bitpix", "mask", "convert", "merge", "org", "copy"];

export const MASKS = { all: "all", transparent: "transparent" } as const;

/** The value of a keyword in lower case. One that no call knows is refused. */
export function valueIn(plist: Plist | undefined, keyword: string): string | undefined {
  let found: string | undefined;
  for (const pair of plist ? plist.toLowerCase().split(",") : []) {
    const [key, value = ""] = pair.split("=").map((part) => part.replace(/["']/g, "").trim());
    if (key === keyword) found ??= value;
    if (key && !KEYWORDS.includes(key)) {
      throw new FunError("BAD_ARGUMENT", `a plist has no keyword ${key}: ${suggest(key, KEYWORDS)}`);
    }
  }
  return found;
}

/** What a keyword's value stands for, among the values that it may have. */
export function choiceIn<T>(plist: Plist | undefined, keyword: string, choices: Record<string, T>): T | undefined {
  const value = valueIn(plist, keyword);
  if (value === undefined || Object.hasOwn(choices, value)) return value === undefined ? value : choices[value];
  throw new FunError("BAD_ARGUMENT", `${keyword}=${value} is none of ${Object.keys(choices).join(", ")}`);
}
