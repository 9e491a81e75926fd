import type { ResolverPlugin } from "../plugin.js";

export function listResolver(): ResolverPlugin {
  return { kind: "resolver", name: "list", apiVersion: 1, resolve: async () => undefined };
}
