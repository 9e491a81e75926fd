import { type FilterPlugin, FunError } from "@funtools-ts/core";

export function filters(): FilterPlugin {
  const compile = (): Promise<never> => Promise.reject(new FunError("UNSUPPORTED", "filters are not built yet"));
  return { kind: "filter", name: "filter", apiVersion: 1, compileRows: compile, compilePixels: compile };
}
