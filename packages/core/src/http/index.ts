import type { StoragePlugin } from "../plugin.js";

/** `http:` and `https:` URLs, read through `fetch` by ranges. */
export function httpStorage(): StoragePlugin {
  return {
    kind: "storage",
    name: "http",
    apiVersion: 1,
    permission: "url",
    claims: (name) => /^https?:\/\//i.test(name),
    open: async (name, host) => (await import("./open.js")).openUrl(name, host),
  };
}
