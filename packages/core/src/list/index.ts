import type { ResolverPlugin } from "../plugin.js";

/** `list: a.fits[pi>30] b.fits`: several tables as one. */
export function listResolver(): ResolverPlugin {
  return {
    kind: "resolver",
    name: "list",
    apiVersion: 1,
    resolve: async (name, { host, literal }) =>
      !literal && /^\s*list:/i.test(name) ? (await import("./list.js")).openList(name, host) : undefined,
  };
}
