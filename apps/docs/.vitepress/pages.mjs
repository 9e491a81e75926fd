import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const DOCS = fileURLToPath(new URL("..", import.meta.url));
export const ROOT = join(DOCS, "../..");

/** The pages that start the manual, and that its search puts first. */
export const TASKS = ["counts", "profiles", "spectra", "light-curves", "matching", "many-files", "figures"];

/** The files under a folder that have a suffix, relative to it. Hidden and installed files are left out. */
export function filesUnder(folder, suffix) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (!entry.isDirectory()) return entry.name.endsWith(suffix) ? [entry.name] : [];
    return filesUnder(join(folder, entry.name), suffix).map((path) => `${entry.name}/${path}`);
  });
}

/** The Markdown files that are kept in a repository, relative to its root. */
export function writtenPages(root) {
  return filesUnder(root, ".md").filter((path) => !path.startsWith("apps/docs/api/"));
}
