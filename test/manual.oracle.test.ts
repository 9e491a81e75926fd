// Runs the ```sh, ```js and ```ts blocks of the manual and of the packages' READMEs, each page in order in a folder of its own.

import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { writtenPages } from "../apps/docs/.vitepress/pages.mjs";
import { writeSampleFiles } from "../scripts/sample-files.mjs";
import { ROOT, runProgram, tempFolder, toolPath } from "./support/run.js";

const scratch = tempFolder();
const manifestOf = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

function blocksOf(markdown: string) {
  return Array.from(markdown.matchAll(/^( *)```(\w*).*\n([\s\S]*?)^\1```/gm), (match) => ({
    language: match[2],
    code: match[3].replace(new RegExp(`^${match[1]}`, "gm"), ""),
    line: markdown.slice(0, match.index).split("\n").length,
  }));
}

/** A block that starts with a file's name in a comment is kept under that name, for the blocks after it. */
const nameOf = (code: string) => /^\/\/ ([\w-]+\.m?js)\b/.exec(code)?.[1];

function runBlock({ language, code }: { language: string; code: string }, cwd: string) {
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

beforeAll(async () => {
  await writeSampleFiles(join(scratch, "sample"));
  writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');
  for (const folder of ["bin", "node_modules/@funtools-ts"]) mkdirSync(join(scratch, folder), { recursive: true });
  for (const tool of Object.keys(manifestOf(join(ROOT, "packages/cli")).bin)) {
    symlinkSync(toolPath(tool), join(scratch, "bin", tool));
  }
  for (const name of readdirSync(join(ROOT, "packages"))) {
    const folder = join(ROOT, "packages", name);
    symlinkSync(folder, join(scratch, "node_modules", manifestOf(folder).name));
  }
});

const pages = writtenPages(ROOT)
  .filter((page) => /^(apps\/docs\/|packages\/[^/]+\/README)/.test(page))
  .map((page) => ({ page, blocks: blocksOf(readFileSync(join(ROOT, page), "utf8")) }));
const runs = ({ language }: { language: string }) => ["sh", "js", "ts"].includes(language);

test.each(pages.filter(({ blocks }) => blocks.some(runs)).map(({ page, blocks }) => [page, blocks] as const))(
  "the examples of %s run",
  (page, blocks) => {
    const cwd = join(scratch, page.replace(/\W/g, "-"));
    cpSync(join(scratch, "sample"), cwd, { recursive: true });
    for (const block of blocks.filter(runs)) {
      const { status, stderr } = runBlock(block, cwd);
      expect(status, `${page}:${block.line}\n${stderr}`).toBe(0);
    }
  },
);

test("every example passes strict tsc against the built packages, with the DOM's types", () => {
  const places = new Map<string, string>();
  for (const { page, blocks } of pages) {
    const folder = `types/${page.replace(/\W/g, "-")}`;
    mkdirSync(join(scratch, folder), { recursive: true });
    for (const { language, code, line } of blocks.filter(({ language }) => /^[jt]s$/.test(language))) {
      // JavaScript must do as TypeScript too, unless it names its file.
      const path = `${folder}/${(language === "js" && nameOf(code)) || `${line}.mts`}`;
      writeFileSync(join(scratch, path), "\n".repeat(line) + code);
      places.set(path, page);
    }
  }
  const compilerOptions = {
    ...{ strict: true, noEmit: true, checkJs: true, skipLibCheck: true, module: "NodeNext", target: "ES2022" },
    lib: ["ES2023", "ESNext.Disposable", "DOM", "DOM.Iterable", "DOM.AsyncIterable"],
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
  };
  writeFileSync(join(scratch, "tsconfig.json"), JSON.stringify({ compilerOptions, files: [...places.keys()] }));
  const { status, stdout } = runProgram(join(ROOT, "node_modules/.bin/tsc"), ["-p", "."], { cwd: scratch });
  expect(stdout.replace(/^types\/[^(]+/gm, (path) => places.get(path) ?? path)).toBe("");
  expect([status, places.size > 0]).toEqual([0, true]);
});

test("no example escapes under another name for its language", () => {
  const others = /^(bash|shell|console|zsh|javascript|mjs|typescript)$/;
  expect(pages.filter(({ blocks }) => blocks.some(({ language }) => others.test(language)))).toEqual([]);
});

test("a command that fails is seen, also in a pipe and before the last line", () => {
  const cwd = join(scratch, "sample");
  expect(runBlock({ language: "sh", code: "fundisp missing.fits | cat\ntrue" }, cwd).status).toBe(1);
  expect(runBlock({ language: "sh", code: "command -v fundisp" }, cwd).stdout).toBe(`${scratch}/bin/fundisp\n`);
});
