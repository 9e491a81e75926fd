import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const declarations = readFileSync(new URL("../src/libraries.d.ts", import.meta.url), "utf8");
const modules = [...declarations.matchAll(/^declare module "(.+)" \{$([^]*?)^\}/gm)].map(([, path, body]) => {
  const names = [...body.matchAll(/export (?:function|class) (\w+)|export \{ (.+) \}/g)];
  return { path, names: names.flatMap(([, one, several]) => one ?? several.split(", ")) };
});

test.each(modules)("$path exports what we declare for it", async ({ path, names }) => {
  const module = (await import(/* @vite-ignore */ path)) as Record<string, unknown>;
  expect(names).not.toEqual([]);
  expect(names.filter((name) => typeof module[name] !== "function")).toEqual([]);
});
