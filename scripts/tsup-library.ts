import type { Options } from "tsup";

/** The build of a library package: ESM, with each `import()` left as a chunk of its own. */
export function library(entry: Record<string, string>): Options {
  return { entry, format: "esm", target: "es2022", splitting: true, clean: true, removeNodeProtocol: false };
}
