// Runs the ```sh, ```js and ```ts blocks of the manual and of the packages' READMEs, each page in order in a folder of its own.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writtenPages } from "../apps/docs/.vitepress/pages.mjs";
import { blocksOf, exampleRunner, isManualPage, nameOf, runs } from "./support/manual.js";
import { ROOT, runProgram } from "./support/run.js";

const { scratch, pageFolder, runBlock } = exampleRunner();

const pages = writtenPages(ROOT)
  .filter(isManualPage)
  .map((page) => ({ page, blocks: blocksOf(readFileSync(join(ROOT, page), "utf8")) }));

test.each(pages.filter(({ blocks }) => blocks.some(runs)).map(({ page, blocks }) => [page, blocks] as const))(
  "the examples of %s run",
  (page, blocks) => {
    const cwd = pageFolder();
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
