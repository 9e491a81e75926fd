import { FunError } from "@funtools-ts/core";
import type { Plist } from "./types.js";

/** The value of a keyword in lower case. As in C, keywords that a call does not know are ignored. */
export function valueIn(plist: Plist | undefined, keyword: string): string | undefined {
  if (!plist) return undefined;
  for (const pair of plist.toLowerCase().split(",")) {
    const [key, value = ""] = pair.split("=");
    if (key.trim() === keyword) return value.replace(/["']/g, "").trim();
  }
  return undefined;
}

/** What a keyword's value stands for, among the values that it may have. */
export function choiceIn<T>(plist: Plist | undefined, keyword: string, choices: Record<string, T>): T | undefined {
  const value = valueIn(plist, keyword);
  if (value === undefined || Object.hasOwn(choices, value)) return value === undefined ? value : choices[value];
  throw new FunError("BAD_ARGUMENT", `${keyword}=${value} is none of ${Object.keys(choices).join(", ")}`);
}
