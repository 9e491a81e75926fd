import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as core from "@funtools-ts/core";
import { expect, test } from "vitest";
import { ROOT } from "./support/run.js";

test("the manual shows each export of the core", () => {
  const page = readFileSync(join(ROOT, "apps/docs/core.md"), "utf8");
  const source = readFileSync(join(ROOT, "packages/core/src/exports.ts"), "utf8");
  const listed = [...source.matchAll(/\{([^}]*)\}/g)].flatMap(([, list]) => list.match(/\w+(?=,|\s*$)/g));
  expect(listed).toEqual(expect.arrayContaining(["Handle", "FunError"]));
  expect([...Object.keys(core), ...listed].filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
