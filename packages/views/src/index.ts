import type { ResolverPlugin } from "@funtools-ts/core";

export function views(): ResolverPlugin {
  return { kind: "resolver", name: "views", apiVersion: 1, resolve: async () => undefined };
}
