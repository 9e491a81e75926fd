import { FunError } from "../errors.js";
import type { StoragePlugin } from "../plugin.js";

export function httpStorage(): StoragePlugin {
  return {
    kind: "storage",
    name: "http",
    apiVersion: 1,
    permission: "url",
    claims: (name) => /^https?:\/\//i.test(name),
    open: (name) => Promise.reject(new FunError("UNSUPPORTED", "URLs are not built yet", { file: name })),
  };
}
