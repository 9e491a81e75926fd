import type { FormatPlugin } from "@funtools-ts/core";

/** Binary files with no header of their own: `file[EVENTS(x:I,y:I)]` and `file[ARRAY(r512.400)]`. */
export function raw(): FormatPlugin {
  return {
    kind: "format",
    name: "raw",
    apiVersion: 1,
    words: ["EVENTS", "ARRAY"],
    settings: ["endian", "bigendian", "skip", "align"],
    load: async () => (await import("./format.js")).rawFormat,
  };
}
