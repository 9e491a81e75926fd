// Bundles the commands from the workspace's sources into dist/.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const { bin, version } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await build({
  entryPoints: ["src/main.ts"],
  outfile: "dist/main.cjs",
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  conditions: ["@funtools-ts/source"],
  define: { FUNTOOLS_VERSION: JSON.stringify(version) },
  logLevel: "warning",
});
for (const [name, path] of Object.entries(bin)) {
  writeFileSync(path, `#!/usr/bin/env node\nrequire("./main.cjs").main("${name}");\n`, { mode: 0o755 });
}
