import type { StoragePlugin } from "../plugin.js";
import type { Fetch } from "./request.js";

/** `http:` and `https:` URLs, read by ranges. */
export function httpStorage(fetch: Fetch | undefined): StoragePlugin {
  return {
    kind: "storage",
    name: "http",
    apiVersion: 1,
    permission: "url",
    claims: (name) => /^https?:\/\//i.test(name),
    open: async (name, host) => (await import("./open.js")).openUrl(name, host, fetch),
  };
}
