import { type FormatPlugin, FunError } from "@funtools-ts/core";

export function raw(): FormatPlugin {
  const load = (): Promise<never> => Promise.reject(new FunError("UNSUPPORTED", "this format is not built yet"));
  return { kind: "format", name: "raw", apiVersion: 1, load };
}
