import type { ResolverPlugin } from "@funtools-ts/core";
import type { ViewOptions } from "./types.js";

export type { ViewOptions, ViewRow } from "./types.js";

/** Gives meaning to `v:` names. Any other name costs one comparison. */
export function views(options: ViewOptions = {}): ResolverPlugin {
  return {
    kind: "resolver",
    name: "views",
    apiVersion: 1,
    async resolve(name, context) {
      if (options.enforce && !context.nested)
        return (await import("./enforce.js")).openEnforced(name, options, context);
      if (context.literal || !name.trimStart().startsWith("v:")) return undefined;
      return (await import("./resolve.js")).resolveView(name, options, context);
    },
  };
}
