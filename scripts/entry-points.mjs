import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PACKAGES = fileURLToPath(new URL("../packages", import.meta.url));

/** The packages that export something, each with its public entry points: what to import, and the source file. */
export function libraries() {
  return readdirSync(PACKAGES).flatMap((folder) => {
    const path = join(PACKAGES, folder, "package.json");
    const { name, exports = {} } = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
    const entries = Object.entries(exports).flatMap(([subpath, { "@funtools-ts/source": source }]) =>
      source && !subpath.startsWith("./internal")
        ? { name: name + subpath.slice(1), file: join(PACKAGES, folder, source.default ?? source) }
        : [],
    );
    return entries.length > 0 ? { folder, name, entries } : [];
  });
}
