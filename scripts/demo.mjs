// Builds funcnts, makes the sample observation, and prints a filtered radial profile of it.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildCommands } from "../packages/cli/build.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
await buildCommands({ programs: ["funcnts"], sample: `${root}sample` });

const args = ["-r", "sample/events.fits[energy=500:7000]", "annulus(512,512,0,100,n=10)", "annulus(512,512,400,450)"];
console.log(`$ funcnts ${args.map((arg) => (arg.includes("(") || arg.includes("[") ? `"${arg}"` : arg)).join(" ")}`);
const { status } = spawnSync(process.execPath, ["packages/cli/dist/funcnts.cjs", ...args], {
  cwd: root,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
