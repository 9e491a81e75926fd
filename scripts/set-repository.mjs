// Names the repository in each package's manifest, for a registry's page. The release workflow runs it before it publishes.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name } = process.env;
if (!server || !name) {
  console.error("set-repository: GITHUB_SERVER_URL and GITHUB_REPOSITORY must say where the repository is");
  process.exit(1);
}
for (const folder of readdirSync("packages")) {
  const directory = `packages/${folder}`;
  const manifest = JSON.parse(readFileSync(`${directory}/package.json`, "utf8"));
  manifest.repository = { type: "git", url: `git+${server}/${name}.git`, directory };
  writeFileSync(`${directory}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
}
