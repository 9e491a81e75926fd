// Finds the examples of a page, and runs them on the sample with the built commands and packages.

import { cpSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { beforeAll } from "vitest";
import { writeSampleFiles } from "../../scripts/sample-files.mjs";
import { manifestOf, packageFolders } from "../../scripts/workspace.mjs";
import { ROOT, runProgram, tempFolder, toolPath } from "./run.js";

export interface Block {
  language: string;
  code: string;
  line: number;
}

export const isManualPage = (path: string) => /^(apps\/docs\/.*|packages\/[^/]+\/README)\.md$/.test(path);

export function blocksOf(markdown: string): Block[] {
  return Array.from(markdown.matchAll(/^( *)```(\w*).*\n([\s\S]*?)^\1```/gm), (match) => ({
    language: match[2],
    code: match[3].replace(new RegExp(`^${match[1]}`, "gm"), ""),
    line: markdown.slice(0, match.index).split("\n").length,
  }));
}

export const runs = ({ language }: Block) => ["sh", "js", "ts"].includes(language);

/** A block that starts with a file's name in a comment is kept under that name, for the blocks after it. */
export const nameOf = (code: string) => /^\/\/ ([\w-]+\.m?js)\b/.exec(code)?.[1];

/** Call it outside any test. */
export function exampleRunner() {
  const scratch = tempFolder();

  beforeAll(async () => {
    await writeSampleFiles(join(scratch, "sample"));
    writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');
    for (const folder of ["bin", "node_modules/@funtools-ts"]) mkdirSync(join(scratch, folder), { recursive: true });
    for (const tool of Object.keys(manifestOf(ROOT, "packages/cli").bin)) {
      symlinkSync(toolPath(tool), join(scratch, "bin", tool));
    }
    for (const folder of packageFolders(ROOT)) {
      symlinkSync(join(ROOT, folder), join(scratch, "node_modules", manifestOf(ROOT, folder).name));
    }
  });

  /** A new folder for the blocks of one page, with the sample at `path` in it. */
  function pageFolder(path = ".") {
    const cwd = mkdtempSync(join(scratch, "page-"));
    cpSync(join(scratch, "sample"), join(cwd, path), { recursive: true });
    return cwd;
  }

  function runBlock({ language, code }: Omit<Block, "line">, cwd: string) {
    const env = { PATH: `${join(scratch, "bin")}:${dirname(process.execPath)}:${process.env.PATH}` };
    // A test cannot time out while it waits for a process.
    const run = (...words: string[]) => runProgram("timeout", ["60", ...words], { cwd, env });
    if (language === "sh") return run("bash", "-e", "-o", "pipefail", "-c", code);
    const name = nameOf(code) ?? "example.mjs";
    writeFileSync(
      join(cwd, name),
      language === "ts" ? transformSync(code, { loader: "ts", target: "node20" }).code : code,
    );
    return run("node", name);
  }

  return { scratch, pageFolder, runBlock };
}
