// Where the published packages are.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const packageFolders = (root) => readdirSync(join(root, "packages")).map((name) => `packages/${name}`);
export const manifestOf = (...folder) => JSON.parse(readFileSync(join(...folder, "package.json"), "utf8"));
