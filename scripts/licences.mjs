import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to pass on`);
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  return `== ${name} ${version} (${license})\n\n${texts.join("\n\n")}\n`;
}

/** Writes into `output` the licences of the packages among a bundle's inputs, which are relative to `base`. */
export function writeLicences(inputs, base, output) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notices = [...new Set(folders)].map((folder) => notice(resolve(base, folder))).sort();
  // With LICENSE in this name, pnpm would no longer add our own licence to the tarball.
  writeFileSync(join(output, "THIRD-PARTY-NOTICES.txt"), notices.join("\n"));
}
